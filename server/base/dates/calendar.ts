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

// These sums count years from March, which puts a leap day last. Every five months from then have 153 days. A page has
// thousands of dates, and Date would take ten times as long.
const MEAN_YEAR = 365.2425;
const FIRST_OF_MARCH_0 = -719_468;

function firstOfMarch(year: number): Day {
  return FIRST_OF_MARCH_0 + 365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysFromMarch(months: number): number {
  return Math.floor((153 * months + 2) / 5);
}

/** A month or day past its end rolls over: month 13 is January of the next year. */
export function toDay(year: number, month = 1, day = 1): Day {
  const years = Math.floor((month - 3) / 12);
  return firstOfMarch(Math.floor(year) + years) + daysFromMarch(month - 3 - 12 * years) + day - 1;
}

export function fromDay(given: Day): CalendarDate {
  const day = Math.floor(given);
  // Leap days keep a year's start within two days of the mean.
  const estimate = Math.floor((day - FIRST_OF_MARCH_0 + 2) / MEAN_YEAR);
  const year = day < firstOfMarch(estimate) ? estimate - 1 : estimate;
  const dayOfYear = day - firstOfMarch(year);
  const months = Math.floor((5 * dayOfYear + 2) / 153);
  const isNextYear = months >= 10;
  return {
    year: isNextYear ? year + 1 : year,
    month: isNextYear ? months - 9 : months + 3,
    day: dayOfYear - daysFromMarch(months) + 1,
  };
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
