import { type Day, toDay } from './calendar.js';
import { type DateFault, firstDay, lastDay, makePeriod, type Period } from './period.js';
import { readDateText } from './text/read.js';
import type { DateStyle } from './text/style.js';
import { dayInZone } from './zone.js';

export type DaySpan = [from: Day, to: Day];

export interface RecordDateStyle extends Omit<DateStyle, 'typed' | 'locale'> {
  timeZone: string;
  /** Numbers count days as spreadsheets do, and are not years. */
  dayNumbers?: boolean;
}

const YEAR = /^[+-]?\d{1,7}$/;
const ISO_DAY = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[1-3]\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const DAY_NUMBER = /^\d{1,6}(?:[.,]\d+)?$/;
const HUGE_NUMBER = /^[+-]?\d{7,}(?:\.\d+)?(?:e\+?\d+)?$|^[+-]?\d(?:\.\d+)?e\+\d+$/;

/** Spreadsheets count a 29 February 1900 that never was, as day 60. */
export function fromDayNumber(dayNumber: number): Day {
  return toDay(1899, 12, dayNumber < 61 ? 31 : 30) + Math.floor(dayNumber);
}

function spansOf(period: Period | DateFault): DaySpan[] | DateFault {
  return typeof period === 'string' ? period : [[firstDay(period), lastDay(period)]];
}

/** The dates and spans in a record's value, as days. Years and ISO dates, the bulk of most files, take a short cut. */
export function readRecordDate(text: string, style: RecordDateStyle): DaySpan[] | DateFault {
  if (style.dayNumbers && DAY_NUMBER.test(text)) {
    const day = fromDayNumber(Number.parseInt(text, 10));
    return [[day, day]];
  }
  if (YEAR.test(text)) return spansOf(makePeriod(Number(text)));

  const [, year, month, dayOfMonth, offset] = ISO_DAY.exec(text) ?? [];
  if (year) {
    const spans = spansOf(makePeriod(Number(year), Number(month), Number(dayOfMonth)));
    if (!offset || typeof spans === 'string') return spans;
    const instant = Date.parse(text);
    if (Number.isNaN(instant)) return 'impossible';
    const day = dayInZone(instant, style.timeZone);
    return [[day, day]];
  }

  const extents = readDateText(text, { ...style, typed: false, locale: 'en' });
  if (typeof extents === 'string') return HUGE_NUMBER.test(text) ? 'tooLarge' : extents;
  return extents.map(({ first, last }) => [firstDay(first), lastDay(last)]);
}
