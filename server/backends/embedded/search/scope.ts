// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Coding } from '../columns.js';
import { allBits, type Bits, countBits, intersect, invert, listRows } from './bits.js';
import { isCodeTest, type Passing } from './filters.js';
import { type Tally, tallyOfAll, tallyOfAllBut, tallyOfRows } from './tally.js';

/** Some records to count among. */
export interface Selection {
  /** In ascending order. */
  rows(): Int32Array;
  /** The result is not the caller's to change. */
  tally(coding: Coding): Tally;
}

export function selectRows(rows: Int32Array): Selection {
  return { rows: () => rows, tally: (coding) => tallyOfRows(coding, rows) };
}

/** The records that pass some of a query's filters. It remembers its tallies, since a column often serves several counts. */
export class Scope implements Selection {
  readonly size: number;
  readonly bits: Bits;
  readonly #count: number;
  readonly #tallies = new Map<Coding, Tally>();
  #rows?: Int32Array;
  #rowsLeftOut?: Int32Array;

  constructor(conditions: Bits[], count: number) {
    const [first = allBits(count), ...others] = conditions;
    this.bits = others.length ? others.reduce(intersect, first.slice()) : first;
    this.#count = count;
    this.size = conditions.length ? countBits(this.bits) : count;
  }

  rows(): Int32Array {
    this.#rows ??= listRows(this.bits, this.size);
    return this.#rows;
  }

  tally(coding: Coding): Tally {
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

  /** With more than half of the records in scope, it is quicker to take the others away from the totals. */
  #countCodes(coding: Coding): Tally {
    if (this.size === this.#count) return tallyOfAll(coding);
    if (this.size <= this.#count / 2) return tallyOfRows(coding, this.rows());
    this.#rowsLeftOut ??= listRows(invert(this.bits.slice(), this.#count), this.#count - this.size);
    return tallyOfAllBut(coding, this.#rowsLeftOut);
  }
}
