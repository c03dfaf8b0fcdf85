// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

import { MAX_WORD_COUNT } from '../../words.js';
import { type Bits, firstBit } from './bits.js';
import { derived } from './lookup.js';
import type { Lowest } from './lowest.js';

// BM25's usual constants.
const K1 = 1.2;
const B = 0.75;

/** What the records are ranked by. Its sets of rows are gathered at `places`, so that a thread is sent little. */
export interface RankingEvidence {
  /** Where the search has matches, among the words of a set of rows. */
  places: Int32Array;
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

/** A clue, read 32 rows at a time from the first rows to the last. */
interface ClueReader extends Brevity {
  rows: Int32Array;
  repeats: Int32Array;
  weight: number;
  /** The repeats among the rows at hand are those from `repeat` up to `repeatsEnd`. */
  repeat: number;
  repeatsEnd: number;
}

interface WordReader {
  rarity: number;
  clues: ClueReader[];
}

/**
 * BM25F: a word's frequencies in all fields are weighted and added before they level off. It scores the rows 32 at a
 * time, and skips those of which not even the best imaginable could reach the page. Its loops are counted, since
 * iterators would double its time.
 */
export function offerByScore(
  lowest: Lowest,
  bits: Bits,
  { places, leads, words }: RankingEvidence,
  wordCounts: Uint8Array[],
): void {
  const readerOf = ({ rows, repeats, field, weight }: Clue): ClueReader => {
    const { lengths, worth, shortest } = brevityOf(wordCounts[field]!);
    return { rows, repeats, weight, lengths, worth, shortest, repeat: 0, repeatsEnd: 0 };
  };
  const readers = words.map(({ rarity, clues }): WordReader => ({ rarity, clues: clues.map(readerOf) }));
  for (let at = 0; at < places.length; at++) {
    const place = places[at]!;
    let word = bits[place]!;
    if (word === 0) continue;
    const best = bestScore(readers, at, place, word);
    if (!lowest.admits(-(best + pointsOf(leads, at, word)))) continue;
    for (; word !== 0; word &= word - 1) {
      const points = pointsOf(leads, at, word & -word);
      if (!lowest.admits(-(best + points))) continue;
      const row = (place << 5) | firstBit(word);
      lowest.offer(-(scoreOf(readers, at, row) + points), row);
    }
  }
}

/** The points of the leads that any of these rows has. */
function pointsOf(leads: RankingEvidence['leads'], at: number, word: number): number {
  let points = 0;
  for (let lead = 0; lead < leads.length; lead++) if (leads[lead]!.rows[at]! & word) points += leads[lead]!.points;
  return points;
}

/** No row among these scores more. It also moves each reader on to their repeats. */
function bestScore(readers: WordReader[], at: number, place: number, word: number): number {
  let score = 0;
  for (let next = 0; next < readers.length; next++) {
    const { rarity, clues } = readers[next]!;
    let frequency = 0;
    for (let field = 0; field < clues.length; field++) {
      const clue = clues[field]!;
      if ((clue.rows[at]! & word) === 0) continue;
      const { repeats } = clue;
      let end = clue.repeatsEnd;
      while (end < repeats.length && repeats[end]! >> 5 < place) end++;
      clue.repeat = end;
      while (end < repeats.length && repeats[end]! >> 5 === place) end++;
      clue.repeatsEnd = end;
      frequency += (1 + end - clue.repeat) * clue.weight * clue.worth[clue.shortest[place]!]!;
    }
    score += rarity * levelled(frequency);
  }
  return score;
}

function scoreOf(readers: WordReader[], at: number, row: number): number {
  let score = 0;
  for (let next = 0; next < readers.length; next++) {
    const { rarity, clues } = readers[next]!;
    let frequency = 0;
    for (let field = 0; field < clues.length; field++) {
      const clue = clues[field]!;
      if (((clue.rows[at]! >>> row) & 1) === 0) continue;
      let times = 1;
      for (; clue.repeat < clue.repeatsEnd && clue.repeats[clue.repeat]! <= row; clue.repeat++) {
        if (clue.repeats[clue.repeat] === row) times++;
      }
      frequency += times * clue.weight * clue.worth[clue.lengths[row]!]!;
    }
    if (frequency > 0) score += rarity * levelled(frequency);
  }
  return score;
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
