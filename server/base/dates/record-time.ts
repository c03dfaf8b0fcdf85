import { MS_PER_DAY } from './calendar.js';
import { fromDayNumber, type RecordDateStyle } from './record-date.js';
import { canonical } from './text/canonical.js';
import { findMentions } from './text/mentions.js';
import { instantInZone } from './zone.js';

const ISO_INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)$/;

/** A quick test, which spares years and plain dates any reading. */
export function mayHoldTime(value: string | number, { numbers }: Pick<RecordDateStyle, 'numbers'>): boolean {
  return /^(?:unix|days)/.test(numbers ?? '') || (typeof value === 'string' && value.includes(':'));
}

/** The instants, in epoch milliseconds, of the times of day in a value that `readRecordDate` can read. */
export function readRecordTimes(text: string, style: RecordDateStyle): number[] {
  if (ISO_INSTANT.test(text)) return [Date.parse(text)];
  const number = Number(text.replace(',', '.'));
  if (!Number.isNaN(number)) return timesInNumber(number, style);
  const found = findMentions(canonical(text, 'en'), { ...style, typed: false, locale: 'en' });
  return typeof found === 'string' ? [] : found.mentions.flatMap(({ instant }) => instant ?? []);
}

function timesInNumber(number: number, { numbers, timeZone }: RecordDateStyle): number[] {
  if (numbers === 'unixMilliseconds') return [Math.round(number)];
  if (numbers === 'unixSeconds') return [Math.round(number * 1000)];
  // A spreadsheet writes the time as a fraction of its day.
  const fraction = number - Math.floor(number);
  if (!numbers?.startsWith('days') || fraction === 0) return [];
  return [instantInZone(Math.round((fromDayNumber(number) + fraction) * MS_PER_DAY), timeZone)];
}
