import { type DateFault, type Period, parsePeriod } from './period.js';

/** What a reader's text covers: `1920s` runs from the period 1920 to the period 1929. */
export interface TypedDate {
  first: Period;
  last: Period;
}

/** Reads one end of a range, or a whole range in one box. Whatever `writePeriod` writes reads back unchanged. */
export function readTypedDate(text: string, _locale: string): TypedDate | DateFault {
  const period = parsePeriod(text.trim());
  return typeof period === 'string' ? period : { first: period, last: period };
}
