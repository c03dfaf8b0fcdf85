import { fromDay, MAX_YEAR, toDay, yearOf } from '../base/dates/calendar.js';
import type { RangeField } from './field.js';

/** Cuts a field's values into numbered steps of equal width: months, decades, hundreds. */
export interface Scale {
  stepOf(value: number): number;
  /** The first value of a step. */
  startOf(step: number): number;
}

export const DAYS: Scale = { stepOf: (day) => day, startOf: (step) => step };

export const MONTHS: Scale = {
  stepOf(day) {
    const { year, month } = fromDay(day);
    return year * 12 + month - 1;
  },
  startOf: (step) => toDay(Math.floor(step / 12), step - Math.floor(step / 12) * 12 + 1),
};

/** Whole numbers stay well inside the range where a double is exact, whatever the width of a bar. */
export const MAX_NUMBER = 999_999_999_999_999;

/** Steps of `width` years for a date field, or of `width` numbers. With a width of 1, steps are axis positions. */
export function scaleOf({ type }: Pick<RangeField, 'type'>, width = 1): Scale {
  return type === 'date'
    ? { stepOf: (day) => Math.floor(yearOf(day) / width), startOf: (step) => toDay(step * width) }
    : { stepOf: (value) => Math.floor(value / width), startOf: (step) => step * width };
}

/** The lowest and highest value that a field can hold, and so that a link can name. */
export function valueLimits({ type }: Pick<RangeField, 'type'>): [number, number] {
  return type === 'date' ? [toDay(-MAX_YEAR), toDay(MAX_YEAR + 1) - 1] : [-MAX_NUMBER, MAX_NUMBER];
}
