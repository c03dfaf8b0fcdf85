export type DateOrder = 'dmy' | 'mdy';

/** What a text alone cannot tell. */
export interface DateStyle {
  /** A reader typed it. Otherwise it is from a record, where other words may stand round the date. */
  typed: boolean;
  /** Adds a language's month names to the built-in ones. */
  locale: string;
  /** How to read 05/06/2017. With none, only its year is read. */
  order?: DateOrder;
  /** 1901-02 is 1901 to 1902, not February. */
  yearSpans?: boolean;
  /** The first of the hundred years that 24/05/17 can be in. With none, it is unreadable. */
  shortYearsFrom?: number;
  /** Where a timestamp with an offset falls into a day. With none, it keeps the day as written. */
  timeZone?: string;
}

/** The year that ends in these two digits, among the hundred years that start with `from`. */
export function fullYear(shortYear: number, from: number): number {
  return from + ((shortYear - (from % 100) + 100) % 100);
}
