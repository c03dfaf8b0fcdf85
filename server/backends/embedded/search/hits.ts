// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Query, Sort } from '../../../query/query.js';
import type { Column, IndexColumns } from '../columns.js';
import type { WordMatch } from '../text/text-matcher.js';
import { type Bits, firstBit, listRows } from './bits.js';
import { columnOf, derived } from './lookup.js';
import { Lowest } from './lowest.js';
import { offerByScore } from './ranking.js';
import type { PassingRows } from './scope.js';

/** The rows of the requested page. Ties, and records in no other order, keep the order in which they were indexed. */
export function pageOfRows(columns: IndexColumns, scope: PassingRows, query: Query, evidence: WordMatch[]): number[] {
  const { sort, offset, limit } = query;
  if (limit === 0 || offset >= scope.size) return [];
  const end = Math.min(offset + limit, scope.size);
  if (!sort && evidence.length === 0) return [...listRows(scope.bits, end).subarray(offset)];
  const lowest = new Lowest(end);
  if (sort) offerByField(lowest, scope.bits, columnOf(columns, sort.field), sort);
  else offerByScore(lowest, scope.bits, evidence, columns.wordCounts);
  return lowest.items().slice(offset);
}

function offerByField(lowest: Lowest, bits: Bits, column: Column, { order }: Sort): void {
  const keys = (order === 'asc' ? ascendingKeys : descendingKeys)(column);
  const { codes } = column;
  for (let place = 0; place < bits.length; place++) {
    for (let word = bits[place]!; word !== 0; word &= word - 1) {
      const row = (place << 5) | firstBit(word);
      lowest.offer(keys[codes[row]!]!, row);
    }
  }
}

// Values are numbered in order, so a value's number sorts as it does; but spans are numbered by their starts first.
const ascendingKeys = derived((column: Column) =>
  keysOfCodes(column, (member) => (column.highs.length ? column.lows[member]! : member)),
);
const descendingKeys = derived((column: Column) =>
  keysOfCodes(column, (member) => -(column.highs.length ? column.highs[member]! : member)),
);

/** Each code's lowest key. The empty set sorts last. */
function keysOfCodes({ starts, members }: Column, keyOf: (member: number) => number): Float64Array {
  const keys = new Float64Array(starts.length - 1).fill(Number.MAX_VALUE);
  for (let code = 0; code < keys.length; code++) {
    for (let at = starts[code]!; at < starts[code + 1]!; at++) keys[code] = Math.min(keys[code]!, keyOf(members[at]!));
  }
  return keys;
}
