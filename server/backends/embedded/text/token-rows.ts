import { verified, writeArray } from '../file/arrays.js';
import type { Database, Statement } from '../file/sqlite.js';
import { type Bits, bitsOfRows, noBits } from '../search/bits.js';

/** Finds the records that have a token. */
export class TokenRows {
  readonly #database: Database;
  readonly #count: number;
  readonly #precomputed: Statement;
  readonly #matching: Statement;

  constructor(database: Database, count: number) {
    this.#database = database;
    this.#count = count;
    this.#precomputed = database.prepare('SELECT crc, bytes FROM arrays WHERE name = ? ORDER BY part');
    // One JSON list crosses into JavaScript far faster than a row for each match.
    this.#matching = database.prepare('SELECT json_group_array(rowid) AS list FROM words WHERE words MATCH ?');
  }

  /** Undefined when no record has it. */
  find(token: string): Bits | undefined {
    const name = `token/${token}`;
    const parts = this.#precomputed.all(name);
    if (parts.length === 0) return this.#search(token);
    const bits = noBits(this.#count);
    let filled = 0;
    for (const part of parts) {
      new Uint8Array(bits.buffer).set(verified(part, name), filled);
      filled += part.bytes.length;
    }
    return bits;
  }

  precompute(token: string): void {
    const bits = this.#search(token);
    if (bits) writeArray(this.#database, `token/${token}`, bits);
  }

  #search(token: string): Bits | undefined {
    // A token has no quotation mark, so in quotation marks it is never FTS5 syntax.
    const rows: number[] = JSON.parse(this.#matching.get(`"${token}"`).list);
    return rows.length ? bitsOfRows(rows, this.#count) : undefined;
  }
}
