// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { KeywordField, PathField } from '../../../query/field.js';
import type { Coding, IndexColumns } from '../columns.js';
import { dictionaryOf } from './dictionary.js';
import { columnOf, nestOf } from './lookup.js';

/** One record's values in a field. For a nested field, those of all its objects. */
export function valuesOfRow(columns: IndexColumns, field: KeywordField | PathField, row: number): string[] {
  const column = columnOf(columns, field);
  const { values } = dictionaryOf(column);
  const holders = field.nested === undefined ? [row] : membersOf(nestOf(columns, field.nested), row);
  const places = new Set(holders.flatMap((holder) => membersOf(column, holder)));
  return Array.from(places, (place) => values[place]!);
}

function membersOf({ codes, starts, members }: Coding, row: number): number[] {
  const code = codes[row]!;
  return [...members.subarray(starts[code], starts[code + 1])];
}
