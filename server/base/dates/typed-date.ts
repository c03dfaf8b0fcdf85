import { MOST_LOCALES } from '../locale/languages.js';
import { remembered } from '../locale/remembered.js';
import { type DateFault, type Period, parsePeriod } from './period.js';
import { covering, readDateText } from './text/read.js';
import type { DateOrder } from './text/style.js';

/** What a reader's text covers: `1920s` runs from the period 1920 to the period 1929. */
export interface TypedDate {
  first: Period;
  last: Period;
}

const WRITTEN_PERIOD = /^[+-]?(?:\d{1,7}|\d{9,}|\d{4,}-(?:0[1-9]|1[0-2])(?:-\d\d)?)$/;

const orderIn = remembered(MOST_LOCALES, (locale: string): DateOrder => {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return parts.indexOf('day') < parts.indexOf('month') ? 'dmy' : 'mdy';
});

/** Reads one end of a range, or a whole range in one box. Whatever `writePeriod` writes reads back unchanged. */
export function readTypedDate(text: string, locale: string): TypedDate | DateFault {
  const trimmed = text.trim();
  if (WRITTEN_PERIOD.test(trimmed)) {
    const period = parsePeriod(trimmed);
    return typeof period === 'string' ? period : { first: period, last: period };
  }
  const extents = readDateText(trimmed, { typed: true, locale, order: orderIn(locale) });
  return typeof extents === 'string' ? extents : covering(extents);
}
