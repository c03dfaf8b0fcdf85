import { decimalPlaces, nextDown, powerOfTen, shortestStoredAs, withoutDust } from '../base/number.js';
import { optionError } from '../base/options/parse.js';
import { grouped, multiplesOf, type Scale } from '../query/scale.js';
import type { BucketSpan } from './bucket-edges.js';
import { commonDivisor, KEYS_FOR_A_RHYTHM, ROUND_SIZES } from './bucket-width.js';
import { type Bucket, countOf, numberOf } from './buckets.js';

interface Key {
  value: number;
  count: number;
}

// Nobody asks for buckets whose width has more digits, so keys that have are the values themselves.
const MOST_PLACES = 9;
// A float has at most nine digits of its own, and is written with about sixteen when it is taken for a double.
const MOST_FLOAT_DIGITS = 12;
const SCALING_FACTORS = [10, 100, 1_000, 10_000];

const EACH_VALUE: Scale = { stepOf: (value) => value, startOf: (step) => step };

/** Buckets of a field with fractions, in order, and the grid that they lie on. Each runs to just before the next. */
export function spansOfDecimalKeys(
  buckets: readonly Bucket[],
  interval: number | undefined,
  isEachValue: boolean,
): { spans: BucketSpan[]; grid?: Scale } {
  const keys = keysOf(buckets);
  const starts = keys.map(({ value, count }) => ({ value: withoutDust(value), count }));
  const places = starts.reduce((most, { value }) => Math.max(most, decimalPlaces(value)), decimalPlaces(interval ?? 0));
  if (isEachValue || (interval === undefined && places > MOST_PLACES)) {
    return {
      spans: keys.map(({ value, count }) => ({ from: value, to: value, count, isYears: false })),
      grid: EACH_VALUE,
    };
  }
  // Every width has a bucket that starts at 0, so that key alone tells nothing.
  if (interval === undefined && starts.every(({ value }) => value === 0)) return { spans: [] };

  const units = multiplesOf(powerOfTen(-places));
  const steps = starts.map(({ value, count }) => ({ value: units.stepOf(value), count }));
  const size = interval === undefined ? widestLikely(steps) : units.stepOf(interval);
  const grid = grouped(units, size, (steps[0]?.value ?? 0) % size);
  const spans = starts.map(({ value, count }) => {
    const step = grid.stepOf(value);
    if (grid.startOf(step) !== value)
      throw optionError('interval', `the key ${value} does not start a bucket of that width`);
    return { from: value, to: nextDown(grid.startOf(step + 1)), count, isYears: false };
  });
  return { spans, grid };
}

function keysOf(buckets: readonly Bucket[]): Key[] {
  const keys = buckets.flatMap((bucket) => {
    const value = numberOf(bucket);
    return value === undefined ? [] : { value, count: countOf(bucket) ?? 0 };
  });
  const asWritten = undoRounding(keys.map(({ value }) => value));
  return keys.map(({ value, count }) => ({ value: asWritten(value), count })).sort((a, b) => a.value - b.value);
}

/** OpenSearch gives the float 9.99 as 9.989999771118164, and the scaled_float 0.7 as 0.7000000000000001. */
function undoRounding(values: readonly number[]): (value: number) => number {
  const isLong = (value: number): boolean => Number(value.toPrecision(MOST_FLOAT_DIGITS)) !== value;
  if (values.every((value) => Math.fround(value) === value) && values.some(isLong))
    return (value) => shortestStoredAs(value, Math.fround);
  const isScaledBy = (factor: number): boolean =>
    values.every((value) => Math.round(value * factor) * (1 / factor) === value);
  return SCALING_FACTORS.some(isScaledBy) ? withoutDust : (value) => value;
}

/** In units of the keys' last digit. Too wide a guess only makes the bars coarser, as for whole numbers. */
function widestLikely(keys: readonly Key[]): number {
  const first = keys[0]?.value ?? 0;
  const rhythm = keys.reduce((size, { value }) => commonDivisor(size, value - first), 0);
  // Only a histogram has empty buckets. One may start at 0.25 and go by 0.5, but 4.99, 9.99 and 14.99 are prices.
  const isHistogram = keys.some(({ count }) => count === 0);
  const isEven = keys.length >= KEYS_FOR_A_RHYTHM && (20 * first) % rhythm === 0;
  if (rhythm > 0 && (isHistogram || isEven)) return rhythm;
  return [2, ...ROUND_SIZES].findLast((size) => keys.every(({ value }) => value % size === 0)) ?? 1;
}
