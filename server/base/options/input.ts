import { z } from 'zod';
import { NUMBER_MEANINGS } from '../dates/record-date.js';

const valueStyle = {
  /** Whether 05/06/2017 has its day or its month first. */
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  /** The first of the hundred years that a two-digit year can be in. */
  shortYearsFrom: z.int().min(0).max(9900).optional(),
  decimal: z.enum(['.', ',']).optional(),
};

const columnOptions = z.strictObject({
  ...valueStyle,
  /** What stands between the values of one cell; null if a cell is always one value. */
  separator: z.string().min(1).nullable().optional(),
  /** Whether 1901-02 is 1901 to 1902, and not February. */
  yearSpans: z.boolean().optional(),
  /** What plain numbers stand for in a column of dates. */
  numbers: z.enum(NUMBER_MEANINGS).optional(),
  /** Texts that stand for no value, such as NULL. */
  blanks: z.array(z.string()).optional(),
});

/** Settles what a file leaves ambiguous. */
export const inputOptions = z.strictObject({
  format: z.enum(['csv', 'json', 'jsonl', 'xlsx']).optional(),
  encoding: z.string().min(1).optional(),
  delimiter: z
    .string()
    .regex(/^[^"\r\n]$/, 'expected one character')
    .optional(),
  /** The line or row that holds the column names, counted from 1; 0 if there is none. */
  headerRow: z.int().min(0).optional(),
  sheet: z.string().min(1).optional(),
  /** Where a JSON document keeps its list of records; dots reach into objects. */
  recordsKey: z.string().min(1).optional(),
  ...valueStyle,
  columns: z.record(z.string(), columnOptions).optional(),
});

export type InputOptions = z.output<typeof inputOptions>;
export type ColumnOptions = z.output<typeof columnOptions>;

/** A column's own options, over those of the whole file. A nested field's column is `contributors.birthYear`. */
export function optionsForColumn(input: InputOptions | undefined, column: string): ColumnOptions {
  const { dateOrder, shortYearsFrom, decimal, columns = {} } = input ?? {};
  return { dateOrder, shortYearsFrom, decimal, ...(Object.hasOwn(columns, column) ? columns[column] : {}) };
}
