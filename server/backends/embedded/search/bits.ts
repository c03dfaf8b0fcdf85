// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

/** A set of rows: row `r` is bit `r % 32` of word `r / 32`. Bits past the last row are zero. */
export type Bits = Int32Array;

/** Which codes (or values, or objects) pass: 1 or 0 for each. */
export type Mask = Uint8Array;

export function noBits(count: number): Bits {
  return new Int32Array(Math.ceil(count / 32));
}

export function allBits(count: number): Bits {
  return invert(noBits(count), count);
}

export function bitsOfRows(rows: number[], count: number): Bits {
  const bits = noBits(count);
  for (const row of rows) bits[row >> 5]! |= 1 << row;
  return bits;
}

/** The rows whose code passes. */
export function bitsOfCodes(codes: Int32Array, mask: Mask): Bits {
  const bits = noBits(codes.length);
  for (let place = 0; place < bits.length; place++) {
    const end = Math.min(place * 32 + 32, codes.length);
    let word = 0;
    for (let row = place * 32; row < end; row++) word |= mask[codes[row]!]! << row;
    bits[place] = word;
  }
  return bits;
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
  if (count % 32) bits[bits.length - 1]! &= ~(-1 << count);
  return bits;
}

export function countBits(bits: Bits): number {
  let count = 0;
  for (let place = 0; place < bits.length; place++) {
    // Adds neighbouring bits, then pairs, then the four bytes.
    const word = bits[place]!;
    const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** Fills `rows` with the first rows of the set, in order. The set must have that many. */
export function listRows(bits: Bits, rows: Int32Array): Int32Array {
  let filled = 0;
  for (let place = 0; filled < rows.length; place++) {
    for (let word = bits[place]!; word !== 0 && filled < rows.length; word &= word - 1) {
      rows[filled++] = place * 32 + 31 - Math.clz32(word & -word);
    }
  }
  return rows;
}
