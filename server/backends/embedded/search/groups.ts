// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Field } from '../../../query/field.js';
import type { Column, IndexColumns, Nest, Sets } from '../columns.js';
import type { Mask } from './bits.js';
import { columnOf, nestOf } from './lookup.js';
import type { Rows } from './scope.js';
import type { Countable, Tally } from './tally.js';

/** What a count is made among: some records and, for some nested paths, only those objects that pass. */
export interface Among {
  columns: IndexColumns;
  records: Rows;
  objects: ReadonlyMap<string, Mask>;
}

/** Records grouped by their set of a field's values. Every count is worked out from this, without touching a row. */
export interface Groups extends Sets {
  column: Column;
  /** What gives each record its code: the column, or for a nested field its path. */
  coding: Countable;
  /** The counted records. */
  tally: Tally;
}

export function groupBy(field: Field, { columns, records, objects }: Among): Groups {
  const column = columnOf(columns, field);
  if (field.nested === undefined) {
    const { starts, members } = column;
    return { column, coding: column, tally: records.tally(column), starts, members };
  }
  const nest = nestOf(columns, field.nested);
  const tally = records.tally(nest);
  const { starts, members } = valuesOfObjects(nest, column, tally, objects.get(field.nested));
  return { column, coding: nest, tally, starts, members };
}

/** For each set of objects that a counted record has, the values of those of its objects that pass. */
function valuesOfObjects(nest: Nest, column: Column, tally: Tally, passing: Mask | undefined): Sets {
  const isCounted = new Uint8Array(nest.totals.length);
  for (const set of tally.codes) isCounted[set] = 1;
  const starts = new Int32Array(isCounted.length + 1);
  const members: number[] = [];
  for (let set = 0; set < isCounted.length; set++) {
    const first = members.length;
    const end = isCounted[set] ? nest.starts[set + 1]! : 0;
    for (let at = nest.starts[set]!; at < end; at++) {
      const object = nest.members[at]!;
      if (passing && !passing[object]) continue;
      const code = column.codes[object]!;
      for (let of = column.starts[code]!; of < column.starts[code + 1]!; of++) members.push(column.members[of]!);
    }
    if (members.length > first + 1) sortTailOnce(members, first);
    starts[set + 1] = members.length;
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
