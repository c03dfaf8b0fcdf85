// Downloads, feeds and sitemaps, over more records than an engine's window holds.
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';
import { textsIn } from '../../support/xml.js';

const RECORDS = Array.from({ length: 11_200 }, (_, at) => ({
  id: `r${at}`,
  title: at % 5 ? 'Map' : 'Map of a map',
  type: at % 2 ? 'odd' : 'even',
  access: at % 50 ? 'open' : 'closed',
}));
const OPEN = RECORDS.filter(({ access }) => access === 'open');
const CONFIG = {
  origin: 'https://example.org',
  fixedFilter: { field: 'access', eq: 'open' },
  limits: { downloadRows: 20_000 },
  facets: { type: { kind: 'terms' } },
};
const addressOf = ({ id }) => `https://example.org/records/${id}`;

export function describeExportContract(name, backendFor) {
  describe(`what is taken away from ${name}`, () => {
    let site;
    beforeAll(async () => {
      site = catalogOf([], { ...CONFIG, backend: await backendFor(resolveConfig(CONFIG).schema, RECORDS) });
    }, 300_000);

    it('has each visible record once in the sitemaps', async () => {
      const parts = textsIn((await site.get('sitemap.xml')).text, 'sitemapindex/sitemap/loc');
      const pages = [];
      for (const part of parts) pages.push(...textsIn((await site.get(new URL(part).pathname)).text, 'urlset/url/loc'));
      expect(pages.sort()).toEqual(OPEN.map(addressOf).sort());
      expect((await site.get(`sitemap-${parts.length + 1}.xml`)).status).toBe(404);
    }, 120_000);

    it.each([
      ['q=map', OPEN],
      ['f[-type][]=odd&sort=title', OPEN.filter(({ type }) => type === 'even')],
    ])(
      'has each result of %s once in the download, and the first page in the feed',
      async (query, expected) => {
        const rows = parse((await site.get(`search.csv?${query}`)).text, { bom: true, columns: true });
        const addresses = rows.map((row) => row.catalogue_url);
        expect(rows.slice(0, 20).map(({ id }) => id)).toEqual(await site.ids(query));
        expect(textsIn((await site.get(`search.atom?${query}`)).text, 'feed/entry/id')).toEqual(addresses.slice(0, 20));
        expect(addresses.sort()).toEqual(expected.map(addressOf).sort());
      },
      120_000,
    );
  });
}
