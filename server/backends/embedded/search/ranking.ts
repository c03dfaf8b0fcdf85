// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

import { MAX_WORD_COUNT } from '../../words.js';
import { type Bits, firstBit } from './bits.js';
import { derived } from './lookup.js';
import type { Lowest } from './lowest.js';

// BM25's usual constants.
const K1 = 1.2;
const B = 0.75;

/** What the records are ranked by. */
export interface Evidence {
  words: WordEvidence[];
  leads: { rows: Bits; points: number }[];
}

export interface WordEvidence {
  /** How many records have the word. */
  having: number;
  rarity: number;
  clues: Clue[];
}

/** The records that have a word in one search field. */
interface Clue {
  rows: Bits;
  /** In ascending order, a row for each time that it has the word after the first. */
  repeats: Int32Array;
  /** A place in the columns' `wordCounts`. */
  field: number;
  weight: number;
}

/** What the lengths of one search field mean for scores. */
interface Brevity {
  lengths: Uint8Array;
  /** What a word is worth in a field of each length: more in one that is shorter than usual. */
  worth: Float64Array;
  /** For each 32 rows, the shortest length above zero. */
  shortest: Uint8Array;
}

/** Reads a clue for 32 rows at a time, from the first rows to the last. */
class ClueReader {
  readonly #rows: Bits;
  readonly #repeats: Int32Array;
  readonly #weight: number;
  readonly #brevity: Brevity;
  #nextRepeat = 0;

  constructor({ rows, repeats, field, weight }: Clue, wordCounts: Uint8Array[]) {
    this.#rows = rows;
    this.#repeats = repeats;
    this.#weight = weight;
    this.#brevity = brevityOf(wordCounts[field]!);
  }

  /** The most that it could add to the frequency of any of these rows. */
  most(place: number, word: number): number {
    if ((this.#rows[place]! & word) === 0) return 0;
    const repeats = this.#repeats;
    let at = this.#nextRepeat;
    while (at < repeats.length && repeats[at]! >> 5 < place) at++;
    this.#nextRepeat = at;
    while (at < repeats.length && repeats[at]! >> 5 === place) at++;
    const { worth, shortest } = this.#brevity;
    return (1 + at - this.#nextRepeat) * this.#weight * worth[shortest[place]!]!;
  }

  /** Follows `most` for the same rows. Returns those that have the word. */
  addTo(frequencies: Float64Array, place: number, word: number): number {
    const having = this.#rows[place]! & word;
    if (having === 0) return 0;
    const { worth, lengths } = this.#brevity;
    const weight = this.#weight;
    for (let left = having; left !== 0; left &= left - 1) {
      const bit = firstBit(left);
      frequencies[bit]! += weight * worth[lengths[(place << 5) | bit]!]!;
    }
    const repeats = this.#repeats;
    for (let at = this.#nextRepeat; at < repeats.length && repeats[at]! >> 5 === place; at++) {
      const row = repeats[at]!;
      if ((having >>> row) & 1) frequencies[row & 31]! += weight * worth[lengths[row]!]!;
    }
    return having;
  }
}

/**
 * BM25F: a word's frequencies in all fields are weighted and added before they level off. It scores the rows 32 at a
 * time, and skips those of which not even the best imaginable could reach the page.
 */
export function offerByScore(lowest: Lowest, bits: Bits, { leads, words }: Evidence, wordCounts: Uint8Array[]): void {
  const readers = words.map(({ rarity, clues }) => ({
    rarity,
    clues: clues.map((clue) => new ClueReader(clue, wordCounts)),
  }));
  const scores = new Float64Array(32);
  const frequencies = new Float64Array(32);
  for (let place = 0; place < bits.length; place++) {
    const word = bits[place]!;
    if (word === 0) continue;

    let best = 0;
    for (const { rows, points } of leads) if (rows[place]! & word) best += points;
    for (const { rarity, clues } of readers) {
      let most = 0;
      for (const clue of clues) most += clue.most(place, word);
      best += rarity * levelled(most);
    }
    if (-best >= lowest.bound) continue;

    for (const { rows, points } of leads) {
      for (let left = rows[place]! & word; left !== 0; left &= left - 1) scores[firstBit(left)]! += points;
    }
    for (const { rarity, clues } of readers) {
      let having = 0;
      for (const clue of clues) having |= clue.addTo(frequencies, place, word);
      for (; having !== 0; having &= having - 1) {
        const bit = firstBit(having);
        scores[bit]! += rarity * levelled(frequencies[bit]!);
        frequencies[bit] = 0;
      }
    }
    for (let left = word; left !== 0; left &= left - 1) {
      const bit = firstBit(left);
      if (-scores[bit]! < lowest.bound) lowest.offer(-scores[bit]!, (place << 5) | bit);
      scores[bit] = 0;
    }
  }
}

function levelled(frequency: number): number {
  return (frequency * (K1 + 1)) / (frequency + K1);
}

const brevityOf = derived((lengths: Uint8Array): Brevity => {
  const shortest = new Uint8Array(Math.ceil(lengths.length / 32)).fill(MAX_WORD_COUNT);
  let words = 0;
  let filled = 0;
  for (let row = 0; row < lengths.length; row++) {
    const length = lengths[row]!;
    if (length === 0) continue;
    words += length;
    filled++;
    shortest[row >> 5] = Math.min(shortest[row >> 5]!, length);
  }
  const usual = words / filled;
  const worthAt = (length: number): number => 1 / (1 - B + (B * length) / usual);
  return { lengths, shortest, worth: Float64Array.from({ length: MAX_WORD_COUNT + 1 }, (_, at) => worthAt(at)) };
});
