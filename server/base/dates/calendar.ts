/** Days since 1970-01-01 in the proleptic Gregorian calendar, which has a year 0. */
export type Day = number;

export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

/** Years run from -MAX_YEAR to MAX_YEAR, so that every day fits a 32-bit integer. */
export const MAX_YEAR = 999_999;

export const MS_PER_DAY = 86_400_000;

// The calendar repeats every 400 years, so Date can serve years far outside its own range.
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;
const ANCHOR_YEAR = 2000;
const ANCHOR_DAY = Date.UTC(ANCHOR_YEAR, 0, 1) / MS_PER_DAY;

/** A month or day past its end rolls over: month 13 is January of the next year. */
export function toDay(year: number, month = 1, day = 1): Day {
  const cycles = Math.floor((year - ANCHOR_YEAR) / CYCLE_YEARS);
  return Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day) / MS_PER_DAY + cycles * CYCLE_DAYS;
}

export function fromDay(day: Day): CalendarDate {
  const cycles = Math.floor((day - ANCHOR_DAY) / CYCLE_DAYS);
  const date = new Date((day - cycles * CYCLE_DAYS) * MS_PER_DAY);
  return { year: date.getUTCFullYear() + cycles * CYCLE_YEARS, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function yearOf(day: Day): number {
  return fromDay(day).year;
}

export function daysInMonth(year: number, month: number): number {
  return toDay(year, month + 1) - toDay(year, month);
}

/** Clamps to the end of a shorter month: 31 August less 6 months is 28 February. */
export function monthsBefore(today: Day, months: number): Day {
  const { year, month, day } = fromDay(today);
  const firstOfMonth = toDay(year, month - months);
  const lastOfMonth = toDay(year, month - months + 1) - 1;
  return Math.min(firstOfMonth + day - 1, lastOfMonth);
}
