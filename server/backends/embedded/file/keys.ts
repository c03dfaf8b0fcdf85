// Finds rows by a whole text, such as an id or a title, in 12 bytes a key: only a hash of the text is kept.
// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { hash } from 'node:crypto';
import { ArrayReader, writeArray } from './arrays.js';
import { DamageError } from './faults.js';
import { IntList } from './set-coder.js';
import type { Database } from './sqlite.js';

const KEYS_PER_BUCKET = 400;
// Two halves of a hash, and a row. With only 32 bits, one lookup in ten million would find a row by chance.
const ENTRY_LENGTH = 3;

/** One number chooses the key's bucket, and the other two find it there. */
function hashesOf(key: string): [number, number, number] {
  // A Buffer takes longer to make than the hash does.
  const digest = hash('sha1', key, 'binary');
  const byte = (at: number): number => digest.charCodeAt(at);
  const int32 = (at: number): number => (byte(at) << 24) | (byte(at + 1) << 16) | (byte(at + 2) << 8) | byte(at + 3);
  return [int32(0) >>> 4, int32(4), int32(8)];
}

export class KeyWriter {
  readonly #choosers = new IntList();
  readonly #entries = new IntList();

  add(key: string, row: number): void {
    const [chooser, high, low] = hashesOf(key);
    this.#choosers.push(chooser);
    this.#entries.push(high);
    this.#entries.push(low);
    this.#entries.push(row);
  }

  finish(database: Database, name: string): void {
    const [choosers, entries] = [this.#choosers.view(), this.#entries.view()];
    const bucketCount = Math.floor(choosers.length / KEYS_PER_BUCKET) + 1;
    const buckets = Array.from({ length: bucketCount }, () => new IntList());
    for (let key = 0; key < choosers.length; key++) {
      const bucket = buckets[choosers[key]! % bucketCount]!;
      for (let at = key * ENTRY_LENGTH; at < (key + 1) * ENTRY_LENGTH; at++) bucket.push(entries[at]!);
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
    const [chooser, high, low] = hashesOf(key);
    const entries = this.#read(chooser % this.#bucketCount);
    const rows: number[] = [];
    for (let at = 0; at < entries.length; at += ENTRY_LENGTH) {
      if (entries[at] === high && entries[at + 1] === low) rows.push(entries[at + 2]!);
    }
    return rows;
  }

  #read(part: string | number): Int32Array {
    const name = `${this.#name}/${part}`;
    const numbers = this.#arrays.find(name);
    if (!numbers) throw new DamageError(`"${name}" is missing`);
    return numbers;
  }
}
