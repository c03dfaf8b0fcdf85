import { type Day, toDay } from './calendar.js';
import { type DateFault, firstDay, lastDay, makePeriod, type Period } from './period.js';
import { readDateText } from './text/read.js';
import { type DateStyle, fullYear } from './text/style.js';
import { dayInZone } from './zone.js';

export type DaySpan = [from: Day, to: Day];

/** What a number with nothing round it can stand for. */
export const NUMBER_MEANINGS = [
  'years',
  'shortYears',
  'yearMonths',
  'days',
  'daysOrYears',
  'unixSeconds',
  'unixMilliseconds',
] as const;
export type NumberMeaning = (typeof NUMBER_MEANINGS)[number];

export interface RecordDateStyle extends Omit<DateStyle, 'typed' | 'locale'> {
  timeZone: string;
  numbers?: NumberMeaning;
}

const YEAR = /^[+-]?\d{1,7}$/;
const ISO_DAY = /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[1-3]\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const NUMBER = /^-?\d{1,15}(?:[.,]\d+)?$/;
/** A year that a spreadsheet has formatted as a quantity: 1,905.00, 1 905 or 1.905E+03. */
export const FORMATTED_YEAR = /^(1|2(?=.0))[,.\s'’](\d{3})(?:[,.]0{1,2}|0*e\+?0*3)?$/i;
/** What databases and spreadsheets write for no date: 0000-00-00, and day 0 as 1/0/1900. */
const ZERO_DATE = /^(?:0000[-/.]?00[-/.]?00|00?[-/.]00?[-/.](?:0000|00)|(?:0?1[-/.]00?|00?[-/.]0?1)[-/.]1900)(?!\d)/;
const LAST_DAY_NUMBER = 2_958_465;
const LAST_INSTANT = 8e15;
const HUGE_NUMBER = /^[+-]?\d{7,}(?:\.\d+)?(?:e\+?\d+)?$|^[+-]?\d(?:\.\d+)?e\+\d+$/;

/** Spreadsheets count a 29 February 1900 that never was, as day 60. */
export function fromDayNumber(dayNumber: number): Day {
  return toDay(1899, 12, dayNumber > 0 && dayNumber < 61 ? 31 : 30) + Math.floor(dayNumber);
}

function spansOf(period: Period | DateFault): DaySpan[] | DateFault {
  return typeof period === 'string' ? period : [[firstDay(period), lastDay(period)]];
}

const oneDay = (day: Day): DaySpan[] => [[day, day]];

/** Undefined leaves the number to be read as any text is. */
function readAsMeant(number: number, style: RecordDateStyle): DaySpan[] | DateFault | undefined {
  const { numbers, shortYearsFrom, timeZone } = style;
  switch (numbers) {
    case 'shortYears':
      if (shortYearsFrom === undefined || number < 0 || number > 99 || !Number.isInteger(number)) return undefined;
      return spansOf(makePeriod(fullYear(number, shortYearsFrom)));
    case 'yearMonths':
      if (number < 100_000 || number > 999_999 || !Number.isInteger(number)) return undefined;
      return spansOf(makePeriod(Math.floor(number / 100), number % 100 || undefined));
    case 'days':
    case 'daysOrYears':
      if (number === 0) return 'unreadable';
      if (Math.abs(number) > LAST_DAY_NUMBER || (numbers === 'daysOrYears' && number < 10_000)) return undefined;
      return oneDay(fromDayNumber(number));
    case 'unixSeconds':
    case 'unixMilliseconds': {
      const instant = numbers === 'unixSeconds' ? number * 1000 : number;
      // 0 and -1 stand for no time, not for 1970.
      if (Math.abs(number) <= 1) return 'unreadable';
      return Math.abs(instant) > LAST_INSTANT ? 'tooLarge' : oneDay(dayInZone(instant, timeZone));
    }
    default:
      return undefined;
  }
}

/** The dates and spans in a record's value, as days. Years and ISO dates, the bulk of most files, take a short cut. */
export function readRecordDate(text: string, style: RecordDateStyle): DaySpan[] | DateFault {
  const meant = style.numbers && NUMBER.test(text) && readAsMeant(Number(text.replace(',', '.')), style);
  if (meant) return meant;
  if (YEAR.test(text)) return spansOf(makePeriod(Number(text)));

  const [, year, month, dayOfMonth, offset] = ISO_DAY.exec(text) ?? [];
  if (year) {
    const spans = spansOf(makePeriod(Number(year), Number(month), Number(dayOfMonth)));
    if (!offset || typeof spans === 'string') return spans;
    const instant = Date.parse(text);
    if (Number.isNaN(instant)) return 'impossible';
    return oneDay(dayInZone(instant, style.timeZone));
  }
  if (ZERO_DATE.test(text)) return 'unreadable';
  if (FORMATTED_YEAR.test(text)) return spansOf(makePeriod(Number(text.replace(FORMATTED_YEAR, '$1$2'))));

  const extents = readDateText(text, { ...style, typed: false, locale: 'en' });
  if (typeof extents === 'string') return HUGE_NUMBER.test(text) ? 'tooLarge' : extents;
  return extents.map(({ first, last }) => [firstDay(first), lastDay(last)]);
}
