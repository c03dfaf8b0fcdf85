// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { remembered } from '../../../base/locale/remembered.js';
import { compareCodePoints, fold, initialOf } from '../../../base/text.js';
import { lastStep, parentPath } from '../../../base/tree-path.js';
import { nameOrder } from '../../../query/select-terms.js';
import type { Column } from '../columns.js';
import { derived, firstPast } from './lookup.js';

// Each order takes four bytes a value.
const MOST_ORDERS = 8;

/** The values of a keyword or path column, with what searching and sorting them needs, each made on first use. */
class Dictionary {
  /** In code point order, so a value's place breaks ties. */
  readonly values: string[];
  #folded?: string[];
  #foldedLastSteps?: string[];
  #initials?: string[];
  #children?: Map<string | undefined, number[]>;

  constructor({ terms }: Column) {
    this.values = JSON.parse(Buffer.from(terms).toString());
  }

  /** -1 for a value that no record has. */
  placeOf(value: string): number {
    const place = firstPast(this.values.length, (at) => compareCodePoints(this.values[at]!, value) >= 0);
    return this.values[place] === value ? place : -1;
  }

  get folded(): string[] {
    this.#folded ??= this.values.map(fold);
    return this.#folded;
  }

  get foldedLastSteps(): string[] {
    this.#foldedLastSteps ??= this.values.map((value) => fold(lastStep(value)));
    return this.#foldedLastSteps;
  }

  get initials(): string[] {
    this.#initials ??= this.values.map(initialOf);
    return this.#initials;
  }

  /** The places of the nodes just below one, or of the top nodes. */
  childrenOf(parent: string | undefined): number[] {
    if (!this.#children) {
      this.#children = new Map();
      for (const [place, value] of this.values.entries()) {
        const above = parentPath(value);
        const siblings = this.#children.get(above);
        if (siblings) siblings.push(place);
        else this.#children.set(above, [place]);
      }
    }
    return this.#children.get(parent) ?? [];
  }

  /** The places of the nodes at every depth below one, or of all nodes. */
  descendantsOf(parent: string | undefined): number[] {
    const prefix = parent === undefined ? '' : `${parent}>`;
    return [...this.values.keys()].filter((place) => this.values[place]!.startsWith(prefix));
  }

  /** For each value, how many come before it in the locale's order. */
  readonly nameRanks = remembered(MOST_ORDERS, (locale: string): Int32Array => {
    const { values } = this;
    const byName = nameOrder(locale);
    const ordered = [...values.keys()].sort((a, b) => byName(values[a]!, values[b]!));
    const ranks = new Int32Array(values.length);
    for (const [rank, place] of ordered.entries()) ranks[place] = rank;
    return ranks;
  });
}

export const dictionaryOf = derived((column: Column) => new Dictionary(column));
