// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { scratchList } from './scratch.js';

/** A set of rows: row `r` is bit `r % 32` of word `r / 32`. Bits past the last row are zero. */
export type Bits = Int32Array;

/** Which codes (or values, or objects) pass: 1 or 0 for each. */
export type Mask = Uint8Array;

export function noBits(count: number): Bits {
  return new Int32Array(Math.ceil(count / 32));
}

export function allBits(count: number): Bits {
  return clearPastEnd(noBits(count).fill(-1), count);
}

export function bitsOfRows(rows: number[], count: number): Bits {
  const bits = noBits(count);
  for (const row of rows) bits[row >> 5]! |= 1 << row;
  return bits;
}

/** The rows whose code passes. Eight rows a turn: V8 checks each array once a turn, which costs more than the work. */
export function bitsOfCodes(codes: Int32Array, mask: Mask): Bits {
  const bits = noBits(codes.length);
  let row = 0;
  for (const end = codes.length - 7; row < end; row += 8) {
    const eight =
      mask[codes[row]!]! |
      (mask[codes[row + 1]!]! << 1) |
      (mask[codes[row + 2]!]! << 2) |
      (mask[codes[row + 3]!]! << 3) |
      (mask[codes[row + 4]!]! << 4) |
      (mask[codes[row + 5]!]! << 5) |
      (mask[codes[row + 6]!]! << 6) |
      (mask[codes[row + 7]!]! << 7);
    bits[row >> 5]! |= eight << row;
  }
  for (; row < codes.length; row++) bits[row >> 5]! |= mask[codes[row]!]! << row;
  return bits;
}

/** Turns each 1 into 0 and each 0 into 1, in place. */
export function flip(mask: Mask): Mask {
  const fours = new Int32Array(mask.buffer, mask.byteOffset, mask.length >> 2);
  for (let at = 0; at < fours.length; at++) fours[at]! ^= 0x01010101;
  for (let at = fours.length * 4; at < mask.length; at++) mask[at]! ^= 1;
  return mask;
}

/** 1 or 0. */
export function bitAt(bits: Bits, row: number): number {
  return (bits[row >> 5]! >>> row) & 1;
}

/** Changes and returns `bits`, as `unite` and `invert` do. */
export function intersect(bits: Bits, other: Bits): Bits {
  for (let place = 0; place < bits.length; place++) bits[place]! &= other[place]!;
  return bits;
}

export function unite(bits: Bits, other: Bits): Bits {
  for (let place = 0; place < bits.length; place++) bits[place]! |= other[place]!;
  return bits;
}

export function invert(bits: Bits, count: number): Bits {
  for (let place = 0; place < bits.length; place++) bits[place] = ~bits[place]!;
  return clearPastEnd(bits, count);
}

function clearPastEnd(bits: Bits, count: number): Bits {
  if (count % 32) bits[bits.length - 1]! &= ~(-1 << count);
  return bits;
}

/** `first` and `end` are places of words. */
export function countBits(bits: Bits, first = 0, end = bits.length): number {
  let count = 0;
  for (let place = first; place < end; place++) count += countOnes(bits[place]!);
  return count;
}

export function countOnes(word: number): number {
  // Adds neighbouring bits, then pairs, then the four bytes.
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Which of a word's 32 rows is its first. `word &= word - 1` then drops that row. */
export function firstBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The first `most` rows of a set, in order, as a scratch list. */
export function listRows(bits: Bits, most: number): Int32Array {
  // Room for the rest of the last word spares a check on every row.
  const rows = scratchList(most + 32);
  let filled = 0;
  for (let place = 0; filled < most && place < bits.length; place++) {
    for (let word = bits[place]!; word !== 0; word &= word - 1) rows[filled++] = (place << 5) | firstBit(word);
  }
  return rows.subarray(0, Math.min(filled, most));
}
