// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { LRUCache } from 'lru-cache';
import { ArrayReader, numbersOf, writeArray } from '../file/arrays.js';
import { IntList } from '../file/set-coder.js';
import type { Database, Statement } from '../file/sqlite.js';
import { type Bits, bitAt, firstBit, noBits, unite } from '../search/bits.js';

// From this share of the records, a set of rows is smaller than the list of places, and quicker to read.
const COMMON_SHARE = 1 / 32;
// Reading so many chunks takes a few milliseconds.
const MOST_PREFIX_CHUNKS = 1000;
const LONGEST_READY_PREFIX = 8;
// The same few words are in most searches, and a reader's next click looks for the same ones again.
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
  rows: Bits;
  /** In ascending order, a row for each time that it has the word after the first. */
  repeats: Int32Array;
}

/** A search field has two lanes: one for its `runs`, and the next for its `closedRuns`. */
export function laneOf(field: number): number {
  return 2 * field;
}

/** Finds where words stand. Its lookups give undefined when no record has the word, and are not the caller's to change. */
export class Postings {
  readonly #database: Database;
  readonly #count: number;
  readonly #arrays: ArrayReader;
  readonly #between: Statement;
  readonly #recentChunks = new LRUCache<string, Chunk[]>({
    max: REMEMBERED_WORDS,
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: (chunks) => chunks.reduce((size, { places }) => size + places.byteLength, 1),
  });
  readonly #recent = new LRUCache<string, Occurrences>({
    max: REMEMBERED_WORDS,
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: ({ rows, repeats }) => rows.byteLength + repeats.byteLength,
  });

  constructor(database: Database, count: number) {
    this.#database = database;
    this.#count = count;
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
  word(lane: number, forms: string[]): Occurrences | undefined {
    return this.#remembered(`${lane} ${forms.join(' ')}`, () => {
      let rows: Bits | undefined;
      const repeats = new IntList();
      for (const form of forms) {
        const ready = this.#arrays.find(`word/${lane}/${form}`);
        if (ready) {
          rows = rows ? uniteCounting(rows, ready, repeats) : ready;
          for (const row of this.#arrays.find(`repeats/${lane}/${form}`) ?? []) repeats.push(row);
          continue;
        }
        for (const chunk of this.chunks(lane, form)) {
          rows ??= noBits(this.#count);
          addRows(rows, chunk, repeats);
        }
      }
      return rows && { rows, repeats: repeats.view().slice().sort() };
    });
  }

  /** Repeats are not counted. */
  prefix(lane: number, prefix: string): Occurrences | undefined {
    return this.#remembered(`${lane} ${prefix}*`, () => {
      const rows =
        this.#arrays.find(`prefix/${lane}/${prefix}`) ??
        this.rowsIn(this.#chunksBetween(lane, prefix, prefix + LAST_CHARACTER));
      return rows && { rows, repeats: NO_REPEATS };
    });
  }

  rowsIn(chunks: Chunk[]): Bits | undefined {
    if (chunks.length === 0) return undefined;
    const bits = noBits(this.#count);
    for (const chunk of chunks) addRows(bits, chunk);
    return bits;
  }

  /** Stores the answers that would be slowest to work out: common words, and prefixes of many words. */
  precompute(lane: number): void {
    const database = this.#database;
    const common = database
      .prepare('SELECT word FROM postings WHERE lane = ? GROUP BY word HAVING sum(length(places)) / 4 > ?')
      .all(lane, Math.max(MOST_PREFIX_CHUNKS, this.#count * COMMON_SHARE));
    for (const { word } of common) {
      const { rows, repeats } = this.word(lane, [word])!;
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

  #chunksBetween(lane: number, word: string, lastWord: string): Chunk[] {
    const stored = this.#between.all(lane, word, lastWord);
    return stored.map(({ first, shift, places }) => ({ first, shift, places: numbersOf(places) }));
  }

  #remembered(key: string, find: () => Occurrences | undefined): Occurrences | undefined {
    const found = this.#recent.get(key) ?? find();
    this.#recent.set(key, found);
    return found;
  }
}

/** A row that is there already goes to `repeats`. */
function addRows(bits: Bits, { first, shift, places }: Chunk, repeats?: IntList): void {
  for (let at = 0; at < places.length; at++) {
    const row = first + (places[at]! >> shift);
    if (repeats && bitAt(bits, row)) repeats.push(row);
    bits[row >> 5]! |= 1 << row;
  }
}

function uniteCounting(bits: Bits, others: Bits, repeats: IntList): Bits {
  for (let place = 0; place < bits.length; place++) {
    for (let both = bits[place]! & others[place]!; both !== 0; both &= both - 1)
      repeats.push((place << 5) | firstBit(both));
  }
  return unite(bits, others);
}
