// A host that runs its own search: the query fragments go to a real engine, and its answer goes to the partial.
import { load } from 'cheerio';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openSearchRange, rangeFacetView, renderRangeFacet, solrRange } from '../../../server/index.js';
import { catalogOf } from '../../support/catalog.js';
import { BOOKS, foreignIndex } from './foreign-index.js';
import { call, ENGINES } from './support.js';

const clock = () => new Date('2005-08-31T12:00:00Z');
const defaultRanges = [
  { type: 'years', value: 5 },
  { type: 'months', value: 8 },
];
const ANCIENT = ['-0500-03-01T00:00:00Z', '0095-12-31T23:00:00Z'];
const RECORDS = BOOKS.map((book, place) => ({
  ...book,
  added_dtsi: ANCIENT[place] ?? book.added_dtsi,
  bytes_lsi: (place - 100) * 1e8,
}));
const YEARS = [
  '',
  '1995..2003',
  '..1999',
  '-600..100',
  '2001..&f[when]=..1991',
  '1500..1600',
  '..999999',
  '-999999..1995',
  '2000&missing=when',
];
const PRESETS = ['last-5-years', 'last-8-months'];
const NUMBERS = [
  '',
  '7..55',
  '-3..',
  '500..',
  '..9900000000',
  '9900000000..',
  '-5000000000..60',
  '..-5000000000',
  '6.5..55.5',
  '7..<55',
];
const DAYS = ['', '2000-12..2001-01', '1999-12-31', '2002', ...PRESETS];

const FACETS = [
  ['years', { field: 'start_isi', defaultRanges }, 'integer', [...YEARS, ...PRESETS]],
  ['numbers of 32 bits', { field: 'pages_isi', valueType: 'number' }, 'integer', NUMBERS],
  ['numbers of 64 bits', { field: 'bytes_lsi', valueType: 'number' }, 'integer', NUMBERS],
  ['timestamps', { field: 'added_dtsi', defaultRanges }, 'date', YEARS],
  [
    'days in a zone',
    { field: 'added_dtsi', precision: 'day', timeZone: 'America/New_York', defaultRanges },
    'date',
    DAYS,
  ],
];

const YEAR_RANGES = [{ to: 1950 }, { from: 1950, to: 1995 }, { from: 1995, to: 2000 }, { from: 2005 }];
const DATE_RANGES = [
  { from: '1995-01-01T00:00:00Z', to: '2000-07-01T00:00:00Z' },
  { from: '2000-07-01T00:00:00Z', to: '2003-02-15T00:00:00Z' },
];
const [YEAR, DATE] = ['start_isi', 'added_dtsi'];
/** Aggregations that a host wrote itself, with no word to us of how wide their buckets are. */
const OWN_AGGREGATIONS = {
  opensearch: [
    { histogram: { field: YEAR, interval: 10 } },
    { histogram: { field: YEAR, interval: 7, offset: 3, min_doc_count: 1 } },
    { range: { field: YEAR, ranges: YEAR_RANGES } },
    { range: { field: YEAR, ranges: YEAR_RANGES, keyed: true } },
    { date_range: { field: DATE, ranges: DATE_RANGES } },
    { date_histogram: { field: DATE, calendar_interval: 'quarter', min_doc_count: 1 } },
    { auto_date_histogram: { field: DATE, buckets: 40 } },
  ],
  solr: [
    { type: 'range', field: YEAR, start: 1901, end: 2001, gap: 10, other: 'all' },
    { type: 'range', field: YEAR, ranges: [...YEAR_RANGES, { range: '(1999,2004]' }] },
    { type: 'range', field: DATE, ranges: DATE_RANGES },
    {
      type: 'range',
      field: DATE,
      start: '1990-01-01T00:00:00Z',
      end: '2010-01-01T00:00:00Z',
      gap: '+5YEARS',
      other: 'all',
    },
  ],
};

const itemsIn = ($) =>
  $('a[href*="when"]')
    .toArray()
    .map(
      (link) =>
        `${$(link)
          .attr('href')
          .replace(/^[^?]*/, '')} ${$(link).attr('aria-label') ?? ''} ${$(link).text().trim()}`,
    );

describe.each(ENGINES)("a host's own search on %s", (engine) => {
  let name;
  beforeAll(async () => {
    ({ name } = await foreignIndex(engine, RECORDS));
  });

  async function search(options, index = name) {
    if (engine === 'solr') {
      const { fq, facet } = solrRange(options);
      const body = { query: '*:*', filter: [fq, '-_nest_path_:*'], facet, limit: 0 };
      const { response, facets } = await call(engine, 'POST', `/${index}/select?wt=json`, body);
      return { total: response.numFound, aggregations: facets };
    }
    const { filter, aggs } = openSearchRange(options);
    const { hits, aggregations } = await call(engine, 'POST', `/${index}/_search`, {
      post_filter: filter,
      aggs,
      size: 0,
      track_total_hits: true,
    });
    return { total: hits.total.value, aggregations };
  }

  it.each(OWN_AGGREGATIONS[engine])('counts what is behind each bar of %j', async (when) => {
    const { field } = engine === 'solr' ? when : Object.values(when)[0];
    const options = { agg: { aggName: 'when' }, field, fieldType: field === DATE ? 'date' : 'integer' };
    const answer = await (engine === 'solr'
      ? call(engine, 'POST', `/${name}/select?wt=json`, { query: '*:*', filter: '-_nest_path_:*', facet: { when } })
      : call(engine, 'POST', `/${name}/_search`, { aggs: { when } }));
    const { items } = rangeFacetView({ ...options, url: '?', aggregations: answer.facets ?? answer.aggregations });
    expect(items.filter(({ count }) => count > 0).length).toBeGreaterThan(1);
    for (const { href, count } of items)
      expect([href, count]).toEqual([href, (await search({ ...options, url: href })).total]);
  });

  /** Gives the bars, once it has followed the link of each. */
  async function checkedBars(options, index) {
    const view = rangeFacetView({ ...options, aggregations: (await search(options, index)).aggregations });
    const bars = view.items.filter(({ count }) => count > 0);
    for (const { href, count } of bars)
      expect([href, count]).toEqual([href, (await search({ ...options, url: href, segments: false }, index)).total]);
    return bars.map(({ value }) => value);
  }

  it('draws no bar over several buckets that share records, and says why', async () => {
    const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    expect(await checkedBars({ agg: { aggName: engine }, field: 'pub_date_isim', url: '?' })).toEqual([]);
    expect(spy.mock.calls.join()).toContain(`"pub_date_isim" of "${engine}" holds spans or several values`);
  });

  describe.runIf(engine === 'opensearch')('over dates', () => {
    const base = { agg: { aggName: 'when' }, url: '?', fieldType: 'date', clock };

    it('counts a span of a date_range once in a bar, at any precision', async () => {
      const { name } = await foreignIndex(engine, BOOKS.slice(0, 20));
      for (const precision of ['year', 'month', 'day'])
        expect(await checkedBars({ ...base, field: 'covers_drsi', precision }, name)).toContain('1999');
    });

    it('joins the years of spans that stay within one', async () => {
      const years = Array.from({ length: 200 }, (_, place) => 1801 + place);
      const books = years.map((year) => ({ ...BOOKS[0], id: `y${year}`, covers: [`${year}-01-01`, `${year}-12-31`] }));
      const { name } = await foreignIndex(engine, books);
      expect(await checkedBars({ ...base, field: 'covers_drsi', precision: 'day' }, name)).toContain('1900..1904');
    });

    it('stays within the limit on buckets over 70,000 days, and draws days where they are selected', async () => {
      const books = Array.from({ length: 70_000 }, (_, place) => ({
        id: `d${place}`,
        added_dtsi: new Date(Date.UTC(1810, 0, 1 + place)).toISOString(),
        periods: [],
      }));
      const { name } = await foreignIndex(engine, books);
      const options = { ...base, field: 'added_dtsi', precision: 'day' };
      expect(await checkedBars(options, name)).toContain('1820..1824');
      const selected = { ...options, url: '?f[when]=1815-06' };
      const html = renderRangeFacet({ ...selected, aggregations: (await search(selected, name)).aggregations });
      expect(html).toContain('=1815-06-18');
    });
  });

  it('keeps round years single when it asked for them itself', async () => {
    const round = await foreignIndex(
      engine,
      [1910, 1920].map((year, place) => ({ ...BOOKS[place], start_isi: year })),
    );
    const options = { agg: { aggName: 'when' }, field: YEAR, url: '?' };
    const { items } = rangeFacetView({ ...options, aggregations: (await search(options, round.name)).aggregations });
    expect(items.filter(({ count }) => count > 0).map(({ value }) => value)).toEqual(['1910', '1920']);
  });

  it.each(FACETS)('finds and draws %s as a catalogue does', async (_, facet, fieldType, selections) => {
    const site = catalogOf(RECORDS, { clock, facets: { when: { kind: 'range', ...facet } } });
    for (const selection of selections) {
      const url = selection ? `?f[when]=${selection}` : '?';
      const options = { agg: { aggName: 'when' }, url, clock, fieldType, ...facet };
      const { total, aggregations } = await search(options);
      const items = itemsIn(load(renderRangeFacet({ ...options, aggregations })));
      expect(items.length).toBeGreaterThan(5);
      expect({ url, total, items }).toEqual({
        url,
        total: await site.total(url),
        items: itemsIn((await site.get(`facets/when${url}`)).$),
      });
    }
  });
});
