// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { type Bits, countBits, countOnes, noBits } from './bits.js';

/**
 * `Bits` without its zeros: `words[i]` is the word at `places[i]`, and the places ascend. Most of a text's words are in few
 * records, so the work on them, and what a thread is sent, does not grow with the index. A set is never changed.
 */
export interface RowSet {
  places: Int32Array;
  words: Int32Array;
}

export const NO_ROWS: RowSet = { places: new Int32Array(0), words: new Int32Array(0) };

// With more than this share of the places in use, going through them all is quicker than sorting those.
const SORTED_SHARE = 1 / 24;

/** Gathers rows that come in any order. One serves for many sets, each finished before the next is begun. */
export class RowSetBuilder {
  readonly #bits: Bits;
  readonly #used: Int32Array;
  #size = 0;

  constructor(count: number) {
    this.#bits = noBits(count);
    this.#used = noBits(count);
  }

  /** Returns those of the word's rows that were there already. The word must have a row. */
  addWord(place: number, word: number): number {
    const before = this.#bits[place]!;
    if (before === 0) this.#used[this.#size++] = place;
    this.#bits[place] = before | word;
    return before & word;
  }

  /** Returns whether it was there already. */
  add(row: number): boolean {
    return this.addWord(row >> 5, 1 << row) !== 0;
  }

  finish(): RowSet {
    const bits = this.#bits;
    const places = this.#used.slice(0, this.#size);
    if (places.length <= bits.length * SORTED_SHARE) places.sort();
    else for (let place = 0, at = 0; at < places.length; place++) if (bits[place] !== 0) places[at++] = place;
    const words = new Int32Array(places.length);
    for (let at = 0; at < places.length; at++) {
      words[at] = bits[places[at]!]!;
      bits[places[at]!] = 0;
    }
    this.#size = 0;
    return { places, words };
  }

  ofRows(rows: number[]): RowSet {
    for (const row of rows) this.add(row);
    return this.finish();
  }

  ofBits(bits: Bits): RowSet {
    for (let place = 0; place < bits.length; place++) if (bits[place] !== 0) this.addWord(place, bits[place]!);
    return this.finish();
  }

  union(given: RowSet[]): RowSet {
    const sets = [...new Set(given)].filter((set) => !hasNoRows(set));
    if (sets.length <= 1) return sets[0] ?? NO_ROWS;
    for (const { places, words } of sets)
      for (let at = 0; at < places.length; at++) this.addWord(places[at]!, words[at]!);
    return this.finish();
  }
}

export function hasNoRows({ places }: RowSet): boolean {
  return places.length === 0;
}

export function sizeOf({ words }: RowSet): number {
  return countBits(words);
}

export function bitsOf({ places, words }: RowSet, count: number): Bits {
  const bits = noBits(count);
  for (let at = 0; at < places.length; at++) bits[places[at]!] = words[at]!;
  return bits;
}

/** The first index from `from` on whose number is at least `wanted`. The steps double, so a near one is found at once. */
export function seek(ascending: Int32Array, wanted: number, from: number): number {
  let low = from;
  let high = from;
  for (let step = 1; high < ascending.length && ascending[high]! < wanted; step *= 2) {
    low = high + 1;
    high += step;
  }
  high = Math.min(high, ascending.length);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasRow({ places, words }: RowSet, row: number): boolean {
  const at = seek(places, row >> 5, 0);
  return places[at] === row >> 5 && ((words[at]! >>> row) & 1) === 1;
}

/** Tells which rows a set has, when they are asked about in ascending order. */
export class SetReader {
  readonly #set: RowSet;
  #at = 0;
  #place = -1;
  #word = 0;

  constructor(set: RowSet) {
    this.#set = set;
  }

  has(row: number): boolean {
    if (row >> 5 !== this.#place) this.#moveTo(row >> 5);
    return ((this.#word >>> row) & 1) === 1;
  }

  #moveTo(place: number): void {
    const { places, words } = this.#set;
    this.#at = seek(places, place, this.#at);
    this.#place = place;
    this.#word = this.#at < places.length && places[this.#at] === place ? words[this.#at]! : 0;
  }
}

export function intersection(first: RowSet, second: RowSet): RowSet {
  if (first === second) return first;
  const [fewer, more] = first.places.length <= second.places.length ? [first, second] : [second, first];
  const places = new Int32Array(fewer.places.length);
  const words = new Int32Array(fewer.places.length);
  let size = 0;
  for (let at = 0, other = 0; at < fewer.places.length; at++) {
    const place = fewer.places[at]!;
    other = seek(more.places, place, other);
    if (other === more.places.length) break;
    const both = more.places[other] === place ? fewer.words[at]! & more.words[other]! : 0;
    if (both === 0) continue;
    places[size] = place;
    words[size++] = both;
  }
  // A view would be sent to a thread with all that lies behind it.
  return size === places.length ? { places, words } : { places: places.slice(0, size), words: words.slice(0, size) };
}

export function countAmong({ places, words }: RowSet, bits: Bits): number {
  let count = 0;
  for (let at = 0; at < places.length; at++) count += countOnes(words[at]! & bits[places[at]!]!);
  return count;
}
