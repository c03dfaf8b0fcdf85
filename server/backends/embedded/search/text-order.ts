// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { StoredCoding, TextOrder } from '../columns.js';

/** Nearly every title is a set of its own, so this takes a quarter of the column's memory. It uses up `codes`. */
export function textOrderOf({ codes, starts, members }: Omit<StoredCoding, 'totals'>): TextOrder {
  const hasSeveral = members.length > starts.length - 2;
  const lasts = hasSeveral ? new Int32Array(new SharedArrayBuffer(codes.byteLength)) : codes;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row]!;
    if (code === 0) continue;
    lasts[row] = 1 + members[starts[code + 1]! - 1]!;
    codes[row] = 1 + members[starts[code]!]!;
  }
  return { firsts: codes, lasts };
}
