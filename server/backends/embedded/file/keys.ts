// Finds rows by a whole text, such as an id or a title, in 8 bytes a key: only a hash of the text is kept.
// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { hash } from 'node:crypto';
import { ArrayReader, writeArray } from './arrays.js';
import { DamageError } from './faults.js';
import { IntList } from './set-coder.js';
import type { Database } from './sqlite.js';

// With 32 bits to tell a bucket's keys apart, about one lookup in ten million finds a row by chance.
const KEYS_PER_BUCKET = 400;

/** One number chooses the key's bucket, and the other finds it there. */
function hashesOf(key: string): [number, number] {
  const digest = hash('sha1', key);
  return [Number.parseInt(digest.slice(0, 7), 16), Number.parseInt(digest.slice(8, 16), 16) | 0];
}

export class KeyWriter {
  readonly #choosers = new IntList();
  readonly #entries = new IntList();

  add(key: string, row: number): void {
    const [chooser, finder] = hashesOf(key);
    this.#choosers.push(chooser);
    this.#entries.push(finder);
    this.#entries.push(row);
  }

  finish(database: Database, name: string): void {
    const [choosers, entries] = [this.#choosers.view(), this.#entries.view()];
    const bucketCount = Math.floor(choosers.length / KEYS_PER_BUCKET) + 1;
    const buckets = Array.from({ length: bucketCount }, () => new IntList());
    for (let key = 0; key < choosers.length; key++) {
      const bucket = buckets[choosers[key]! % bucketCount]!;
      bucket.push(entries[2 * key]!);
      bucket.push(entries[2 * key + 1]!);
    }
    writeArray(database, `${name}/buckets`, Int32Array.of(bucketCount));
    for (const [place, bucket] of buckets.entries()) writeArray(database, `${name}/${place}`, bucket.view());
  }
}

export class WholeKeyReader {
  readonly #arrays: ArrayReader;
  readonly #name: string;
  readonly #bucketCount: number;

  constructor(database: Database, name: string) {
    this.#arrays = new ArrayReader(database);
    this.#name = name;
    this.#bucketCount = this.#read('buckets')[0]!;
  }

  rowsOf(key: string): number[] {
    const [chooser, finder] = hashesOf(key);
    const entries = this.#read(chooser % this.#bucketCount);
    const rows: number[] = [];
    for (let at = 0; at < entries.length; at += 2) if (entries[at] === finder) rows.push(entries[at + 1]!);
    return rows;
  }

  #read(part: string | number): Int32Array {
    const name = `${this.#name}/${part}`;
    const numbers = this.#arrays.find(name);
    if (!numbers) throw new DamageError(`"${name}" is missing`);
    return numbers;
  }
}
