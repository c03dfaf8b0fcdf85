// A host that describes its facets once and runs its own search. The router, over the same records, is the reference.
import { load } from 'cheerio';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { createFacets } from '../../server/partials.js';
import { catalogOf, texts } from '../support/catalog.js';
import { switchKind } from './switch-kind.js';

// biome-ignore lint/suspicious/noTemplateCurlyInString: a Solr macro
const BRANDS = ['Acme', 'acme', "O'Neil", 'C++', '"x" OR y', '${q}', '{!lucene}*:*', '100%_', '5', '5.0', '?', '$1'];
const AISLES = [
  'Home',
  'Home>Bath',
  'Home>Kitchen',
  'Home>Kitchen>Pans',
  'Homeware',
  '100%>_',
  'A\\>B>C (1)',
  'Toys>*',
];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 8 });

/** The names are those of Blacklight's dynamic fields, which every kind of host can have. */
export const PRODUCTS = fc
  .sample(
    fc.record({
      brand_ssi: maybe(fc.constantFrom(...BRANDS)),
      aisle_ssi: maybe(fc.constantFrom(...AISLES)),
      stars_isi: maybe(fc.integer({ min: 0, max: 5 })),
      online_bsi: maybe(fc.boolean()),
      price_dbsi: maybe(fc.integer({ min: -200, max: 9000 }).map((cents) => cents / 100)),
      year_isi: maybe(fc.integer({ min: 1950, max: 2026 })),
      added_dtsi: maybe(
        fc.integer({ min: 0, max: 30_000 }).map((hours) => new Date(Date.UTC(2023, 2, 1, hours)).toISOString()),
      ),
    }),
    { seed: 7, numRuns: 400, unbiased: true },
  )
  .map((product, place) => ({
    id: `p${String(place).padStart(3, '0')}`,
    ...product,
    shelf_ssi: product.aisle_ssi?.replace(/(?<!\\)>/g, ' / ').replace('\\', ''),
  }));

const defaultRanges = [{ type: 'months', value: 8 }];
const FACETS = {
  brand: { kind: 'terms', field: 'brand_ssi', combine: 'or', limit: 4 },
  stars: { kind: 'terms', field: 'stars_isi', sort: 'name', fieldType: 'integer' },
  aisle: { kind: 'tree', field: 'aisle_ssi', combine: 'or' },
  every: { kind: 'tree', field: 'shelf_ssi', separator: ' / ', minCount: 0, sort: 'name' },
  price: { kind: 'range', field: 'price_dbsi', valueType: 'number', fieldType: 'decimal' },
  year: { kind: 'range', field: 'year_isi', defaultRanges },
  added: { kind: 'range', field: 'added_dtsi', precision: 'day', defaultRanges, fieldType: 'date' },
  deal: {
    kind: 'choices',
    choices: {
      '<20': { where: { field: 'price_dbsi', lt: 20 } },
      top: { where: { field: 'stars_isi', gt: 3 } },
      fresh: { where: { field: 'added_dtsi', within: '1 years' } },
      other: { where: { not: { field: 'brand_ssi', in: ['Acme', '5'] } } },
      offline: { where: { field: 'online_bsi', eq: false } },
    },
  },
  online: { kind: 'switch', field: 'online_bsi', fieldType: 'boolean' },
};
const SHARED = {
  kinds: { switch: switchKind },
  sorts: { any: {}, dear: { field: 'price_dbsi', order: 'desc' } },
  clock: () => new Date('2026-08-31T12:00:00Z'),
};

/** So many links of each facet are followed. The router's tests follow all of theirs. */
const FOLLOWED = 8;
const SEARCHES = [
  '',
  'f[brand][]=Acme&f[brand][]=C%2B%2B&f[price]=10..<50',
  'f[-brand][]=5&f[-aisle][]=Home>Kitchen&f[deal][]=other&open[aisle][]=Home',
  'f[aisle][]=Home>Kitchen&f[added]=2024-02..2024-11-15&missing=brand&f[brand][]=%3F',
  'f[every][]=100%25&f[year]=1970..1999&f[year]=last-8-months&f[online][]=yes',
  'f[-deal][]=top&f[-price][]=..9.5&f[stars][]=2&missing=added',
  'f[brand][]=Nobody',
];
/** What no link of ours writes. Each must find what the router finds, and be no error. */
const ODD = [
  ...['five', '2.5', '02', '99999999999', '1e400'].map((value) => `f[stars][]=${value}`),
  ...["'%20OR%201=1--", '%00', 'Acme%00', '%5C', '%25'].flatMap((value) => [
    `f[brand][]=${value}`,
    `f[aisle][]=${value}`,
  ]),
  ...['..-9999', '-9999..', '9999..', '..9999', '0001..0099'].map((value) => `f[added]=${value}`),
  ...['..99999999999', '0..', '..<0', '0.005..0.015', '19.99'].map((value) => `f[price]=${value}`),
  'f[year]=2000-06..2001-01',
];

/** A facet's links that have a count, as a reader sees them. */
function linksIn($, key) {
  return $(`[data-rl-facet="${key}"] a[href]`)
    .toArray()
    .flatMap((link) => {
      const bar = /: ([\d,]+) results?$/.exec(link.attribs['aria-label'] ?? '');
      const count = bar?.[1] ?? $(link).find('.rl-count').text();
      const href = link.attribs.href.replace(/^[^?]*\??/, '?');
      return count ? { href, count: Number(count.replaceAll(',', '')), text: texts($, link)[0] } : [];
    });
}

/** `open` gives the host's search: from what `read` returned to `{ total, ids, aggregations }`. */
export function hostSuite(open) {
  const facets = createFacets({ ...SHARED, facets: FACETS });
  const routed = Object.entries(FACETS).map(([key, { fieldType, ...facet }]) => [key, facet]);
  let [run, router] = [];
  beforeAll(async () => {
    run = await open();
    router = catalogOf(PRODUCTS, { ...SHARED, facets: Object.fromEntries(routed) });
  });

  async function visit(url) {
    const search = facets.read(url);
    const { total, aggregations } = await run(search);
    const html = await search.render({ total, aggregations });
    return { total, $: load(Object.values(html.facets).join('')) };
  }

  it.each(SEARCHES)('draws ?%s as the router does, and each count is what its link finds', async (query) => {
    const { total, $ } = await visit(`?${query}`);
    const { $: routers } = await router.get(`?${query}`);
    expect(total).toBe(await router.total(query));
    expect(linksIn($, 'brand').length).toBeGreaterThan(0);
    for (const [key, { kind }] of Object.entries(FACETS)) {
      expect({ key, links: linksIn($, key) }).toEqual({ key, links: linksIn(routers, key) });
      // A ticked value's link unticks it, and a further alternative adds its results to the others'.
      const hasTicks = $(`[data-rl-facet="${key}"] a[aria-current]`).remove().length > 0;
      if (hasTicks && kind !== 'range') continue;
      const links = linksIn($, key);
      for (const { href, count } of links.filter((_, place) => place % Math.ceil(links.length / FOLLOWED) === 0))
        expect([href, (await run(facets.read(href), { countsToo: false })).total]).toEqual([href, count]);
    }
  });

  it('finds what the router finds for odd values', async () => {
    for (const query of ODD)
      expect([query, (await visit(`?${query}`)).total]).toEqual([query, await router.total(query)]);
  });

  it('lists the rest of the values after "More"', async () => {
    const { $ } = await visit('?');
    const longer = await visit($('[data-rl-facet=brand] .rl-more').attr('href'));
    const labels = texts(longer.$, '[data-rl-facet=brand] .rl-label');
    expect(labels.sort()).toEqual([...BRANDS, 'No value'].sort());
    expect(longer.$('[data-rl-facet=brand] .rl-more')).toHaveLength(0);
  });

  it('sorts and pages', async () => {
    const { ids } = await run(facets.read('?sort=dear&page=2'));
    const prices = PRODUCTS.map(({ price_dbsi = -Infinity }) => price_dbsi).sort((a, b) => b - a);
    expect(ids.map((id) => PRODUCTS.find((product) => product.id === id).price_dbsi)).toEqual(prices.slice(20, 40));
  });
}

/** `all` runs a statement and gives its rows. */
export function sqlHost(dialect, all) {
  return async (search, { countsToo = true } = {}) => {
    const { where, values, orderBy, counts } = search.sql(dialect);
    const [{ total }] = await all(`SELECT count(*) AS total FROM products WHERE ${where}`, values);
    if (!countsToo) return { total: Number(total) };
    const page = `ORDER BY ${orderBy} LIMIT ${search.limit} OFFSET ${search.offset}`;
    const hits = await all(`SELECT id FROM products WHERE ${where} ${page}`, values);
    const aggregations = {};
    for (const [name, one] of Object.entries(counts))
      aggregations[name] = await all(
        `SELECT ${one.select} FROM products WHERE ${one.where} ${one.groupBy}`,
        one.values,
      );
    return { total: Number(total), ids: hits.map(({ id }) => id), aggregations };
  };
}
