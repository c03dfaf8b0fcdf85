import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rangeFacetView } from '../../server/index.js';

// The reference: records are ISO dates, years or numbers, and a link is read and applied with no code of the package's.
const PRESETS = { 'last-6-months': ['2026-02-28', '2026-08-31'], 'last-5-years': ['2021-08-31', '2026-08-31'] };
const defaultRanges = [
  { type: 'months', value: 6 },
  { type: 'years', value: 5 },
];
const DAY = 86_400_000;
const iso = (instant) => new Date(instant).toISOString().slice(0, 10);

function isBehind(href, record, isNumber) {
  const [value, ...more] = new URLSearchParams(href).getAll('f[x]');
  expect(more).toEqual([]);
  const [from, to = from] = PRESETS[value] ?? value.split('..');
  if (isNumber) return (from === '' || record >= Number(from)) && (to === '' || record <= Number(to));
  const [first, last] = typeof record === 'number' ? [`${record}-01-01`, `${record}-12-31`] : [record, record];
  return last >= from && first <= `${to}~`;
}

const tally = (keys) => [...new Set(keys)].map((key) => [key, keys.filter((one) => one === key).length]);
const positionOf = (record) => (typeof record === 'number' ? record : Number(record.slice(0, 4)));
const floorTo = (value, width, offset = 0) => Math.floor((value - offset) / width) * width + offset;

const ROWS = [
  ([key, count]) => ({ key, doc_count: count }),
  ([val, count]) => ({ val, count }),
  ([year, count]) => ({ year, count: String(count) }),
];
const byWidth = (records, row, width, offset) =>
  tally(records.map((record) => floorTo(positionOf(record), width, offset))).map(row);

const CALENDAR = {
  day: (date) => date,
  week: (date) => iso(Date.parse(date) - ((new Date(date).getUTCDay() + 6) % 7) * DAY),
  month: (date) => `${date.slice(0, 7)}-01`,
  quarter: (date) => `${date.slice(0, 5)}${String(floorTo(Number(date.slice(5, 7)), 3, 1)).padStart(2, '0')}-01`,
  year: (date) => `${date.slice(0, 4)}-01-01`,
};

/** Each shape gives the options for a list of records. */
function shapesAround(position) {
  const row = fc.constantFrom(...ROWS);
  const declared = fc.tuple(row, fc.integer({ min: 1, max: 30 }), fc.nat(29)).map(([make, interval, offset]) => {
    return (records) => ({ interval, x: byWidth(records, make, interval, offset) });
  });
  const undeclared = fc.tuple(row, fc.constantFrom(1, 5, 10, 20, 25, 50, 100)).map(([make, width]) => {
    return (records) => ({ x: byWidth(records, make, width) });
  });
  // The ranges may overlap, leave gaps or be open.
  const ranges = fc
    .tuple(fc.uniqueArray(position, { minLength: 2, maxLength: 70 }), fc.infiniteStream(fc.nat(12)), fc.boolean())
    .map(([cuts, dice, isSolr]) => {
      const edges = [undefined, ...cuts.sort((a, b) => a - b), undefined];
      const pairs = edges.slice(1).flatMap((to, index) => {
        const roll = dice.next().value;
        return roll === 0 ? [] : [[edges[roll === 1 ? Math.max(0, index - 1) : index], to]];
      });
      return (records) => ({
        x: pairs.map(([from, to]) => {
          const count = records.map(positionOf).filter((at) => at >= (from ?? at) && at < (to ?? at + 1)).length;
          return isSolr ? { val: `[${from ?? '*'},${to ?? '*'})`, count } : { key: 'a', from, to, doc_count: count };
        }),
      });
    });
  return [declared, undeclared, ranges];
}

const calendarShape = fc.tuple(fc.constantFrom(...Object.keys(CALENDAR)), fc.boolean()).map(([unit, isDeclared]) => {
  return (records) => ({
    interval: isDeclared ? unit : undefined,
    x: tally(records.map(CALENDAR[unit])).map(([date, count]) => ({
      key: Date.parse(date),
      key_as_string: date,
      doc_count: count,
    })),
  });
});

const year = fc.oneof(fc.integer({ min: 2015, max: 2027 }), fc.integer({ min: 1500, max: 2027 }));
const number = fc.oneof(fc.integer({ min: 100, max: 300 }), fc.integer({ min: -9000, max: 9000 }));
const date = fc
  .oneof(fc.integer({ min: 20_400, max: 20_700 }), fc.integer({ min: -9000, max: 20_700 }))
  .map((day) => iso(day * DAY));
const period = fc.oneof(
  year,
  date,
  date.map((one) => one.slice(0, 7)),
);
const selections = (end) =>
  fc.array(
    fc.oneof(
      end,
      fc.tuple(fc.option(end), fc.option(end)).map((ends) => ends.join('..')),
    ),
    { maxLength: 2 },
  );
const decades = year.map((one) => `${floorTo(one, 10) - 30}..${floorTo(one, 10) + 9}`).map((range) => [range]);
const dateOptions = fc.oneof(
  fc.record({ precision: fc.constantFrom('month', 'day') }),
  fc.constant({ fieldType: 'date' }),
);

it.each([
  ['years', year, shapesAround(year), fc.oneof(selections(period), decades), fc.constant({ defaultRanges })],
  ['numbers', number, shapesAround(number), selections(number), fc.constant({ valueType: 'number' })],
  [
    'dates',
    date,
    [...shapesAround(year), calendarShape, calendarShape],
    fc.oneof(selections(period), decades),
    dateOptions.map((options) => ({ ...options, defaultRanges })),
  ],
])(
  'draws for %s only counts that are the number of records behind their link',
  (name, record, shapes, selection, own) => {
    const seen = { bars: 0, detail: 0 };
    const property = fc.property(
      fc.array(record, { minLength: 1, maxLength: 40 }),
      fc.oneof(...shapes),
      selection,
      own,
      fc.integer({ min: 1, max: 60 }),
      (records, shape, selected, options, numSegments) => {
        const { interval, x } = shape(records);
        const view = rangeFacetView({
          agg: { aggName: 'x' },
          url: `?${new URLSearchParams(selected.map((value) => ['f[x]', value]))}`,
          aggregations: { x: { buckets: x } },
          clock: () => new Date('2026-08-31T12:00:00Z'),
          ...(interval && { interval }),
          numSegments,
          ...options,
        });
        const presets = view.defaultFilters?.ranges.filter(({ count, selected }) => count !== null && !selected) ?? [];
        for (const { href, count } of [...view.items, ...view.detail, ...presets]) {
          const behind = records.filter((one) => isBehind(href, one, name === 'numbers'));
          expect([href, count]).toEqual([href, behind.length]);
        }
        // Leaving everything out would be no answer: buckets with keys always make a chart of all the records.
        const isRanges = x.some((bucket) => bucket.key === 'a' || String(bucket.val).includes(','));
        if (!isRanges && x.length > 1)
          expect(view.items.reduce((sum, { count }) => sum + count, 0)).toBe(records.length);
        expect(view.items.length).toBeLessThanOrEqual(60);
        seen.bars += view.items.length;
        seen.detail += view.detail.filter(({ count }) => count > 0).length;
      },
    );
    fc.assert(property, { seed: 11, numRuns: 200 });
    expect(Math.min(seen.bars, seen.detail)).toBeGreaterThan(20);
  },
);
