// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { allBits, type Bits, countBits, intersect, listRows } from './bits.js';
import { type BlockSplit, splitByBlocks } from './blocks.js';
import { isCodeTest, type Passing } from './filters.js';
import { type Countable, type Tally, tallyOfAll, tallyOfRows, tallyOfSplit } from './tally.js';

// Up to this share of the records, going through them one by one is quicker than working out any shortcut.
const FEW = 1 / 32;

/** Some records to count among. */
export interface Rows {
  /** The result is not the caller's to change. */
  tally(coding: Countable): Tally;
}

/** The records that pass some of a query's filters. It remembers its tallies, since a column often serves several counts. */
export class PassingRows implements Rows {
  readonly size: number;
  readonly bits: Bits;
  readonly #count: number;
  readonly #tallies = new Map<Countable, Tally>();
  #rows?: Int32Array;
  #split?: BlockSplit;

  constructor(conditions: Bits[], count: number) {
    const [first = allBits(count), ...others] = conditions;
    this.bits = others.length ? others.reduce(intersect, first.slice()) : first;
    this.#count = count;
    this.size = conditions.length ? countBits(this.bits) : count;
  }

  tally(coding: Countable): Tally {
    const tally = this.#tallies.get(coding) ?? this.#countCodes(coding);
    this.#tallies.set(coding, tally);
    return tally;
  }

  countPassing(passing: Passing): number {
    if (!isCodeTest(passing)) return countBits(intersect(passing, this.bits));
    const { codes, sizes } = this.tally(passing.coding);
    const { mask } = passing;
    let count = 0;
    for (let group = 0; group < codes.length; group++) count += sizes[group]! * mask[codes[group]!]!;
    return count;
  }

  #countCodes(coding: Countable): Tally {
    if (this.size === this.#count) return tallyOfAll(coding);
    if (this.size <= this.#count * FEW || !coding.shortcuts) {
      this.#rows ??= listRows(this.bits, this.size);
      return tallyOfRows(coding, this.#rows);
    }
    this.#split ??= splitByBlocks(this.bits, this.#count);
    return tallyOfSplit(coding, coding.shortcuts.blocks, this.#split);
  }
}
