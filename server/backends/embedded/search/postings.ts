// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Coding } from '../columns.js';
import { allBits, type Bits, bitsOfCodes, type Mask, noBits } from './bits.js';

// Setting a listed row's bit takes about this many times as long as testing a row's code.
const LISTED_ROW_COST = 2;

/** A counting sort, into memory that threads can share. */
export function sortRowsByCode(codes: Int32Array, totals: Int32Array): Int32Array {
  const rows = new Int32Array(new SharedArrayBuffer(codes.byteLength));
  const next = new Int32Array(totals.length);
  for (let code = 1; code < next.length; code++) next[code] = next[code - 1]! + totals[code - 1]!;
  for (let row = 0; row < codes.length; row++) rows[next[codes[row]!]!++] = row;
  return rows;
}

/** The rows whose code passes. When few pass, or few fail, only those are visited. */
export function bitsPassing({ codes, totals, shortcuts }: Coding, mask: Mask): Bits {
  let passing = 0;
  for (let code = 0; code < totals.length; code++) passing += totals[code]! * mask[code]!;
  const failing = codes.length - passing;
  const cost = Math.min(passing, failing) * LISTED_ROW_COST + totals.length;
  if (!shortcuts || cost > codes.length) return bitsOfCodes(codes, mask);
  return passing < failing
    ? toggleRows(noBits(codes.length), totals, shortcuts.rowsByCode, mask, 1)
    : toggleRows(allBits(codes.length), totals, shortcuts.rowsByCode, mask, 0);
}

function toggleRows(bits: Bits, totals: Int32Array, rowsByCode: Int32Array, mask: Mask, wanted: 0 | 1): Bits {
  for (let code = 0, end = 0; code < totals.length; code++) {
    let at = end;
    end += totals[code]!;
    if (mask[code] !== wanted) continue;
    for (; at < end; at++) {
      const row = rowsByCode[at]!;
      bits[row >> 5]! ^= 1 << row;
    }
  }
  return bits;
}
