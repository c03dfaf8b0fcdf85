// Years held as strings, as Blacklight holds them. The expected answers come from the table below alone.
import { beforeAll, describe, expect, it } from 'vitest';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { addDocuments, date, foreignIndex, schemaOf } from './foreign-index.js';
import { backendAt, ENGINES } from './support.js';

const ODD = {
  95: [95, 95],
  '0095': [95, 95],
  7: [7, 7],
  195: [195, 195],
  '-500': [-500, -500],
  '-44': [-44, -44],
  19500: [19500, 19500],
  ' 1950': [1950, 1950],
  c1905: [1905, 1905],
  '1920s': [1920, 1929],
  '1987-05-24': [1987, 1987],
  'n.d.': undefined,
  unknown: undefined,
  '19a5': undefined,
  '"/<': undefined,
};
// More different years than one request can sort by.
const TEXTS = [...Object.keys(ODD), ...Array.from({ length: 450 }, (_, at) => String(1570 + at))];
const yearsOf = (text) => (text in ODD ? ODD[text] : [Number(text), Number(text)]);
const textAt = (place) => TEXTS[place % TEXTS.length];
const RECORDS = Array.from({ length: 600 }, (_, at) => ({
  id: `r${at}`,
  title_ssi: `Title ${at}`,
  format_ssim: [at % 3 ? 'Book' : 'Map'],
  year_ssi: at % 50 === 49 ? undefined : textAt(at),
  last_ssi: at % 4 ? textAt(at + 3) : undefined,
  years_ssim: [textAt(at), textAt(at * 7), textAt(at % 20)].slice(0, at % 4),
}));

const spansIn = (record, names) =>
  names.flatMap((name) => [record[name] ?? []].flat().map(yearsOf)).filter((span) => span !== undefined);
const FACETS = {
  one: [{ field: 'year_ssi' }, (record) => spansIn(record, ['year_ssi'])],
  several: [{ field: 'years_ssim' }, (record) => spansIn(record, ['years_ssim'])],
  pair: [
    { field: 'year_ssi', endField: 'last_ssi' },
    (record) => {
      const years = spansIn(record, ['year_ssi', 'last_ssi']).flat();
      return years.length > 0 ? [[Math.min(...years), Math.max(...years)]] : [];
    },
  ],
};

const BARE = { titleField: 'title_ssi', searchFields: ['title_ssi'], storedFields: [] };

describe.each(ENGINES)('years held as text, on %s', (engine) => {
  let index;
  beforeAll(async () => {
    index = await foreignIndex(engine, []);
    await addDocuments(engine, index.name, RECORDS);
  });
  const siteWith = (year, options = {}) =>
    catalogOf([], {
      backend: backendAt(engine, index.url),
      titleField: 'title_ssi',
      facets: { year: { kind: 'range', ...year }, format: { kind: 'terms', field: 'format_ssim' } },
      ...options,
    });

  describe.each(Object.entries(FACETS))('%s to a record', (_, [options, spansOf]) => {
    it.each(['overlap', 'within'])('finds them by %s, and every bar counts what its link finds', async (match) => {
      const site = siteWith({ ...options, match });
      const expected = (from, to) =>
        RECORDS.filter((record) =>
          spansOf(record).some(([start, end]) =>
            match === 'within' ? start >= from && end <= to : end >= from && start <= to,
          ),
        ).length;
      for (const [from, to] of [
        [-600, 0],
        [95, 1600],
        [1900, 1925],
        [1950, 99_999],
      ]) {
        expect([from, await site.total(`f[year]=${from}..${to}`)]).toEqual([from, expected(from, to)]);
      }
      const undated = RECORDS.filter((record) => spansOf(record).length === 0).length;
      expect(await site.total('f[-year][]=[* TO *]')).toBe(undated);

      const { year } = (await site.json('?f[format][]=Map&f[year]=1900..1930')).facets;
      expect([year.items.length > 5, year.detail.length > 5]).toEqual([true, true]);
      for (const { href, count } of [...year.items, ...year.detail].filter((_, at) => at % 12 === 0))
        expect([href, await site.total(href.split('?')[1])]).toEqual([href, count]);
    });

    it.each(['asc', 'desc'])('sorts them as numbers, %s, with junk last', async (order) => {
      const field = date(options.field, { endName: options.endField });
      const searcher = await backendAt(engine, index.url).open(schemaOf([field], { ...BARE, sortFields: [field] }));
      const ids = [];
      for (let offset = 0; offset < RECORDS.length; offset += 170) {
        const { hits } = await searcher.search(query({ sort: { field, order }, offset, limit: 170 }));
        ids.push(...hits.map(({ id }) => id));
      }
      await searcher.close();
      const keyOf = (record) => Math.min(1e9, ...spansOf(record).map(([from, to]) => (order === 'asc' ? from : -to)));
      expect(new Set(ids).size).toBe(RECORDS.length);
      expect(ids.map((id) => keyOf(RECORDS[id.slice(1)]))).toEqual(RECORDS.map(keyOf).sort((a, b) => a - b));
    });
  });

  it('hides a record whose text might be a date that the fixed filter rules out', async () => {
    const site = siteWith({ field: 'year_ssi' }, { fixedFilter: { not: { field: 'year_ssi', gte: '1900' } } });
    const shown = RECORDS.filter(({ year_ssi: text }) => text === undefined || yearsOf(text)?.[1] < 1900);
    expect(await site.total('')).toBe(shown.length);
  });

  it.runIf(engine === 'solr')('refuses them as a later key of a sort where Solr cannot sort by them', async () => {
    const site = siteWith({ field: 'years_ssim' }, { sorts: { best: { thenBy: [{ field: 'years_ssim' }] } } });
    await expect(site.catalog.ready).rejects.toThrow('"years_ssim" cannot be sorted by');
  });

  it('sorts by many different texts for each year', async () => {
    const { name, url } = await foreignIndex(engine, []);
    const forms = ['c.Y', 'ca. Y', '[Y]', '[Y?]', ' Y ', 'exhibited Y', 'printed Y'];
    const texts = Array.from({ length: 200 }, (_, at) => forms.map((form) => form.replace('Y', 1999 - at))).flat();
    await addDocuments(
      engine,
      name,
      texts.map((year_ssi, at) => ({ id: `r${at}`, title_ssi: 'A', year_ssi })),
    );
    const site = siteWith({}, { backend: backendAt(engine, url), facets: { year_ssi: { kind: 'range' } } });
    const years = (await site.ids('sort=oldest')).map((id) => /\d+/.exec(texts[id.slice(1)])[0]);
    expect(years.slice(0, 14)).toEqual([...Array(7).fill('1800'), ...Array(7).fill('1801')]);
  });

  it('finds texts that no record had at start', async () => {
    const site = siteWith({ field: 'year_ssi' });
    expect(await site.total('f[year]=1200..1300')).toBe(0);
    await addDocuments(engine, index.name, [
      { id: 'a', year_ssi: '1215' },
      { id: 'b', year_ssi: '[1250?]' },
    ]);
    expect(await site.total('f[year]=1200..1300')).toBe(2);
  });
});
