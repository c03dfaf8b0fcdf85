// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { fieldKey, timesOf } from '../../../query/field.js';
import type { Sort } from '../../../query/query.js';
import type { Column, IndexColumns } from '../columns.js';
import { columnOf, derived, orderOf } from './lookup.js';
import type { TieBreak } from './lowest.js';

/** A row's key follows from its code: by a table, or as the code times `sign`. The lowest comes first. */
export interface Keys {
  codes: Int32Array;
  table: Float64Array | undefined;
  sign: 1 | -1;
}

/** The key of a row with no value. */
const LAST = Number.MAX_VALUE;

export function keyOfRow({ codes, table, sign }: Keys, row: number): number {
  const code = codes[row]!;
  if (table) return table[code]!;
  return code === 0 ? LAST : sign * code;
}

/** A date has a second set of keys, for its time of day. */
export function sortKeysOf(columns: IndexColumns, sort: Sort): Keys[] {
  const sign = sort.order === 'asc' ? 1 : -1;
  if (sort.field.type === 'sortText') return [{ codes: orderOf(columns, sort.field), table: undefined, sign }];
  const column = columnOf(columns, sort.field);
  const tableOf = sign > 0 ? ascendingKeys : descendingKeys;
  const keysOf = (one: Column): Keys => ({ codes: one.codes, table: tableOf(one), sign });
  const times = sort.field.type === 'date' ? columns.fields.get(fieldKey(timesOf(sort.field))) : undefined;
  return times?.members.length ? [keysOf(column), keysOf(times)] : [keysOf(column)];
}

export function tieBreakBy(list: Keys[]): TieBreak | undefined {
  if (list.length === 0) return undefined;
  return (first, second) => {
    for (const keys of list) {
      const difference = keyOfRow(keys, first) - keyOfRow(keys, second);
      if (difference !== 0) return difference;
    }
    return 0;
  };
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
