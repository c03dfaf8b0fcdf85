// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { BlockTallies, Coding } from '../columns.js';
import { addBlocks, type BlockSplit } from './blocks.js';
import { derived } from './lookup.js';
import { scratchList } from './scratch.js';

/** All of a coding that a tally needs. */
export interface Countable extends Pick<Coding, 'codes' | 'totals'> {
  shortcuts?: { blocks: BlockTallies };
}

/** Some records in groups: `sizes[i]` of them have the code `codes[i]`. No group is empty, and two may share a code. */
export interface Tally {
  codes: Int32Array;
  sizes: Int32Array;
}

/** The only tally that outlasts its search. */
export const tallyOfAll = derived(({ totals }: Countable): Tally => {
  const { codes, sizes } = withoutZeros(copyOf(totals));
  return { codes: codes.slice(), sizes: sizes.slice() };
});

export function tallyOfRows({ codes, totals }: Countable, rows: Int32Array): Tally {
  // With fewer rows than codes, a group for each row spares every later step a pass over all the codes.
  if (rows.length < totals.length) return { codes: codesAt(codes, rows), sizes: scratchList(rows.length).fill(1) };
  return withoutZeros(addRows(scratchList(totals.length).fill(0), codes, rows, 1));
}

export function tallyOfSplit({ codes, totals }: Countable, blocks: BlockTallies, split: BlockSplit): Tally {
  const { full, taken, other, added } = split;
  const counts =
    full.length <= other.length
      ? addBlocks(scratchList(totals.length).fill(0), blocks, full, 1)
      : addBlocks(copyOf(totals), blocks, other, -1);
  addRows(counts, codes, added, 1);
  addRows(counts, codes, taken, -1);
  return withoutZeros(counts);
}

/** All the other records. */
export function tallyOfRest({ totals }: Countable, { codes, sizes }: Tally): Tally {
  const counts = copyOf(totals);
  for (let group = 0; group < codes.length; group++) counts[codes[group]!]! -= sizes[group]!;
  return withoutZeros(counts);
}

function copyOf(totals: Int32Array): Int32Array {
  const copy = scratchList(totals.length);
  copy.set(totals);
  return copy;
}

function codesAt(codes: Int32Array, rows: Int32Array): Int32Array {
  const found = scratchList(rows.length);
  for (let at = 0; at < rows.length; at++) found[at] = codes[rows[at]!]!;
  return found;
}

/** The hottest loop of a search. Four rows a turn take half the time, for the reason given at `bitsOfCodes`. */
function addRows(counts: Int32Array, codes: Int32Array, rows: Int32Array, amount: number): Int32Array {
  let at = 0;
  for (const end = rows.length - 3; at < end; at += 4) {
    counts[codes[rows[at]!]!]! += amount;
    counts[codes[rows[at + 1]!]!]! += amount;
    counts[codes[rows[at + 2]!]!]! += amount;
    counts[codes[rows[at + 3]!]!]! += amount;
  }
  for (; at < rows.length; at++) counts[codes[rows[at]!]!]! += amount;
  return counts;
}

/** Uses up `counts`, which has a place for each code. */
function withoutZeros(counts: Int32Array): Tally {
  const codes = scratchList(counts.length);
  let kept = 0;
  for (let code = 0; code < counts.length; code++) {
    const count = counts[code]!;
    codes[kept] = code;
    counts[kept] = count;
    // Adds 1 for a count above zero, without a branch that the processor would often guess wrong.
    kept += (0 - count) >>> 31;
  }
  return { codes: codes.subarray(0, kept), sizes: counts.subarray(0, kept) };
}
