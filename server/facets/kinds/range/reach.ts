import type { RangeField } from '../../../query/field.js';
import type { Interval } from '../../../query/filter.js';
import { areHalfOpen } from '../../../query/histogram.js';
import { MONTHS, REAL_LINE, roundNumbers, scaleOf, valueLimits, valuesAt, WHOLE_LINE } from '../../../query/scale.js';

const WHOLE_WIDTHS = [1, 10, 100];
const ALL_WIDTHS = roundNumbers(1e-9, 100).filter((_, place) => place % 3 === 0);

/** What an overview covers: its `extent`, or the very days where its bars are shorter than years. */
export function coveredBy(overview: readonly Interval[], extent: [number, number], field: RangeField): Interval {
  const whole = valuesAt(field, ...extent);
  const [first, second] = overview;
  const { from = null } = first ?? {};
  const { to = null } = overview.at(-1) ?? {};
  if (field.type !== 'date' || from === null || to === null) return whole;
  const isShort = (second?.from ?? to + 1) - from < 365;
  return isShort ? { from, to } : whole;
}

/** The smallest month, year, decade or century that is more than a range. For numbers, the smallest power of ten. */
export function periodAround(
  { from, to }: { from: number; to: number },
  overview: readonly Interval[],
  field: RangeField,
): Interval | undefined {
  const [lowest, highest] = valueLimits(field);
  const hasFractions = areHalfOpen(overview);
  const { before } = hasFractions ? REAL_LINE : WHOLE_LINE;
  // One number alone has no width to go by.
  const widths = hasFractions && from < to ? ALL_WIDTHS : WHOLE_WIDTHS;
  const scales = [
    ...(field.type === 'date' && field.precision === 'day' ? [MONTHS] : []),
    ...widths.map((width) => scaleOf(field, width)),
  ];
  return scales
    .map((scale) => ({
      from: Math.max(lowest, scale.startOf(scale.stepOf(from))),
      to: Math.min(highest, before(scale.startOf(scale.stepOf(from) + 1))),
    }))
    .find((period) => period.to >= to && (period.from < from || period.to > to));
}
