// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { KeywordField, PathField } from '../../../query/field.js';
import type { Coding, IndexColumns } from '../columns.js';
import { dictionaryOf } from './dictionary.js';
import { columnOf, nestOf } from './lookup.js';

/** Reads a record's values in a field. For a nested field, those of all its objects. */
export function valueReader(columns: IndexColumns, field: KeywordField | PathField): (row: number) => string[] {
  const column = columnOf(columns, field);
  const { values } = dictionaryOf(column);
  const valuesOf = (holder: number): string[] => membersOf(column, holder).map((place) => values[place]!);
  if (field.nested === undefined) return valuesOf;
  const nest = nestOf(columns, field.nested);
  return (row) => [...new Set(membersOf(nest, row).flatMap(valuesOf))];
}

function membersOf({ codes, starts, members }: Coding, row: number): number[] {
  const code = codes[row]!;
  const found: number[] = [];
  for (let at = starts[code]!; at < starts[code + 1]!; at++) found.push(members[at]!);
  return found;
}
