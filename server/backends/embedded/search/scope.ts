// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Coding } from '../columns.js';
import { allBits, type Bits, countBits, intersect, invert, listRows } from './bits.js';
import { isCodeTest, type Passing } from './filters.js';

/** Some records to count among. */
export interface Selection {
  /** In ascending order. */
  rows(): Int32Array;
  /** How many of the records have each code. The result is not the caller's to change. */
  tally(coding: Coding): Int32Array;
}

export function selectRows(rows: Int32Array): Selection {
  return { rows: () => rows, tally: ({ codes, totals }) => addRows(new Int32Array(totals.length), codes, rows, 1) };
}

/** The records that pass some of a query's filters. It remembers its tallies, since a column often serves several counts. */
export class Scope implements Selection {
  readonly size: number;
  readonly bits: Bits;
  readonly #count: number;
  readonly #tallies = new Map<Coding, Int32Array>();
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

  tally(coding: Coding): Int32Array {
    const tally = this.#tallies.get(coding) ?? this.#countCodes(coding);
    this.#tallies.set(coding, tally);
    return tally;
  }

  countPassing(passing: Passing): number {
    if (!isCodeTest(passing)) return countBits(intersect(passing, this.bits));
    const tally = this.tally(passing.coding);
    const { mask } = passing;
    let count = 0;
    for (let code = 0; code < tally.length; code++) count += tally[code]! * mask[code]!;
    return count;
  }

  /** With more than half of the records in scope, it is quicker to take the others away from the totals. */
  #countCodes({ codes, totals }: Coding): Int32Array {
    if (this.size === this.#count) return totals;
    if (this.size <= this.#count / 2) return addRows(new Int32Array(totals.length), codes, this.rows(), 1);
    this.#rowsLeftOut ??= listRows(invert(this.bits.slice(), this.#count), this.#count - this.size);
    return addRows(new Int32Array(totals), codes, this.#rowsLeftOut, -1);
  }
}

/** The hottest loop of a search. Four rows a turn take half the time, for the reason given at `bitsOfCodes`. */
function addRows(tally: Int32Array, codes: Int32Array, rows: Int32Array, amount: number): Int32Array {
  let at = 0;
  for (const end = rows.length - 3; at < end; at += 4) {
    tally[codes[rows[at]!]!]! += amount;
    tally[codes[rows[at + 1]!]!]! += amount;
    tally[codes[rows[at + 2]!]!]! += amount;
    tally[codes[rows[at + 3]!]!]! += amount;
  }
  for (; at < rows.length; at++) tally[codes[rows[at]!]!]! += amount;
  return tally;
}
