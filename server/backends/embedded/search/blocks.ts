// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
// Neighbours in a collection tend to be alike: one bequest, one sketchbook, one year's intake. So a search tends to
// take or leave whole stretches of rows, and a stretch has few distinct values. Counting by blocks gains from both.
import type { BlockTallies } from '../columns.js';
import { type Bits, countBits, listRows, noBits } from './bits.js';

const BLOCK_SHIFT = 9;
const BLOCK_ROWS = 1 << BLOCK_SHIFT;
const BLOCK_WORDS = BLOCK_ROWS / 32;

/** Into memory that threads can share. */
export function tallyBlocks(codeOfRow: Int32Array, codeCount: number): BlockTallies {
  const starts = blockStarts(codeOfRow, codeCount);
  const codes = new Int32Array(new SharedArrayBuffer(4 * starts.at(-1)!));
  const sizes = new Uint16Array(new SharedArrayBuffer(2 * starts.at(-1)!));
  const lastEntryOf = new Int32Array(codeCount).fill(-1);
  for (let row = 0, entries = 0; row < codeOfRow.length; row++) {
    const code = codeOfRow[row]!;
    if (lastEntryOf[code]! < starts[row >> BLOCK_SHIFT]!) {
      lastEntryOf[code] = entries;
      codes[entries++] = code;
    }
    sizes[lastEntryOf[code]!]!++;
  }
  return { starts, codes, sizes };
}

/** A block has an entry for each of its distinct codes. */
function blockStarts(codeOfRow: Int32Array, codeCount: number): Int32Array {
  const starts = new Int32Array(new SharedArrayBuffer(4 * (Math.ceil(codeOfRow.length / BLOCK_ROWS) + 1)));
  const lastBlockOf = new Int32Array(codeCount).fill(-1);
  for (let row = 0, entries = 0; row < codeOfRow.length; row++) {
    const block = row >> BLOCK_SHIFT;
    if (lastBlockOf[codeOfRow[row]!] !== block) entries++;
    lastBlockOf[codeOfRow[row]!] = block;
    starts[block + 1] = entries;
  }
  return starts;
}

/** A set of rows, told as: all of the `full` blocks, less the `taken` rows, plus the `added` rows of the `other` blocks. */
export interface BlockSplit {
  full: number[];
  taken: Int32Array;
  other: number[];
  added: Int32Array;
}

/** A block counts as full when the set has over half of its rows, so at most half of all rows are ever listed. */
export function splitByBlocks(bits: Bits, count: number): BlockSplit {
  const full: number[] = [];
  const other: number[] = [];
  const [added, taken] = [bits.slice(), noBits(count)];
  let [addedCount, takenCount] = [0, 0];
  for (let block = 0; block * BLOCK_ROWS < count; block++) {
    const first = block * BLOCK_WORDS;
    const end = Math.min(first + BLOCK_WORDS, bits.length);
    const present = countBits(bits, first, end);
    const absent = Math.min(BLOCK_ROWS, count - block * BLOCK_ROWS) - present;
    if (present <= absent) {
      other.push(block);
      addedCount += present;
      continue;
    }
    full.push(block);
    takenCount += absent;
    for (let place = first; place < end; place++) {
      taken[place] = ~bits[place]!;
      added[place] = 0;
    }
  }
  return { full, taken: listRows(taken, takenCount), other, added: listRows(added, addedCount) };
}

/** Adds the blocks' tallies to `counts`, or with a `sign` of -1 takes them away. */
export function addBlocks(counts: Int32Array, tallies: BlockTallies, blocks: number[], sign: 1 | -1): Int32Array {
  const { starts, codes, sizes } = tallies;
  for (const block of blocks) {
    for (let at = starts[block]!, end = starts[block + 1]!; at < end; at++)
      counts[codes[at]!]! += Math.imul(sign, sizes[at]!);
  }
  return counts;
}
