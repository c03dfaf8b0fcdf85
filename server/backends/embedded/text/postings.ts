// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { ArrayReader, numbersOf, writeArray } from '../file/arrays.js';
import type { Database, Statement } from '../file/sqlite.js';
import { type Bits, noBits } from '../search/bits.js';

// From this share of the records, a set of rows is smaller than the list of places, and quicker to read.
const COMMON_SHARE = 1 / 32;
// Reading so many chunks takes a few milliseconds.
const MOST_PREFIX_CHUNKS = 1000;
const LONGEST_READY_PREFIX = 8;
const LAST_CHARACTER = '\u{10ffff}';
const NO_REPEATS = new Int32Array(0);

/** Where one word stands in one lane, in the rows from `first` on. Each place is `row - first << shift | position`. */
export interface Chunk {
  first: number;
  shift: number;
  places: Int32Array;
}

export interface Occurrences {
  rows: Bits;
  /** In ascending order, a row for each time that it has the word after the first. */
  repeats: Int32Array;
}

/** A search field has two lanes: one for its `runs`, and the next for its `closedRuns`. */
export function laneOf(field: number): number {
  return 2 * field;
}

/** Finds where words stand. Its lookups give undefined when no record has the word. */
export class Postings {
  readonly #database: Database;
  readonly #count: number;
  readonly #arrays: ArrayReader;
  readonly #between: Statement;

  constructor(database: Database, count: number) {
    this.#database = database;
    this.#count = count;
    this.#arrays = new ArrayReader(database);
    this.#between = database.prepare(
      'SELECT first, shift, places FROM postings WHERE lane = ? AND word BETWEEN ? AND ? ORDER BY word, first',
    );
  }

  chunks(lane: number, word: string, lastWord = word): Chunk[] {
    const stored = this.#between.all(lane, word, lastWord);
    return stored.map(({ first, shift, places }) => ({ first, shift, places: numbersOf(places) }));
  }

  word(lane: number, word: string): Occurrences | undefined {
    const ready = this.#arrays.find(`word/${lane}/${word}`);
    if (ready) return { rows: ready, repeats: this.#arrays.find(`repeats/${lane}/${word}`) ?? NO_REPEATS };
    const chunks = this.chunks(lane, word);
    return chunks.length > 0 ? { rows: this.#rowsIn(chunks), repeats: repeatsIn(chunks) } : undefined;
  }

  /** Repeats are not counted. */
  prefix(lane: number, prefix: string): Occurrences | undefined {
    const ready = this.#arrays.find(`prefix/${lane}/${prefix}`);
    if (ready) return { rows: ready, repeats: NO_REPEATS };
    const chunks = this.chunks(lane, prefix, prefix + LAST_CHARACTER);
    return chunks.length > 0 ? { rows: this.#rowsIn(chunks), repeats: NO_REPEATS } : undefined;
  }

  /** Stores the answers that would be slowest to work out: common words, and prefixes of many words. */
  precompute(lane: number): void {
    const database = this.#database;
    const common = database
      .prepare('SELECT word FROM postings WHERE lane = ? GROUP BY word HAVING sum(length(places)) / 4 > ?')
      .all(lane, Math.max(MOST_PREFIX_CHUNKS, this.#count * COMMON_SHARE));
    for (const { word } of common) {
      const { rows, repeats } = this.word(lane, word)!;
      writeArray(database, `word/${lane}/${word}`, rows);
      if (repeats.length > 0) writeArray(database, `repeats/${lane}/${word}`, repeats);
    }
    const crowded = database.prepare(`
      SELECT substr(word, 1, $length) AS prefix FROM postings
      WHERE lane = $lane AND word BETWEEN $start AND $start || $last AND length(word) >= $length
      GROUP BY prefix HAVING count(*) > ${MOST_PREFIX_CHUNKS}`);
    let starts = [''];
    for (let length = 1; length <= LONGEST_READY_PREFIX; length++) {
      const found = starts.flatMap((start) =>
        crowded.all({ $lane: lane, $start: start, $length: length, $last: LAST_CHARACTER }),
      );
      starts = found.map(({ prefix }) => prefix);
      for (const prefix of starts) writeArray(database, `prefix/${lane}/${prefix}`, this.prefix(lane, prefix)!.rows);
    }
  }

  #rowsIn(chunks: Chunk[]): Bits {
    const bits = noBits(this.#count);
    for (const chunk of chunks) addRows(bits, chunk);
    return bits;
  }
}

export function addRows(bits: Bits, { first, shift, places }: Chunk): void {
  for (let at = 0; at < places.length; at++) {
    const row = first + (places[at]! >> shift);
    bits[row >> 5]! |= 1 << row;
  }
}

function repeatsIn(chunks: Chunk[]): Int32Array {
  const repeats: number[] = [];
  for (const { first, shift, places } of chunks) {
    for (let at = 1; at < places.length; at++) {
      if (places[at]! >> shift === places[at - 1]! >> shift) repeats.push(first + (places[at]! >> shift));
    }
  }
  return Int32Array.from(repeats);
}
