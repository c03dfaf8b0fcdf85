import { fromDay, toDay } from '../../base/dates/calendar.js';
import { writePeriod } from '../../base/dates/period.js';
import { BOOLEANS_AS_NUMBERS } from '../buckets.js';

/** Adds a parameter, and gives its placeholder. */
export type Bind = (value: string | number) => string;

/** How one database says what the facets need. A `column` is quoted already. */
export interface Dialect {
  quote(name: string): string;
  placeholder(position: number): string;
  /** What a list's rows are grouped by. */
  value(column: string): string;
  /** Whether it is one of these values as a URL writes them, whatever the column's type. */
  isOneOf(column: string, values: string[], bind: Bind): string;
  startsWith(column: string, text: string): string;
  /** The number, or else null. */
  number(column: string): string;
  compare(column: string, operator: string, bound: number, bind: Bind): string;
  /** The day since 1970, or else null. */
  day(column: string): string;
  /** The first and last day that a column can be compared with. */
  days: [number, number];
  startOfDay(day: number, bind: Bind): string;
}

const sqlite: Dialect = {
  // SQLite would take a misspelt name in double quotes for a string.
  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  placeholder: () => '?',
  value: (column) => column,
  isOneOf(column, values, bind) {
    // A column may convert what it is compared with, or not, so texts and numbers are each compared with their like.
    const asText = `(${column} IN (${values.map(bind).join(', ')}) AND typeof(${column}) = 'text')`;
    const numbers = values.flatMap((value) => BOOLEANS_AS_NUMBERS.get(value) ?? (isNumber(value) ? Number(value) : []));
    if (numbers.length === 0) return asText;
    return `(${asText} OR (typeof(${column}) <> 'text' AND ${column} IN (${numbers.map(bind).join(', ')})))`;
  },
  startsWith: (column, text) => `instr(${column}, ${text}) = 1`,
  // Any column may hold text, such as an import's '', and text is greater than every number.
  number: (column) => `CASE WHEN typeof(${column}) IN ('integer', 'real') THEN ${column} END`,
  compare: (column, operator, bound, bind) => `${column} ${operator} ${bind(bound)}`,
  day(column) {
    const date = `substr(${column}, 1, 10)`;
    return `CASE WHEN ${date} >= '0' AND date(${date}, '+0 days') = ${date} THEN julianday(${date}) - 2440587.5 END`;
  },
  days: [toDay(0), toDay(10_000) - 1],
  startOfDay: (day, bind) => bind(writePeriod(fromDay(day)).replace(/^\d+/, (year) => year.padStart(4, '0'))),
};

const postgres: Dialect = {
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  placeholder: (position) => `$${position}`,
  // Otherwise a word in the URL would be an error for a column of numbers. A text column still uses its index.
  value: (column) => `CAST(${column} AS text)`,
  isOneOf: (column, values, bind) => `CAST(${column} AS text) IN (${values.map(bind).join(', ')})`,
  startsWith: (column, text) => `starts_with(CAST(${column} AS text), ${text})`,
  // As numeric, the real 9.99 is 9.99 and not 9.989999771.
  number: (column) => `NULLIF(CAST(${column} AS numeric), 'NaN')`,
  compare: (column, operator, bound, bind) =>
    Number.isSafeInteger(bound)
      ? `${column} ${operator} CAST(${bind(bound)} AS bigint)`
      : `CAST(${column} AS numeric) ${operator} CAST(${bind(bound)} AS numeric)`,
  day: (column) => `CASE WHEN isfinite(${column}) THEN CAST(${column} AS date) - DATE '1970-01-01' END`,
  days: [toDay(-4712), toDay(294_000)],
  startOfDay: (day, bind) => `DATE '1970-01-01' + CAST(${bind(day)} AS integer)`,
};

export const DIALECTS = { sqlite, postgres };

function isNumber(value: string): boolean {
  return Number.isFinite(Number(value)) && String(Number(value)) === value;
}
