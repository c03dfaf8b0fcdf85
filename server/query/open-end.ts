// A span that is still going on is stored as ending in 9999, and each search ends it on the day of that search.
// So an index never ages. A span that has yet to start is the day of its start.
import { type Day, toDay } from '../base/dates/calendar.js';
import { dayInZone } from '../base/dates/zone.js';
import type { DateField, Field } from './field.js';

export const OPEN_YEAR = 9999;
/** The end that an open span is stored with. */
export const OPEN_END: Day = toDay(OPEN_YEAR + 1) - 1;

export type OpenField = DateField & Required<Pick<DateField, 'openEnd'>>;

export function hasOpenEnds(field: Field): field is OpenField {
  return field.type === 'date' && field.openEnd !== undefined;
}

/** Whether a span with these years is still going on. An end of 0 is a real year only where the span starts no later. */
export function isOpenSpan({ openEnd }: OpenField, startYear: number, endYear: number | undefined): boolean {
  if (startYear >= OPEN_YEAR) return false;
  return endYear === undefined ? openEnd === 'missing' : endYear === OPEN_YEAR || (endYear === 0 && startYear > 0);
}

/** `now` is the query's. */
export function todayIn({ timeZone }: DateField, now = Date.now()): Day {
  return dayInZone(now, timeZone);
}
