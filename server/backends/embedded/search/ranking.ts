// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction

import { MAX_WORD_COUNT } from '../../words.js';
import { type Bits, firstBit } from './bits.js';
import { derived } from './lookup.js';
import { Lowest } from './lowest.js';
import { type RowSet, SetReader, seek } from './row-set.js';

// BM25's usual constants.
const K1 = 1.2;
const B = 0.75;
/** A trial pays when there are this many places for each row wanted. */
const PLACES_WORTH_A_TRIAL = 8;
/** More than a sum of scores can be off by, so that no tie is lost. */
const ROUNDING = 1e-6;

/** What the records are ranked by. Its sets hold only rows that match, so that a thread is sent little. */
export interface RankingEvidence {
  /** Those of the rows that match. */
  places: Int32Array;
  words: WordEvidence[];
  leads: { rows: RowSet; points: number }[];
}

export interface WordEvidence {
  /** How many records have the word. */
  having: number;
  rarity: number;
  clues: Clue[];
}

/** The records that have a word in one search field. */
interface Clue {
  rows: RowSet;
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

/** For each of the evidence's places, the most that a row there can get. */
interface Bounds {
  score: Float64Array;
  points: Float64Array;
}

/**
 * BM25F: a word's frequencies in all fields are weighted and added before they level off. It scores the rows 32 at a
 * time, and skips those of which not even the best imaginable could reach the page. Its loops are counted, since
 * iterators would double its time.
 */
export function offerByScore(lowest: Lowest, bits: Bits, evidence: RankingEvidence, wordCounts: Uint8Array[]): void {
  const { places } = evidence;
  const bounds = boundsOf(evidence, wordCounts);
  if (places.length > lowest.wanted * PLACES_WORTH_A_TRIAL) {
    // The most promising rows show early on what it takes to reach the page.
    const trial = new Lowest(lowest.wanted);
    const scorer = new Scorer(evidence, wordCounts, bounds, trial);
    for (const at of mostPromising(bounds, places, bits, lowest.wanted)) scorer.offer(at, bits);
    const last = trial.keys()[lowest.wanted - 1];
    if (last !== undefined) lowest.refuseFrom(last + ROUNDING);
  }
  const scorer = new Scorer(evidence, wordCounts, bounds, lowest);
  for (let at = 0; at < places.length; at++) {
    if (lowest.admits(-(bounds.score[at]! + bounds.points[at]!))) scorer.offer(at, bits);
  }
}

/** In ascending order. */
function mostPromising({ score, points }: Bounds, places: Int32Array, bits: Bits, wanted: number): number[] {
  const best = new Lowest(wanted);
  for (let at = 0; at < places.length; at++) if (bits[places[at]!] !== 0) best.offer(-(score[at]! + points[at]!), at);
  return best.items().sort((a, b) => a - b);
}

function boundsOf({ places, words, leads }: RankingEvidence, wordCounts: Uint8Array[]): Bounds {
  const bounds = { score: new Float64Array(places.length), points: new Float64Array(places.length) };
  for (const { rarity, clues } of words)
    for (const clue of clues) addBestScores(bounds.score, places, clue, rarity, brevityOf(wordCounts[clue.field]!));
  for (const { rows, points } of leads) addPoints(bounds.points, places, rows.places, points);
  return bounds;
}

function addPoints(sums: Float64Array, matching: Int32Array, places: Int32Array, points: number): void {
  for (let at = 0, match = 0; at < places.length; at++) {
    match = seek(matching, places[at]!, match);
    sums[match]! += points;
  }
}

/** Each field is levelled by itself here, which never gives less. */
function addBestScores(sums: Float64Array, matching: Int32Array, clue: Clue, rarity: number, brevity: Brevity): void {
  const { rows, repeats, weight } = clue;
  const { worth, shortest } = brevity;
  for (let at = 0, match = 0, repeat = 0; at < rows.places.length; at++) {
    const place = rows.places[at]!;
    let mostTimes = 1;
    for (let times = 1; repeat < repeats.length && repeats[repeat]! >> 5 === place; repeat++) {
      times = repeat > 0 && repeats[repeat] === repeats[repeat - 1] ? times + 1 : 2;
      mostTimes = Math.max(mostTimes, times);
    }
    match = seek(matching, place, match);
    sums[match]! += rarity * levelled(mostTimes * weight * worth[shortest[place]!]!);
  }
}

/** Scores rows from the first to the last. */
class Scorer {
  readonly #places: Int32Array;
  readonly #bounds: Bounds;
  readonly #lowest: Lowest;
  readonly #words: { rarity: number; clues: ClueReader[] }[];
  readonly #leads: { rows: SetReader; points: number }[];

  constructor({ places, words, leads }: RankingEvidence, wordCounts: Uint8Array[], bounds: Bounds, lowest: Lowest) {
    this.#places = places;
    this.#bounds = bounds;
    this.#lowest = lowest;
    this.#words = words.map(({ rarity, clues }) => ({
      rarity,
      clues: clues.map((clue) => new ClueReader(clue, brevityOf(wordCounts[clue.field]!))),
    }));
    this.#leads = leads.map(({ rows, points }) => ({ rows: new SetReader(rows), points }));
  }

  /** Offers those of `bits` that are at one of the evidence's places. */
  offer(at: number, bits: Bits): void {
    const place = this.#places[at]!;
    for (let word = bits[place]!; word !== 0; word &= word - 1) {
      const row = (place << 5) | firstBit(word);
      const points = this.#pointsOf(row);
      if (this.#lowest.admits(-(this.#bounds.score[at]! + points)))
        this.#lowest.offer(-(this.#scoreOf(row) + points), row);
    }
  }

  #pointsOf(row: number): number {
    const leads = this.#leads;
    let points = 0;
    for (let lead = 0; lead < leads.length; lead++) if (leads[lead]!.rows.has(row)) points += leads[lead]!.points;
    return points;
  }

  #scoreOf(row: number): number {
    let score = 0;
    for (let next = 0; next < this.#words.length; next++) {
      const { rarity, clues } = this.#words[next]!;
      let frequency = 0;
      for (let field = 0; field < clues.length; field++) frequency += clues[field]!.frequencyIn(row);
      if (frequency > 0) score += rarity * levelled(frequency);
    }
    return score;
  }
}

/** Reads a clue for rows that ascend. */
class ClueReader {
  readonly #rows: SetReader;
  readonly #repeats: Int32Array;
  readonly #weight: number;
  readonly #brevity: Brevity;
  #repeat = 0;

  constructor({ rows, repeats, weight }: Clue, brevity: Brevity) {
    this.#rows = new SetReader(rows);
    this.#repeats = repeats;
    this.#weight = weight;
    this.#brevity = brevity;
  }

  /** Weighted by the field and its length. */
  frequencyIn(row: number): number {
    if (!this.#rows.has(row)) return 0;
    const first = seek(this.#repeats, row, this.#repeat);
    this.#repeat = seek(this.#repeats, row + 1, first);
    const { worth, lengths } = this.#brevity;
    return (1 + this.#repeat - first) * this.#weight * worth[lengths[row]!]!;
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
