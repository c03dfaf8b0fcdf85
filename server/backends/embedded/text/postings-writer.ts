// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { IntList } from '../file/set-coder.js';
import type { Database, Statement } from '../file/sqlite.js';

/** The positions left empty before each run, so that no phrase reaches across, nor do its words count as close. */
export const GAP = 8;
// These bound the memory that a build needs.
const SEGMENT_ROWS = 2 ** 17;
const SEGMENT_WORDS = 2_000_000;
const PLACE_BITS = 31;

/** The words of some consecutive rows, in the order in which they came. */
class Segment {
  readonly first: number;
  /** How many bits the highest position needs. */
  shift = 0;
  /** For each lane, its words' numbers. */
  readonly numbers: Map<string, number>[] = [];
  readonly sizes: number[] = [];
  readonly words = new IntList();
  readonly rows = new IntList();
  readonly positions = new IntList();

  constructor(first: number) {
    this.first = first;
  }

  add(row: number, lane: number, runs: string[][]): void {
    this.numbers[lane] ??= new Map();
    const numbers = this.numbers[lane];
    let position = 0;
    for (const run of runs) {
      position += GAP;
      for (const word of run) {
        let number = numbers.get(word);
        if (number === undefined) {
          number = this.sizes.push(0) - 1;
          numbers.set(word, number);
        }
        this.sizes[number]!++;
        this.words.push(number);
        this.rows.push(row - this.first);
        this.positions.push(position++);
      }
    }
  }

  /** All the places, sorted by word, and where each word's end. */
  sorted(): { places: Int32Array; ends: Int32Array } {
    const [words, rows, positions] = [this.words.view(), this.rows.view(), this.positions.view()];
    const ends = new Int32Array(this.sizes.length);
    for (let number = 1; number < ends.length; number++) ends[number] = ends[number - 1]! + this.sizes[number - 1]!;
    const places = new Int32Array(words.length);
    for (let at = 0; at < words.length; at++) places[ends[words[at]!]!++] = (rows[at]! << this.shift) | positions[at]!;
    return { places, ends };
  }
}

/** Writes where each word stands. A place is one number: its row in the high bits, and its position in the low. */
export class PostingsWriter {
  readonly #database: Database;
  readonly #insert: Statement;
  #segment = new Segment(0);

  constructor(database: Database) {
    this.#database = database;
    this.#insert = database.prepare('INSERT INTO postings VALUES (?, ?, ?, ?, ?)');
  }

  /** `lanes` has the runs of words of each lane. */
  add(row: number, lanes: string[][][]): void {
    const extents = lanes.map((runs) => runs.reduce((extent, run) => extent + GAP + run.length, 0));
    const needed = 32 - Math.clz32(Math.max(...extents));
    const { first, shift, words } = this.#segment;
    const mostRows = Math.min(SEGMENT_ROWS, 2 ** (PLACE_BITS - Math.max(shift, needed)));
    if (row - first >= mostRows || words.length >= SEGMENT_WORDS) {
      this.#write();
      this.#segment = new Segment(row);
    }
    this.#segment.shift = Math.max(this.#segment.shift, needed);
    for (const [lane, runs] of lanes.entries()) this.#segment.add(row, lane, runs);
  }

  finish(): void {
    this.#write();
    this.#database.exec('CREATE INDEX postings_by_word ON postings (lane, word, first)');
  }

  #write(): void {
    const { first, shift, numbers, sizes } = this.#segment;
    const { places, ends } = this.#segment.sorted();
    const bytes = new Uint8Array(places.buffer);
    for (const [lane, numberOfWord] of numbers.entries()) {
      // In order, so that the words with one prefix lie together in the file.
      for (const word of [...numberOfWord.keys()].sort()) {
        const number = numberOfWord.get(word)!;
        const end = ends[number]!;
        this.#insert.run(lane, word, first, shift, bytes.subarray(4 * (end - sizes[number]!), 4 * end));
      }
    }
  }
}
