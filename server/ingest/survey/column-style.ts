import type { ColumnOptions } from '../../base/options/input.js';
import { option } from '../read/source.js';
import { quote } from '../values/tally.js';
import type { Evidence, Example } from './evidence.js';

/** What a column's values settle, and what is worth saying about it. */
export interface Finding {
  options?: ColumnOptions;
  note?: string;
}

const shown = ({ value, record }: Example): string => `${quote(value)} (record ${record})`;

export const columnOption = (column: string, name: keyof ColumnOptions): string => `input.columns.${column}.${name}`;

/** Why the column's day-month order cannot be told, if it cannot. */
export function orderDoubt({ signs: { dayFirst, monthFirst, eitherOrder } }: Evidence): string | undefined {
  const advice = `Set ${option('dateOrder')} to "dmy" or "mdy"`;
  if (dayFirst && monthFirst) {
    return `${shown(dayFirst)} has the day first, but ${shown(monthFirst)} the month. ${advice}`;
  }
  if (!eitherOrder || dayFirst || monthFirst) return undefined;
  return `${shown(eitherOrder)} is ambiguous: no value shows whether the day or the month comes first. ${advice}`;
}

export function findOrder(evidence: Evidence): Finding {
  const doubt = orderDoubt(evidence);
  if (doubt) return { note: `${doubt}. Until then, dates like it count as their whole year.` };
  const { dayFirst, monthFirst } = evidence.signs;
  return dayFirst || monthFirst ? { options: { dateOrder: dayFirst ? 'dmy' : 'mdy' } } : {};
}

export function findYearSpans(column: string, { signs, filled }: Evidence): Finding {
  const { yearSpan, isoMonth, nextYearOrMonth, spanOrMonth } = signs;
  const doubtful = spanOrMonth ?? nextYearOrMonth;
  if (!doubtful) return yearSpan && !isoMonth ? { options: { yearSpans: true } } : {};
  if (isoMonth && !yearSpan) return {};
  // Seasons and financial years are all one year long: 2010-11, 2011-12.
  const yearSpans = !isoMonth && (yearSpan !== undefined || (!spanOrMonth && filled > 1));
  const [taken, other] = yearSpans ? ['a span of years', 'a month'] : ['a month', 'a span of years'];
  const note = `took ${shown(doubtful)} for ${taken}. If it is ${other}, set ${columnOption(column, 'yearSpans')} to ${!yearSpans}.`;
  return { options: { yearSpans }, note };
}

export function findDecimal({ signs }: Evidence, delimiter: string | undefined): Finding {
  const { decimalPoint, decimalComma, eitherMark } = signs;
  if (Boolean(decimalPoint) !== Boolean(decimalComma)) return decimalComma ? { options: { decimal: ',' } } : {};
  const doubtful = eitherMark ?? decimalComma;
  if (!doubtful) return {};
  // Spreadsheets put semicolons between cells where the comma is the decimal mark.
  const decimal = delimiter === ';' ? ',' : '.';
  const note = `${shown(doubtful)} leaves the decimal mark in doubt. Took "${decimal}"; if that is wrong, set ${option('decimal')}.`;
  return { options: { decimal }, note };
}
