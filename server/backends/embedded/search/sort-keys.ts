// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { fieldKey, timesOf } from '../../../query/field.js';
import type { Sort } from '../../../query/query.js';
import type { Column, IndexColumns } from '../columns.js';
import { columnOf, derived } from './lookup.js';

/** A row's key is `keys[codes[row]]`, and the lowest comes first. */
interface Keys {
  codes: Int32Array;
  keys: Float64Array;
}

export type SortKeys = [first: Keys, second?: Keys];

/** The key of a row with no value. */
const LAST = Number.MAX_VALUE;

export function sortKeysOf(columns: IndexColumns, sort: Sort): SortKeys {
  const column = columnOf(columns, sort.field);
  const keysOf = (one: Column): Keys => ({
    codes: one.codes,
    keys: (sort.order === 'asc' ? ascendingKeys : descendingKeys)(one),
  });
  const times = sort.field.type === 'date' ? columns.fields.get(fieldKey(timesOf(sort.field))) : undefined;
  return times?.members.length ? [keysOf(column), keysOf(times)] : [keysOf(column)];
}

// Values are numbered in order, so a value's number sorts as it does; but spans are numbered by their starts first.
const ascendingKeys = derived((column: Column) =>
  keysOfCodes(column, (member) => (column.highs.length ? column.lows[member]! : member)),
);
const descendingKeys = derived((column: Column) =>
  keysOfCodes(column, (member) => -(column.highs.length ? column.highs[member]! : member)),
);

/** Each code's lowest key. */
function keysOfCodes({ starts, members }: Column, keyOf: (member: number) => number): Float64Array {
  const keys = new Float64Array(starts.length - 1).fill(LAST);
  for (let code = 0; code < keys.length; code++) {
    for (let at = starts[code]!; at < starts[code + 1]!; at++) keys[code] = Math.min(keys[code]!, keyOf(members[at]!));
  }
  return keys;
}
