// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Field } from '../../../query/field.js';
import type { Column, IndexColumns, Nest, Sets } from '../columns.js';
import type { Mask } from './bits.js';
import { columnOf, nestOf } from './lookup.js';
import type { Selection } from './scope.js';

/** What a count is made among: some records and, for some nested paths, only those objects that pass. */
export interface Among {
  columns: IndexColumns;
  records: Selection;
  objects: ReadonlyMap<string, Mask>;
}

/** Records grouped by their set of a field's values. Every count is worked out from this, without touching a row. */
export interface Groups extends Sets {
  column: Column;
  /** The group of each record in the index. */
  codes: Int32Array;
  /** How many of the counted records are in each group. */
  sizes: Int32Array;
}

export function groupBy(field: Field, { columns, records, objects }: Among): Groups {
  const column = columnOf(columns, field);
  if (field.nested === undefined) {
    return {
      column,
      codes: column.codes,
      sizes: records.tally(column),
      starts: column.starts,
      members: column.members,
    };
  }
  const nest = nestOf(columns, field.nested);
  const sizes = records.tally(nest);
  const { starts, members } = valuesOfObjects(nest, column, sizes, objects.get(field.nested));
  return { column, codes: nest.codes, sizes, starts, members };
}

/** For each set of objects that a counted record has, the values of those of its objects that pass. */
function valuesOfObjects(nest: Nest, column: Column, sizes: Int32Array, passing: Mask | undefined): Sets {
  const starts = new Int32Array(sizes.length + 1);
  const members: number[] = [];
  for (let group = 0; group < sizes.length; group++) {
    const first = members.length;
    const end = sizes[group] ? nest.starts[group + 1]! : 0;
    for (let at = nest.starts[group]!; at < end; at++) {
      const object = nest.members[at]!;
      if (passing && !passing[object]) continue;
      const code = column.codes[object]!;
      for (let of = column.starts[code]!; of < column.starts[code + 1]!; of++) members.push(column.members[of]!);
    }
    if (members.length > first + 1) sortTailOnce(members, first);
    starts[group + 1] = members.length;
  }
  return { starts, members: new Int32Array(members) };
}

/** Puts the items from `first` on in order, and drops their repeats. */
function sortTailOnce(items: number[], first: number): void {
  let previous = -1;
  for (const item of items.splice(first).sort((a, b) => a - b)) {
    if (item !== previous) items.push(item);
    previous = item;
  }
}
