import { crc32 } from 'node:zlib';
import { DamageError } from './faults.js';
import type { Database, Statement } from './sqlite.js';

// Small parts keep the copies made on the way in and out of SQLite small.
const PART_BYTES = 256 * 1024;

interface Part {
  crc: number;
  bytes: Uint8Array;
}

/** Stores a typed array's bytes. An empty array is one empty part, so that it differs from a lost one. */
export function writeArray(database: Database, name: string, array: ArrayBufferView): void {
  const insert = database.prepare("INSERT INTO arrays VALUES (?, ?, ?, coalesce(?, x''))");
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  for (let part = 0; part === 0 || part * PART_BYTES < bytes.length; part++) {
    const slice = bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES);
    insert.run(name, part, checksum(slice), slice);
  }
}

/** Reads an array into memory that threads can share. */
export function readArray(database: Database, name: string): SharedArrayBuffer {
  const { size } = database.prepare('SELECT sum(length(bytes)) AS size FROM arrays WHERE name = ?').get(name);
  if (size === null) throw new DamageError(`"${name}" is missing`);
  const buffer = new SharedArrayBuffer(size);
  const target = new Uint8Array(buffer);
  let filled = 0;
  for (const part of database.prepare('SELECT crc, bytes FROM arrays WHERE name = ? ORDER BY part').iterate(name)) {
    const bytes = verified(part, name);
    target.set(bytes, filled);
    filled += bytes.length;
  }
  return buffer;
}

/** Reads the arrays that are wanted while searching, into this thread's memory. Undefined is no such array. */
export class ArrayReader {
  readonly #parts: Statement;

  constructor(database: Database) {
    this.#parts = database.prepare('SELECT crc, bytes FROM arrays WHERE name = ? ORDER BY part');
  }

  findBytes(name: string): Uint8Array | undefined {
    const parts = this.#parts.all(name).map((part) => verified(part, name));
    return parts.length > 1 ? new Uint8Array(Buffer.concat(parts)) : parts[0];
  }

  find(name: string): Int32Array | undefined {
    const bytes = this.findBytes(name);
    return bytes && numbersOf(bytes);
  }
}

/** The driver gives each blob a buffer of its own. */
export function numbersOf(bytes: Uint8Array): Int32Array {
  if (!(bytes instanceof Uint8Array) || bytes.length % 4 !== 0) throw new DamageError('a list of numbers is cut short');
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

function verified({ crc, bytes }: Part, name: string): Uint8Array {
  if (!(bytes instanceof Uint8Array) || checksum(bytes) !== crc) throw new DamageError(`"${name}" fails its checksum`);
  return bytes;
}

function checksum(bytes: Uint8Array): number {
  return bytes.length ? crc32(bytes) : 0;
}
