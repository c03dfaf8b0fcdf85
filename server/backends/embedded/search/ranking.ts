// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

import { MAX_WORD_COUNT } from '../../words.js';
import type { WordMatch } from '../text/text-matcher.js';
import { type Bits, bitAt, firstBit } from './bits.js';
import { derived } from './lookup.js';
import type { Lowest } from './lowest.js';

// BM25's usual constants.
const K1 = 1.2;
const B = 0.75;

/** What the lengths of one search field mean for scores. */
interface Brevity {
  lengths: Uint8Array;
  /** What a word is worth in a field of each length: more in one that is shorter than usual. */
  worth: Float64Array;
  /** For each 32 rows, the shortest length above zero. */
  shortest: Uint8Array;
}

type Clue = WordMatch & Brevity;

/** Scores the rows 32 at a time, and skips those of which not even the best imaginable could reach the page. */
export function offerByScore(lowest: Lowest, bits: Bits, evidence: WordMatch[], wordCounts: Uint8Array[]): void {
  const clues = evidence.map(({ rows, field, weight }): Clue => {
    const { lengths, worth, shortest } = brevityOf(wordCounts[field]!);
    return { rows, field, weight, lengths, worth, shortest };
  });
  for (let place = 0; place < bits.length; place++) {
    let word = bits[place]!;
    if (word === 0 || -bestScoreIn(clues, place, word) >= lowest.bound) continue;
    for (; word !== 0; word &= word - 1) {
      const row = (place << 5) | firstBit(word);
      lowest.offer(-scoreOf(clues, row), row);
    }
  }
}

function scoreOf(clues: Clue[], row: number): number {
  let score = 0;
  for (const { rows, weight, worth, lengths } of clues) if (bitAt(rows, row)) score += weight * worth[lengths[row]!]!;
  return score;
}

function bestScoreIn(clues: Clue[], place: number, word: number): number {
  let score = 0;
  for (const { rows, weight, worth, shortest } of clues) {
    if (rows[place]! & word) score += weight * worth[shortest[place]!]!;
  }
  return score;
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
  const worthAt = (length: number): number => (K1 + 1) / (1 + K1 * (1 - B + (B * length) / usual));
  return { lengths, shortest, worth: Float64Array.from({ length: MAX_WORD_COUNT + 1 }, (_, at) => worthAt(at)) };
});
