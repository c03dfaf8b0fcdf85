import { fromDay, MAX_YEAR, toDay, yearOf } from '../base/dates/calendar.js';
import { decimalPlaces, nextDown, nextUp, powerOfTen, withoutDust, withoutNegativeZero } from '../base/number.js';
import type { RangeField } from './field.js';

/** Cuts a field's values into numbered steps: months, decades, hundreds, tenths. */
export interface Scale {
  stepOf(value: number): number;
  /** The first value of a step. */
  startOf(step: number): number;
}

/** Which values are neighbours. An interval includes both ends, so one that stops short of 20 ends just before it. */
export interface Line {
  before(value: number): number;
  after(value: number): number;
}

export const WHOLE_LINE: Line = { before: (value) => value - 1, after: (value) => value + 1 };
export const REAL_LINE: Line = { before: nextDown, after: nextUp };

/** The 20 at which an interval that ends just before 20 stops. Undefined for an end that is a number in its own right. */
export function excludedEnd(to: number): number | undefined {
  const next = nextUp(to);
  return to === -Number.MIN_VALUE || (withoutDust(next) === next && withoutDust(to) !== to) ? next : undefined;
}

/** Steps of `size` steps of another scale, of which one starts with its step `origin`. */
export function grouped({ stepOf, startOf }: Scale, size: number, origin = 0): Scale {
  return {
    stepOf: (value) => Math.floor((stepOf(value) - origin) / size),
    startOf: (step) => startOf(step * size + origin),
  };
}

export const MONDAY = toDay(1970, 1, 5);

export const DAYS: Scale = { stepOf: (day) => day, startOf: (step) => step };
export const WEEKS = grouped(DAYS, 7, MONDAY);

export const MONTHS: Scale = {
  stepOf(day) {
    const { year, month } = fromDay(day);
    return year * 12 + month - 1;
  },
  startOf: (step) => toDay(Math.floor(step / 12), step - Math.floor(step / 12) * 12 + 1),
};

export const YEARS: Scale = { stepOf: yearOf, startOf: (step) => toDay(step) };

/** Steps from the multiples of a width. The third step of 0.1 starts at 0.3, and not at 0.30000000000000004. */
export function multiplesOf(width: number): Scale {
  const divisor = powerOfTen(decimalPlaces(width));
  const units = Math.round(width * divisor);
  // Dividing one whole number by another gives the very double that its decimal is read as.
  const startOf = (step: number): number => withoutNegativeZero((step * units) / divisor);
  return {
    startOf,
    stepOf(value) {
      const step = Math.floor(value / width);
      if (startOf(step) > value) return step - 1;
      return startOf(step + 1) <= value ? step + 1 : withoutNegativeZero(step);
    },
  };
}

const ROUND_DIGITS = [1, 2, 5];

/** Steps from 1, 2, 5, 10, 20, 50 and so on, and from 0.5, 0.2, 0.1 downwards. Zero and below have none. */
export const ROUND_NUMBERS: Scale = {
  stepOf(value) {
    if (value <= 0) return -Infinity;
    const [digits = '', exponent] = value.toExponential().split('e');
    return 3 * Number(exponent) + ROUND_DIGITS.findLastIndex((digit) => digit <= Number(digits[0]));
  },
  startOf(step) {
    const exponent = Math.floor(step / 3);
    return Number(`${ROUND_DIGITS[step - 3 * exponent]}e${exponent}`);
  },
};

/** Those of 1, 2 and 5 times a power of ten that lie from `least` to `most`, going up. */
export function roundNumbers(least: number, most: number): number[] {
  const first = ROUND_NUMBERS.stepOf(nextDown(least)) + 1;
  const length = ROUND_NUMBERS.stepOf(most) - first + 1;
  return Array.from({ length }, (_, index) => ROUND_NUMBERS.startOf(first + index));
}

/** Whole numbers stay well inside the range where a double is exact, whatever the width of a bar. */
export const MAX_NUMBER = 999_999_999_999_999;

export const ROUND_WIDTHS = roundNumbers(1, 5e15);

/** Steps of `width` years for a date field, or of `width` in numbers. */
export function scaleOf({ type }: Pick<RangeField, 'type'>, width = 1): Scale {
  return type === 'date' ? grouped(YEARS, width) : multiplesOf(width);
}

/** Where a value lies on the axis: at its year, or at the number itself. */
export function positionOf({ type }: Pick<RangeField, 'type'>, value: number): number {
  return type === 'date' ? yearOf(value) : value;
}

/** The values from one position to another. */
export function valuesAt(
  { type }: Pick<RangeField, 'type'>,
  first: number,
  last: number,
): { from: number; to: number } {
  return type === 'date' ? { from: toDay(first), to: toDay(last + 1) - 1 } : { from: first, to: last };
}

/** The lowest and highest value that a field can hold, and so that a link can name. */
export function valueLimits({ type }: Pick<RangeField, 'type'>): [number, number] {
  return type === 'date' ? [toDay(-MAX_YEAR), toDay(MAX_YEAR + 1) - 1] : [-MAX_NUMBER, MAX_NUMBER];
}
