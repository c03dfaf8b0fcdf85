// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { LRUCache } from 'lru-cache';
import { ArrayReader, numbersOf, writeArray } from '../file/arrays.js';
import { IntList } from '../file/set-coder.js';
import type { Database, Statement } from '../file/sqlite.js';
import { type Bits, firstBit } from '../search/bits.js';
import { bitsOf, type RowSet, RowSetBuilder } from '../search/row-set.js';

// From this share of the records, a set of rows is smaller than the list of places, and quicker to read.
const COMMON_SHARE = 1 / 32;
// Reading so many chunks takes a few milliseconds.
const MOST_PREFIX_CHUNKS = 1000;
const LONGEST_READY_PREFIX = 8;
// Phrases and closeness read the same places again.
const REMEMBERED_WORDS = 500;
const REMEMBERED_BYTES = 6_000_000;
const LAST_CHARACTER = '\u{10ffff}';
const NO_REPEATS = new Int32Array(0);

/** Where one word stands in one lane, in the rows from `first` on. Each place is `row - first << shift | position`. */
export interface Chunk {
  first: number;
  shift: number;
  places: Int32Array;
}

export interface Occurrences {
  rows: RowSet;
  /** In ascending order, a row for each time that it has the word after the first. */
  repeats: Int32Array;
}

/** A search field has two lanes: one for its `runs`, and the next for its `closedRuns`. */
export function laneOf(field: number): number {
  return 2 * field;
}

/** Finds where words stand. The chunks that it gives are not the caller's to change. */
export class Postings {
  readonly #database: Database;
  readonly #count: number;
  readonly #builder: RowSetBuilder;
  readonly #arrays: ArrayReader;
  readonly #between: Statement;
  readonly #recentChunks = new LRUCache<string, Chunk[]>({
    max: REMEMBERED_WORDS,
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: (chunks) => chunks.reduce((size, { places }) => size + places.byteLength, 1),
  });

  constructor(database: Database, count: number, builder = new RowSetBuilder(count)) {
    this.#database = database;
    this.#count = count;
    this.#builder = builder;
    this.#arrays = new ArrayReader(database);
    this.#between = database.prepare(
      'SELECT first, shift, places FROM postings WHERE lane = ? AND word BETWEEN ? AND ? ORDER BY word, first',
    );
  }

  chunks(lane: number, word: string): Chunk[] {
    const key = `${lane} ${word}`;
    const chunks = this.#recentChunks.get(key) ?? this.#chunksBetween(lane, word, word);
    this.#recentChunks.set(key, chunks);
    return chunks;
  }

  /** The forms count as one word, so a record that has two of them has it twice. */
  word(lane: number, forms: string[]): Occurrences {
    // All is read first, since a failed read must not leave rows in the builder.
    const stored = forms.map((form) => {
      const ready = this.#arrays.find(`word/${lane}/${form}`);
      if (!ready) return { chunks: this.chunks(lane, form) };
      return { ready, readyRepeats: this.#arrays.find(`repeats/${lane}/${form}`) };
    });
    const repeats = new IntList();
    for (const { chunks = [], ready, readyRepeats = NO_REPEATS } of stored) {
      if (ready) addBits(this.#builder, ready, repeats);
      for (let at = 0; at < readyRepeats.length; at++) repeats.push(readyRepeats[at]!);
      for (const chunk of chunks) addChunk(this.#builder, chunk, repeats);
    }
    const sorted = repeats.view().slice();
    return { rows: this.#builder.finish(), repeats: forms.length > 1 ? sorted.sort() : sorted };
  }

  /** Repeats are not counted. */
  prefix(lane: number, prefix: string): Occurrences {
    const ready = this.#arrays.find(`prefix/${lane}/${prefix}`);
    const rows = ready
      ? this.#builder.ofBits(ready)
      : this.rowsIn(this.#chunksBetween(lane, prefix, prefix + LAST_CHARACTER));
    return { rows, repeats: NO_REPEATS };
  }

  rowsIn(chunks: Chunk[]): RowSet {
    for (const chunk of chunks) addChunk(this.#builder, chunk);
    return this.#builder.finish();
  }

  /** Stores the answers that would be slowest to work out: common words, and prefixes of many words. */
  precompute(lane: number): void {
    const database = this.#database;
    const common = database
      .prepare('SELECT word FROM postings WHERE lane = ? GROUP BY word HAVING sum(length(places)) / 4 > ?')
      .all(lane, Math.max(MOST_PREFIX_CHUNKS, this.#count * COMMON_SHARE));
    for (const { word } of common) {
      const { rows, repeats } = this.word(lane, [word]);
      writeArray(database, `word/${lane}/${word}`, bitsOf(rows, this.#count));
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
      for (const prefix of starts) {
        // One at a time, since a short prefix can have most of the chunks, and each takes a kilobyte however small it is.
        for (const { first, shift, places } of this.#between.iterate(lane, prefix, prefix + LAST_CHARACTER)) {
          addChunk(this.#builder, { first, shift, places: numbersOf(places) });
        }
        writeArray(database, `prefix/${lane}/${prefix}`, bitsOf(this.#builder.finish(), this.#count));
      }
    }
  }

  #chunksBetween(lane: number, word: string, lastWord: string): Chunk[] {
    const stored = this.#between.all(lane, word, lastWord);
    return stored.map(({ first, shift, places }) => ({ first, shift, places: numbersOf(places) }));
  }
}

/** A row that is there already goes to `repeats`. */
function addChunk(builder: RowSetBuilder, { first, shift, places }: Chunk, repeats?: IntList): void {
  for (let at = 0; at < places.length; at++) {
    const row = first + (places[at]! >> shift);
    if (builder.add(row)) repeats?.push(row);
  }
}

function addBits(builder: RowSetBuilder, bits: Bits, repeats: IntList): void {
  for (let place = 0; place < bits.length; place++) {
    if (bits[place] === 0) continue;
    for (let both = builder.addWord(place, bits[place]!); both !== 0; both &= both - 1)
      repeats.push((place << 5) | firstBit(both));
  }
}
