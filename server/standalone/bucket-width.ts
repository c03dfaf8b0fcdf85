import { firstDay, lastDay } from '../base/dates/period.js';
import { optionError } from '../base/options/parse.js';
import type { RangeField } from '../query/field.js';
import { DAYS, grouped, MONDAY, MONTHS, type Scale, scaleOf } from '../query/scale.js';
import type { BucketSpan } from './bucket-edges.js';
import { type Bucket, countOf, getKey, numberOf, periodOf } from './buckets.js';

/** So many days, months, or steps of the axis: years or numbers. */
export interface Width {
  unit: 'day' | 'month' | 'position';
  size: number;
}

export const NAMED_WIDTHS = {
  day: { unit: 'day', size: 1 },
  week: { unit: 'day', size: 7 },
  month: { unit: 'month', size: 1 },
  quarter: { unit: 'month', size: 3 },
  year: { unit: 'position', size: 1 },
} as const satisfies Record<string, Width>;

export type BucketInterval = number | keyof typeof NAMED_WIDTHS;

export function widthOf(interval: BucketInterval): Width {
  return typeof interval === 'number' ? { unit: 'position', size: interval } : NAMED_WIDTHS[interval];
}

/** What is known of the buckets' width before their keys are looked at. */
export interface KnownWidth {
  /** By the `interval` option. */
  given?: Width;
  /** By the engine's answer. */
  stated?: Width;
}

/** Where a bucket starts, and how far its key alone says that it reaches. */
interface Start extends BucketSpan {
  from: number;
  to: number;
  key: unknown;
  /** Whether it comes from one of OpenSearch's date histograms. */
  isCalendar?: boolean;
}

// Fewer keys than this often lie evenly by chance.
export const KEYS_FOR_A_RHYTHM = 4;
export const ROUND_SIZES = Array.from({ length: 14 }, (_, power) =>
  [5, 10, 20, 25].map((size) => size * 10 ** power),
).flat();

/** Buckets that a key names, in order, and the grid that they lie on. */
export function spansOfKeys(
  buckets: readonly Bucket[],
  field: RangeField,
  known: KnownWidth,
): { spans: BucketSpan[]; grid?: Scale } {
  const starts = buckets.flatMap((bucket) => startOf(bucket, field) ?? []).sort((a, b) => a.from - b.from);
  const width = knownWidth(starts, field, known);
  // Every width has a bucket that starts at 0, so that key alone tells nothing.
  if (!width && field.type !== 'date' && starts.every(({ from }) => from === 0)) return { spans: [] };
  const grid = gridOf(width ?? widestLikely(starts, field), starts, field);
  const spans = starts.map(({ from, to, count, isYears }) => {
    const step = grid.stepOf(from);
    return { from: grid.startOf(step), to: Math.max(to, grid.startOf(step + 1) - 1), count, isYears };
  });
  return { spans, grid };
}

function startOf(bucket: Bucket, field: RangeField): Start | undefined {
  const named = { key: getKey(bucket), count: countOf(bucket) ?? 0 };
  if (field.type !== 'date') {
    const value = numberOf(bucket);
    return value === undefined ? undefined : { ...named, from: value, to: value, isYears: false };
  }
  const read = periodOf(bucket, field.timeZone);
  if (!read) return undefined;
  const isCalendar = !read.isYear && bucket.key_as_string !== undefined;
  return { ...named, from: firstDay(read.period), to: lastDay(read.period), isYears: read.isYear, isCalendar };
}

function unitScale(unit: Width['unit'], field: RangeField): Scale {
  return { day: DAYS, month: MONTHS, position: scaleOf(field) }[unit];
}

/** Steps of this width, of which one begins at the first key. */
function gridOf({ unit, size }: Width, starts: readonly Start[], field: RangeField): Scale {
  const units = unitScale(unit, field);
  const offset = ((units.stepOf(starts[0]?.from ?? 0) % size) + size) % size;
  return grouped(units, size, offset);
}

function offGrid(width: Width, starts: readonly Start[], field: RangeField): Start | undefined {
  const grid = gridOf(width, starts, field);
  return starts.find(({ from }) => grid.startOf(grid.stepOf(from)) !== from);
}

function knownWidth(starts: readonly Start[], field: RangeField, { given, stated }: KnownWidth): Width | undefined {
  const stray = given && offGrid(given, starts, field);
  if (!stray) return given ?? stated;
  if (stated) return stated;
  throw optionError('interval', `the key ${stray.key} does not start a bucket of that width`);
}

/**
 * Keys do not say how wide their buckets are, so we take the widest that a host is likely to have asked for.
 * Too wide a width only makes the bars coarser, while too narrow a one makes their counts wrong.
 */
function widestLikely(starts: readonly Start[], field: RangeField): Width {
  const units = field.type === 'date' ? (['position', 'month'] as const) : (['position'] as const);
  const unit = units.find((one) => !offGrid({ unit: one, size: 1 }, starts, field)) ?? 'day';
  const steps = [...new Set(starts.map(({ from }) => unitScale(unit, field).stepOf(from)))];
  const [first = 0] = steps;
  // Only a histogram has empty buckets.
  const isHistogram = steps.length > 1 && starts.some(({ count }) => count === 0);
  if (isHistogram || steps.length >= KEYS_FOR_A_RHYTHM)
    return { unit, size: steps.reduce((size, step) => commonDivisor(size, step - first), 0) };

  const divides = (size: number, origin = 0): boolean => steps.every((step) => (step - origin) % size === 0);
  if (unit === 'day') return { unit, size: divides(7, MONDAY) ? 7 : 1 };
  if (unit === 'month') return { unit, size: divides(3) ? 3 : 1 };
  if (field.type !== 'date') return { unit, size: ROUND_SIZES.findLast((size) => divides(size)) ?? 1 };
  // A calendar interval is never more than a year.
  if (starts.every(({ isCalendar }) => isCalendar)) return { unit, size: 1 };
  // The year 2000 alone is no sign of millennia.
  const sizes = ROUND_SIZES.filter((size) => steps.length > 1 || size <= 100);
  return { unit, size: sizes.findLast((size) => divides(size)) ?? 1 };
}

export function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
