import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planHistogram } from '../../server/query/histogram.js';
import { MAX_NUMBER } from '../../server/query/scale.js';

const request = {
  type: 'histogram',
  field: { type: 'integer', name: 'n' },
  match: 'overlap',
  segments: 45,
  selection: [],
};
const years = (from, to, count) => Array.from({ length: to - from + 1 }, (_, index) => [from + index, count]);
const value = fc.oneof(fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: -MAX_NUMBER, max: MAX_NUMBER }));
const distributions = fc.uniqueArray(fc.tuple(value, fc.integer({ min: 1, max: 9999 })), {
  minLength: 1,
  selector: ([at]) => at,
});

it('plans at most 60 bars that follow each other, hold every value, and are equally wide from a round number', () => {
  const property = fc.property(distributions, fc.integer({ min: 1, max: 60 }), (distribution, segments) => {
    const { overview } = planHistogram({ ...request, segments }, distribution);
    expect(overview.length).toBeLessThanOrEqual(60);
    for (const [index, bar] of overview.slice(1).entries()) expect(bar.from).toBe(overview[index].to + 1);
    for (const [at] of distribution)
      expect(overview.filter(({ from, to }) => (from ?? at) <= at && at <= (to ?? at))).toHaveLength(1);

    const whole = overview.filter(({ from, to }) => from !== null && to !== null && Math.max(-from, to) < MAX_NUMBER);
    const widths = new Set(whole.map(({ from, to }) => to - from + 1));
    expect(widths.size).toBeLessThanOrEqual(1);
    for (const width of widths)
      expect([String(width).replace(/0+$/, ''), Math.abs(whole[0].from % width)]).toEqual([
        expect.stringMatching(/^[125]$/),
        0,
      ]);
  });
  fc.assert(property, { seed: 60, numRuns: 300 });
});

it('divides any closed selection exactly, clipping the first and last bar', () => {
  const property = fc.property(distributions, value, value, (distribution, a, b) => {
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    fc.pre(from < to);
    const { detail } = planHistogram({ ...request, selection: [{ from, to }] }, distribution);
    expect([detail[0].from, detail.at(-1).to]).toEqual([from, to]);
    expect(detail.length).toBeLessThanOrEqual(60);
  });
  fc.assert(property, { seed: 61, numRuns: 300 });
});

it('keeps a junk year off the axis even when a third of the records have it', () => {
  const { overview } = planHistogram(request, [[0, 500], ...years(1950, 2020, 14)]);
  expect(overview.slice(0, 2)).toEqual([
    { from: null, to: 1949 },
    { from: 1950, to: 1951 },
  ]);
});

it('keeps a long thin tail on the axis when one year has most records', () => {
  const { overview } = planHistogram(request, [[1856, 40_000], ...years(1857, 2012, 3)]);
  expect(overview.at(-1)).toEqual({ from: 2010, to: 2014 });
});

it('plans for any fractions bars that hold each value once, on either scale', () => {
  const fraction = fc.oneof(
    fc.double({ min: -MAX_NUMBER, max: MAX_NUMBER, noNaN: true }).map((number) => number + 0),
    fc.integer({ min: -999, max: 99_999 }).map((thousandths) => thousandths / 1000),
  );
  const values = fc.uniqueArray(fraction, { minLength: 1 });
  const property = fc.property(values, fraction, fraction, fc.constantFrom('linear', 'log'), (numbers, a, b, scale) => {
    const selection = [{ from: Math.min(a, b), to: Math.max(a, b) }];
    const asked = { ...request, field: { type: 'decimal', name: 'n' }, scale, selection };
    const distribution = numbers.map((number) => [number, 1]);
    const { overview, detail } = planHistogram(asked, distribution, { hasFractions: true });
    const holders = (bars, at) => bars.filter(({ from, to }) => (from ?? at) <= at && at <= (to ?? at)).length;
    expect(Math.max(overview.length, detail.length)).toBeLessThanOrEqual(60);
    for (const at of numbers) expect(holders(overview, at)).toBe(1);
    for (const at of detail.length > 0 ? [...numbers, a, b] : [])
      expect(holders(detail, at)).toBe(holders(selection, at));
  });
  fc.assert(property, { seed: 62, numRuns: 500 });
});

it('plans 12 to 60 bars for any period of 12 days or more', () => {
  const field = { type: 'date', name: 'day', timeZone: 'UTC', precision: 'day' };
  const yearOf = (day) => new Date(day * 86_400_000).getUTCFullYear();
  const length = fc.oneof(fc.integer({ min: 12, max: 400 }), fc.integer({ min: 400, max: 6000 }));
  const property = fc.property(fc.integer({ min: -9000, max: 9000 }), length, (from, days) => {
    const to = from + days - 1;
    const distribution = years(yearOf(from), yearOf(to), 1);
    const { overview } = planHistogram({ ...request, field }, distribution, { usedDays: { from, to } });
    expect(overview.length).toBeGreaterThanOrEqual(12);
    expect(overview.length).toBeLessThanOrEqual(60);
    expect([overview[0].from <= from, overview.at(-1).to >= to]).toEqual([true, true]);
  });
  fc.assert(property, { seed: 63, numRuns: 500 });
});
