// On an index that we did not write, every answer is compared with the embedded backend's over the same records.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Solr macros
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { embeddedBackend } from '../../../server/index.js';
import { fitSort } from '../../../server/query/fit.js';
import { catalogOf, hrefs, texts } from '../../support/catalog.js';
import { essentials } from '../contract/backend-properties.js';
import { between, query, terms } from '../contract/backend-schema.js';
import { BOOKS, date, foreignIndex, keyword, schemaOf } from './foreign-index.js';
import { proxyTo } from './proxy.js';
import { backendAt, call, ENGINES } from './support.js';

const NEW_YORK = { timeZone: 'America/New_York' };

const RANGES = {
  'years, several to a record': date('pub_date_isim'),
  'years without doc values': date('year_bare'),
  'a start year and an end year': date('start_isi', { endName: 'end_isi' }),
  timestamps: date('added_dtsi'),
  'timestamps in a time zone': date('added_dtsi', NEW_YORK),
  nanoseconds: date('precise_dtsi'),
  'timestamps, several to a record': date('shown_dtsim', NEW_YORK),
  'a start time and an end time': date('opened_dtsi', { endName: 'closed_dtsi', ...NEW_YORK }),
  'a native date range': date('covers_drsi'),
  'a native integer range': date('years_range'),
  'whole numbers': { type: 'integer', name: 'pages_isi' },
  'decimals, rounded down': { type: 'integer', name: 'price_dbsi' },
  decimals: { type: 'decimal', name: 'price_dbsi' },
  'decimals that are all whole': { type: 'decimal', name: 'pages_isi' },
  'a span of decimals': { type: 'decimal', name: 'price_dbsi', endName: 'pages_isi' },
  'years of child documents': date('year_isi', { nested: 'runs' }),
};
const PERIODS = date('periods_drsim');
const [FORMAT, CITY] = [keyword('format_ssim'), keyword('city_ssi', { nested: 'runs' })];
const PLACE = { type: 'path', name: 'place_ssim' };
const PRICE = { type: 'number', name: 'price_dbsi' };
const PAGES = { type: 'number', name: 'pages_isi' };
const TITLE = { type: 'sortText', name: 'title_ssi' };
const LISTS = [FORMAT, CITY, PLACE, ...['language_sim', 'online_bsi', 'pages_isi'].map((name) => keyword(name))];

const withEnds = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) =>
    part?.type === 'date' && /_(drsim?|range)$/.test(part.name) ? { ...part, endName: `${part.name}_end` } : part,
  );
const onObjects = (field, filter) => (field.nested ? { op: 'nested', path: field.nested, filter } : filter);
const histogram = (field, more = {}) => ({
  type: 'histogram',
  field,
  match: 'overlap',
  segments: 12,
  selection: [],
  exclude: [],
  ...more,
});

const edge = fc.option(
  fc.constantFrom(
    -500_000,
    -600,
    0,
    1900,
    1955,
    1999,
    2000,
    '2000-02',
    '2000-12-31',
    '2001-01-01',
    2005,
    9999,
    500_000,
  ),
);
const days = fc.tuple(edge, edge).map(([from, to]) => between(from, to));
const numbers = fc.record(
  Object.fromEntries(['from', 'to'].map((end) => [end, fc.option(fc.constantFrom(-3, 0, 7, 55, 90, 1e14))])),
);
const intervalsOf = (field) =>
  (field.type === 'date' ? days : numbers).filter(({ from, to }) => (from ?? -Infinity) <= (to ?? Infinity));
const context = fc.record({
  text: fc.constantFrom('', '', 'river', 'North stone'),
  format: fc.constantFrom([], ['Book'], ['C++', '"x" OR y']),
});

describe.each(ENGINES)('an index that we did not write, on %s', (engine) => {
  const ranges = Object.entries(RANGES).filter(([, { name }]) => engine === 'opensearch' || name !== 'years_range');
  const schema = schemaOf([...ranges.map(([, field]) => field), PERIODS, ...LISTS, PRICE, PAGES, TITLE]);
  let index;
  let searcher;
  let oracle;
  beforeAll(async () => {
    index = await foreignIndex(engine);
    searcher = await backendAt(engine, index.url).open(schema);
    oracle = await embeddedBackend({ records: BOOKS, onWarning: () => {} }).open(withEnds(schema));
  });
  afterAll(() => Promise.all([searcher?.close(), oracle?.close()]));

  const expectSame = async (parts) => {
    const asked = query({ limit: 300, ...parts });
    const gist = ({ total, hits, counts }) => ({
      total,
      ids: hits.map(({ id }) => id).sort(),
      counts: counts.map(essentials),
    });
    const found = gist(await searcher.search(asked));
    expect(found).toEqual(gist(await oracle.search(withEnds(asked))));
    return found;
  };
  const filtersOf = ({ format }) => (format.length > 0 ? { format: { op: 'in', field: FORMAT, values: format } } : {});

  it.each(ranges)('filters and draws %s', async (_, field) => {
    const property = fc.asyncProperty(
      context,
      intervalsOf(field),
      fc.constantFrom('overlap', 'within'),
      async (around, interval, match) => {
        const objects = field.nested && around.text ? { op: 'in', field: CITY, values: ['Lyon'] } : undefined;
        await expectSame({
          text: around.text,
          filters: { ...filtersOf(around), own: onObjects(field, { op: 'range', field, match, ...interval }) },
          counts: [
            histogram(field, { match, selection: [interval], exclude: ['own'], objects }),
            {
              type: 'filters',
              filters: [{ op: 'not', filter: onObjects(field, { op: 'exists', field }) }],
              exclude: ['own'],
            },
          ],
        });
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 14, unbiased: true, endOnFailure: true });
  });

  it('counts a record with several native ranges once in a bar', async () => {
    const [{ overview }] = (await searcher.search(query({ counts: [histogram(PERIODS)] }))).counts;
    const intervals = { type: 'intervals', field: PERIODS, match: 'overlap', intervals: overview, exclude: [] };
    const [expected] = (await oracle.search(withEnds(query({ counts: [intervals] })))).counts;
    expect(overview.length).toBeGreaterThan(5);
    expect(overview.map(({ count }) => count)).toEqual(expected.counts);
  });

  it.each(LISTS)('lists and filters the values of $name', async (field) => {
    for (const parts of [
      { limit: 2 },
      { sort: 'name', offset: 1, limit: 3 },
      { contains: 'E', include: ['7', 'true', 'Book'] },
    ]) {
      await expectSame({ counts: [{ ...terms(field, parts), exclude: [] }] });
    }
    const { counts } = await expectSame({ counts: [{ ...terms(field), exclude: [] }] });
    for (const { value, count } of [
      ...counts[0].terms.slice(0, 6),
      { value: 'no such', count: 0 },
      { value: '1e99', count: 0 },
    ]) {
      expect(
        (await expectSame({ filters: { own: onObjects(field, { op: 'in', field, values: [value] }) } })).total,
      ).toBe(count);
    }
  });

  it('opens a tree whose field holds only whole paths, and pivots', async () => {
    const pivot = terms(FORMAT, { limit: 3, children: terms(keyword('language_sim')) });
    const requests = [...['Europe', 'Europe>France', 'A\\>B'].map((parent) => terms(PLACE, { parent })), pivot];
    const { counts } = await expectSame({ counts: requests.map((request) => ({ ...request, exclude: [] })) });
    expect(counts[0].terms.map(({ value }) => value)).toEqual(['Europe>France', 'Europe>Spain']);
  });

  it('opens a tree whose paths have another separator, before the first step too', async () => {
    const places = [['/Asia/Japan', 'Asia/Japan/Kyoto'], ['Asia/A > B', 'Asia//x'], ['Asian']];
    const { url } = await foreignIndex(
      engine,
      places.map((place_ssim, at) => ({ ...BOOKS[at], place_ssim })),
    );
    const facets = { place: { kind: 'tree', field: 'place_ssim', separator: '/' } };
    const site = catalogOf([], { titleField: 'title_ssi', facets, backend: backendAt(engine, url) });
    const { $ } = await site.get('?open[place][]=Asia');
    expect(texts($, '.rl-value')).toEqual(['Asia 2', 'A > B 1', 'Japan 1', 'Asian 1']);
    expect(await Promise.all(hrefs($, 'a.rl-value').map(site.total))).toEqual([2, 1, 1, 1]);
    expect(texts((await site.get('records/b0')).$, 'dd a')).toEqual(['Asia › Japan › Kyoto']);
  });

  it('searches such a tree at every depth', async () => {
    const wanted = [{ contains: 'a' }, { parent: 'Europe' }].map((one) => terms(PLACE, { ...one, descendants: true }));
    const { counts } = await expectSame({ counts: wanted.map((request) => ({ ...request, exclude: [] })) });
    expect(counts[1].terms.map(({ value }) => value).sort()).toEqual([
      'Europe>France',
      'Europe>France>Paris',
      'Europe>Spain',
    ]);
  });

  it.each([{ gt: 7.5, lt: 60.5 }, { gte: 10, gt: 10, lte: 1e12 }, { lt: -1e12 }])(
    'compares numbers with %o',
    async (bounds) => {
      for (const field of [PRICE, PAGES]) await expectSame({ filters: { own: { op: 'compare', field, ...bounds } } });
    },
  );

  it.each(ranges)('sorts %s by fit', async (_, field) => {
    const selections = field.type === 'date' ? [between(1999, 2001), between('2000-02', null)] : [{ from: 7, to: 55 }];
    for (const selection of selections) {
      const asked = query({ sort: fitSort(field, [selection]), limit: 300 });
      const idsFrom = async (source, one) => (await source.search(one)).hits.map(({ id }) => id);
      const tiers = await Promise.all(
        asked.sort.tiers.map((tier) => idsFrom(oracle, withEnds({ ...asked, sort: null, filters: { tier } }))),
      );
      const steps = (await idsFrom(searcher, asked)).map((id) => tiers.filter((ids) => !ids.includes(id)).length);
      expect([new Set(steps).size > 2, steps]).toEqual([true, steps.toSorted((a, b) => a - b)]);
    }
  });

  it.each([TITLE, PRICE, date('pub_date_isim')])(
    'sorts by $name, with records that have no value last',
    async (field) => {
      for (const order of ['asc', 'desc']) {
        const pick = order === 'asc' ? 0 : -1;
        const valuesFrom = async (source) =>
          (await source.search(query({ sort: { field, order }, limit: 300 }))).hits.map(({ id }) =>
            [BOOKS.find((book) => book.id === id)[field.name] ?? []]
              .flat()
              .sort((a, b) => a - b)
              .at(pick),
          );
        expect(await valuesFrom(searcher)).toEqual(await valuesFrom(oracle));
      }
    },
  );

  it("finds a record by its id, and passes over the index's stop words", async () => {
    expect((await expectSame({ filters: { id: { op: 'id', id: 'b7' } } })).ids).toEqual(['b7']);
    await expectSame({ text: 'the river' });
  });

  const SYNTAX = [
    '${river}',
    '${q:river}',
    '{!river}',
    '"river',
    'river\\',
    '(river',
    '--river',
    '*river',
    'river~',
    '[river]',
    '/river/',
    'river^',
  ];
  it.each([
    'river -stone',
    '-river -north',
    '"river stone"',
    '"stone river" OR "Ann North"',
    'GAR* OR let* -"river map"',
    'map AND you*',
    'b17',
  ])('reads the operators in %s', async (text) => {
    const { total } = await oracle.search(query({ text }));
    expect([total > 0, (await searcher.search(query({ text }))).total]).toEqual([true, total]);
  });

  it('gives the words near a word', async () => {
    expect(await searcher.nearWords({ words: ['Gardne', 'ocean'], filters: {} })).toEqual([['garden'], []]);
  });

  it.each(SYNTAX)('takes %s for the word in it', async (text) => {
    const { total } = await searcher.search(query({ text }));
    expect(total).toBe(text.includes('q:') ? 0 : (await oracle.search(query({ text: 'river' }))).total);
  });

  it('makes one request for a page, and a second only when a record has several dates or a span is listed', async () => {
    const proxy = await proxyTo(index.url);
    const counted = await backendAt(engine, proxy.url).open(schema);
    const requests = (...counts) => proxy.searchesDuring(() => counted.search(query({ counts })));
    const takesMore = engine === 'solr' ? /several|child|native|end time/ : /several|child|native/;
    const single = ranges.filter(([name]) => !takesMore.test(name)).map(([, field]) => field);
    const selections = (field) =>
      field.type === 'date' ? [[], [between('2011-11-20', null)], [between('2000-02', '2003-05')]] : [[]];
    const page = single.flatMap((field) => selections(field).map((selection) => histogram(field, { selection })));
    expect(await requests(...page, { ...terms(FORMAT, { limit: 2, include: ['Map'] }), exclude: [] })).toBe(1);
    expect(await requests(histogram(date('pub_date_isim')))).toBe(2);
    const bounded = histogram(date('pub_date_isim'), { boundaries: [1900, 2020] });
    await counted.search(query({ text: 'nothing', counts: [bounded] }));
    expect(await requests(bounded)).toBe(1);
    await counted.close();
  });

  it('notices a year that no record had at start', async () => {
    const late = { added_dtsi: '1812-06-24T00:00:00Z' };
    if (engine === 'solr') await call(engine, 'POST', `/${index.name}/update?commit=true`, [{ id: 'late', ...late }]);
    else await call(engine, 'PUT', `/${index.name}/_doc/late?refresh=true`, late);
    const [{ extent, overview }] = (await searcher.search(query({ counts: [histogram(date('added_dtsi'))] }))).counts;
    expect([extent[0], overview[0].count]).toEqual([1812, 1]);
  });
});
