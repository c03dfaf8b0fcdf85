// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { StoredCoding } from '../columns.js';

/** Turns each row's code into its one text's place in the alphabet, from 1. That is a quarter of the column's memory. */
export function textOrderOf({ codes, starts, members }: Omit<StoredCoding, 'totals'>): Int32Array {
  for (let row = 0; row < codes.length; row++) if (codes[row] !== 0) codes[row] = 1 + members[starts[codes[row]!]!]!;
  return codes;
}
