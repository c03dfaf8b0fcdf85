// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Query, Sort } from '../../../query/query.js';
import type { Column, IndexColumns } from '../columns.js';
import type { Evidence } from '../text/text-matcher.js';
import { bitAt } from './bits.js';
import { columnOf, derived } from './lookup.js';
import { Lowest } from './lowest.js';
import type { Scope } from './scope.js';

// BM25's usual constants.
const K1 = 1.2;
const B = 0.75;

/** The rows of the requested page. Ties, and records in no other order, keep the order in which they were indexed. */
export function pageOfRows(columns: IndexColumns, scope: Scope, query: Query, evidence: Evidence[]): number[] {
  const { sort, offset, limit } = query;
  if (limit === 0 || offset >= scope.size) return [];
  if (!sort && evidence.length === 0) return [...scope.firstRows(offset + limit).subarray(offset)];
  const lowest = new Lowest(offset + limit);
  if (sort) offerByField(lowest, scope.rows(), columnOf(columns, sort.field), sort);
  else offerByScore(lowest, scope.rows(), evidence, columns.wordCounts);
  return lowest.items().slice(offset);
}

function offerByField(lowest: Lowest, rows: Int32Array, column: Column, { order }: Sort): void {
  const keys = (order === 'asc' ? ascendingKeys : descendingKeys)(column);
  const { codes } = column;
  for (let at = 0; at < rows.length; at++) lowest.offer(keys[codes[rows[at]!]!]!, rows[at]!);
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

function offerByScore(lowest: Lowest, rows: Int32Array, evidence: Evidence[], wordCounts: Uint8Array[]): void {
  const scores = new Float64Array(rows.length);
  for (const { rows: having, field, weight } of evidence) {
    const lengths = wordCounts[field]!;
    const worth = brevityOf(lengths);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      scores[at]! += bitAt(having, row) * weight * worth[lengths[row]!]!;
    }
  }
  for (let at = 0; at < rows.length; at++) lowest.offer(-scores[at]!, rows[at]!);
}

/** What a word is worth in a field of each length: more in one that is shorter than usual. */
const brevityOf = derived((lengths: Uint8Array) => {
  let words = 0;
  let filled = 0;
  for (let row = 0; row < lengths.length; row++) {
    words += lengths[row]!;
    if (lengths[row]) filled++;
  }
  const usual = words / filled;
  return Float64Array.from({ length: 256 }, (_, length) => (K1 + 1) / (1 + K1 * (1 - B + (B * length) / usual)));
});
