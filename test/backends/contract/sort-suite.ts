// What any backend must give for the sorts that need more than one column: by closest fit, by time of day and on several keys.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered } from '../../support/catalog.js';
import { byFit, selections } from './naive-fit.js';

const year = fc.oneof(
  { weight: 8, arbitrary: fc.integer({ min: 1890, max: 1940 }) },
  fc.constantFrom(-500, 0, 1000, 2000),
);
const day = fc.integer({ min: 18_250, max: 18_330 });
// Even, so that the naive reading never joins two ranges with fractions between them.
const size = fc.integer({ min: -3, max: 20 }).map((half) => 2 * half);
const spansOf = (end) => fc.array(fc.tuple(end, end), { maxLength: 2 });
const isoDay = (number) => new Date(number * 86_400_000).toISOString().slice(0, 10);

/** Each range: how its ends are drawn, and how they are written. A day selection here is never of whole years. */
const RANGES = { year: [year, String], day: [day, isoDay], size: [size, String] };

const SPANS = [
  { year: [[1000, 2000]], day: [], size: [] },
  { year: [[1910, 1920]], day: [], size: [] },
  { year: [[1895, 1930]], day: [], size: [] },
  ...fc.sample(fc.record({ year: spansOf(year), day: spansOf(day), size: spansOf(size) }), { seed: 13, numRuns: 90 }),
];

const columnsOf = (spans) =>
  Object.entries(RANGES).flatMap(([name, [, write]]) => [
    [name, spans[name].map(([start]) => write(start))],
    [`${name}End`, spans[name].map(([, end]) => write(end))],
  ]);

/** In the order of their instants in New York, which is not that of their texts. */
const TIMES = [
  '2020-03-07T23:59:59.5-05:00',
  '2020-03-08 00:00',
  'Sun, 8 Mar 2020 06:30:00 +0100',
  '2020-03-08T01:15:00',
  '2020-03-08T07:10:00.001Z',
  '2020-03-08T07:10:00.002Z',
  '8 March 2020, 3:10:07 am',
  '8 March 2020, 1:05 pm',
  '2020-03-09T03:00:00Z',
  '2020-03-09T00:00:00-04:00',
];
const AS_INDEXED = [TIMES[5], '2020-03-08', ...[8, 0, 3, 9, 6, 1, 4, 7, 2].map((place) => TIMES[place])];

const RECORDS = numbered(
  SPANS.map((spans, row) => ({
    ...Object.fromEntries(columnsOf(spans)),
    title: `Map ${'of Kent '.repeat(row % 5)}`,
    sent: AS_INDEXED[row],
    shelf: row % 7 === 3 ? undefined : 'ABC'[row % 3],
    rank: (row * 37) % 101,
  })),
);

const THEN_BY = [
  { field: 'shelf', order: 'desc' },
  { field: 'rank', type: 'number' },
];

const CONFIG = {
  facets: {
    year: { kind: 'range', endField: 'yearEnd', segments: false },
    day: { kind: 'range', endField: 'dayEnd', precision: 'day', segments: false },
    size: { kind: 'range', endField: 'sizeEnd', valueType: 'number', segments: false },
    sent: { kind: 'range', timeZone: 'America/New_York', segments: false },
  },
  recordFields: ['sent'],
  pageSizes: [100, 7],
  sorts: {
    best: {},
    sent: { field: 'sent' },
    titleThen: { field: 'title', thenBy: THEN_BY },
    bestThen: { thenBy: THEN_BY },
    fitThen: { closestTo: 'year', thenBy: THEN_BY },
    twice: { field: 'rank', type: 'number', thenBy: [{ field: 'rank', type: 'number', order: 'desc' }] },
    ...Object.fromEntries(Object.keys(RANGES).map((name) => [name, { closestTo: name }])),
  },
};

export function describeSortContract(name, backendFor) {
  describe(`sorting on ${name}`, () => {
    let site;

    beforeAll(async () => {
      site = catalogOf([], { ...CONFIG, backend: await backendFor(resolveConfig(CONFIG).schema, RECORDS) });
    }, 300_000);

    it('puts 1910 to 1920, then 1895 to 1930, before 1000 to 2000, for the range 1900 to 1930', async () => {
      const ids = await site.ids('sort=year&f[year]=1900..1930');
      expect(ids.filter((id) => ['r0', 'r1', 'r2'].includes(id))).toEqual(['r1', 'r2', 'r0']);
    });

    it.each(Object.entries(RANGES))('orders by fit to any selection of a %s', async (key, [end, write]) => {
      const property = fc.asyncProperty(selections(end), fc.boolean(), async (selection, missing) => {
        const ranges = selection.map((ends) => ends.map((one) => (one === null ? '' : write(one))).join('..'));
        const filters = [...ranges.map((range) => `f[${key}]=${range}`), ...(missing ? [`missing=${key}`] : [])].join(
          '&',
        );
        const found = await site.ids(filters);
        const expected = byFit(found, (id) => SPANS[id.slice(1)][key], selection, key === 'size');
        const sorted = `${filters}&sort=${key}`;
        expect(await site.ids(sorted)).toEqual(expected);
        if (found.length > 7) expect(await site.ids(`${sorted}&per_page=7&page=2`)).toEqual(expected.slice(7, 14));
      });
      await fc.assert(property, { seed: 13, numRuns: 15 });
    });

    it('goes by fit and not by the words, and takes a union of many ranges as one', async () => {
      const years = Array.from({ length: 15 }, (_, place) => `f[year]=${1900 + 2 * place}`).join('&');
      const expected = byFit(await site.ids(years), (id) => SPANS[id.slice(1)].year, [[1900, 1928]]);
      expect([expected.length > 20, await site.ids(`${years}&sort=year&q=map`)]).toEqual([true, expected]);
    });

    it('has the usual order when there is no selection to fit', async () => {
      expect(await site.ids('sort=year&f[size]=3..9')).toEqual(await site.ids('f[size]=3..9'));
    });

    const byLaterKeys = RECORDS.toSorted((a, b) => (b.shelf ?? '').localeCompare(a.shelf ?? '') || a.rank - b.rank);
    const idsBy = (compare) => byLaterKeys.toSorted(compare).map(({ id }) => id);
    const shortestFirst = (a, b) => a.title.length - b.title.length;

    it.each([
      ['sort=titleThen', idsBy(shortestFirst)],
      ['sort=titleThen&order=desc', idsBy((a, b) => shortestFirst(b, a))],
      ['sort=bestThen', idsBy(() => 0)],
      ['sort=twice', idsBy((a, b) => a.rank - b.rank)],
    ])('lets further keys decide between ties, for %s', async (search, expected) => {
      expect(await site.ids(search)).toEqual(expected);
      expect(await site.ids(`${search}&per_page=7&page=2`)).toEqual(expected.slice(7, 14));
    });

    it('lets further keys decide between equally good matches', async () => {
      const found = await site.ids('sort=bestThen&q=map');
      const best = byLaterKeys.filter(({ title }) => title === 'Map ').map(({ id }) => id);
      const places = found.slice(0, best.length).map((id) => best.indexOf(id));
      expect(places).not.toContain(-1);
      // Each of an engine's two shards scores by its own statistics, so the order may start again once.
      expect(places.filter((place, at) => place < places[at - 1]).length).toBeLessThan(2);
      expect(await site.ids('sort=bestThen&q=map&per_page=7')).toEqual(found.slice(0, 7));
    });

    it('lets further keys decide within a step of closest fit', async () => {
      const found = await site.ids('f[year]=1900..1930');
      const ordered = idsBy(() => 0).filter((id) => found.includes(id));
      const expected = byFit(ordered, (id) => SPANS[id.slice(1)].year, [[1900, 1930]]);
      expect(await site.ids('f[year]=1900..1930&sort=fitThen')).toEqual(expected);
      expect(await site.ids('f[year]=1900..1930&sort=fitThen&per_page=7&page=5')).toEqual(expected.slice(28, 35));
    });

    it('orders timestamps by their instants, and a plain date after those of its day', async () => {
      const sentBy = async (order) =>
        (await site.ids(`sort=sent&order=${order}`)).slice(0, AS_INDEXED.length).map((id) => AS_INDEXED[id.slice(1)]);
      expect(await sentBy('asc')).toEqual(TIMES.toSpliced(-1, 0, '2020-03-08'));
      expect(await sentBy('desc')).toEqual(TIMES.toReversed().toSpliced(-1, 0, '2020-03-08'));
    });
  });
}
