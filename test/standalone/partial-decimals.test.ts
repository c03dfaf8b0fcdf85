import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openSearchRange, rangeFacetView, readRangeSelection, solrRange } from '../../server/index.js';
import { isInRange } from '../support/ranges.js';

const facet = (selected, more = {}) => ({
  agg: { aggName: 'price' },
  valueType: 'number',
  url: `?${new URLSearchParams(selected ? { 'f[price]': selected } : {})}`,
  ...more,
});
const tally = (keys) => [...new Set(keys)].map((key) => ({ key, doc_count: keys.filter((one) => one === key).length }));

it('leads from a bar over rows of GROUP BY price to its records', () => {
  const rows = [4.99, 9.99, 14.99, 19.99].map((price) => ({ price: String(price), count: '133' }));
  const [{ value, count }] = rangeFacetView(facet('', { aggregations: { price: rows } })).items;
  const [{ from, to, below }] = readRangeSelection(facet(value)).ranges;
  expect([value, count, from, below]).toEqual(['4.5..<5', 133, 4.5, 5]);
  expect([4.99, 4.999999999999999, 5].map((price) => price <= to)).toEqual([true, true, false]);
});

it('asks the engines for the very numbers', () => {
  expect(openSearchRange(facet('9.5..<10')).filter).toEqual({ range: { price: { gte: 9.5, lt: 10 } } });
  expect(solrRange(facet('9.5..<10', { fieldType: 'decimal' })).fq).toMatch(/}price:\[9.5 TO 10}$/);
});

/** As an engine works out a histogram's keys, dust and all. */
const histogram = (cents, width) => tally(cents.map((one) => Math.floor(one / width))).map(keyAt(width));
const keyAt = (width) => (bucket) => ({ ...bucket, key: bucket.key * (width / 100) });
const width = fc.constantFrom(1, 5, 10, 25, 50, 250, 1000);
const SHAPES = [
  fc.constant((cents) => ({ buckets: tally(cents.map((one) => one / 100)) })),
  fc.constant((cents) => ({ buckets: tally(cents.map((one) => Math.fround(one / 100))) })),
  width.map((size) => (cents) => ({ buckets: histogram(cents, size) })),
  fc
    .integer({ min: 1, max: 300 })
    .map((size) => (cents) => ({ buckets: histogram(cents, size), interval: size / 100 })),
  width.map((size) => (cents) => ({
    buckets: [undefined, 0, size, 2 * size, 5 * size].map((from, at, edges) => ({
      from: from && from / 100,
      to: edges[at + 1] && edges[at + 1] / 100,
      doc_count: cents.filter((one) => one >= (from ?? one) && one < (edges[at + 1] ?? Infinity)).length,
    })),
  })),
];

it('draws for fractions only counts that are the number of records behind their link', () => {
  const seen = { bars: 0, detail: 0 };
  const property = fc.property(
    fc.array(fc.integer({ min: -500, max: 4000 }), { minLength: 1, maxLength: 60, size: 'max' }),
    fc.oneof(...SHAPES),
    fc.constantFrom('', '10..<20', '0..5', '2.5..', '..<7.25'),
    fc.constantFrom('linear', 'log'),
    (cents, shape, selected, scale) => {
      const { buckets, interval } = shape(cents);
      const options = { aggregations: { price: { buckets } }, fieldType: 'decimal', interval, scale };
      const { items, detail } = rangeFacetView(facet(selected, options));
      for (const { value, count } of [...items, ...detail]) {
        expect([value, count]).toEqual([value, cents.filter((one) => isInRange(value, one / 100)).length]);
        expect(value).not.toMatch(/\.\d{4}/);
      }
      if (buckets.length > 1) expect(items.reduce((sum, { count }) => sum + count, 0)).toBe(cents.length);
      seen.bars += items.length;
      seen.detail += detail.length;
    },
  );
  fc.assert(property, { seed: 17, numRuns: 300, unbiased: true });
  expect(Math.min(seen.bars, seen.detail)).toBeGreaterThan(500);
});

it.each([
  ['day', 1, 40, '2020-01-06'],
  ['week', 7, 40, '2020-01-06..2020-01-12'],
])('draws a short period from buckets of a %s', (interval, days, bars, first) => {
  const buckets = Array.from({ length: bars }, (_, at) => ({
    key_as_string: new Date(Date.UTC(2020, 0, 6 + at * days)).toISOString(),
    doc_count: 1,
  }));
  const options = { valueType: 'date', precision: 'day', interval, aggregations: { price: { buckets } } };
  const { items } = rangeFacetView(facet('', options));
  expect([items.length, items[0].value]).toEqual([bars, first]);
});
