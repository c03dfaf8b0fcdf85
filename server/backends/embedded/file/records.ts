import { setImmediate as nextTurn } from 'node:timers/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { SetupError } from '../../../base/errors.js';
import type { TypedRecord } from '../../../ingest/typed-record.js';
import type { Hit } from '../../../query/counts.js';
import { DamageError } from './faults.js';
import { formatVersionOf } from './format.js';
import { WholeKeyReader } from './keys.js';
import type { Database, Statement } from './sqlite.js';

// Records that are at hand never wait for anything, and would keep timers and signals from being handled.
export const RECORDS_PER_TURN = 500;
// A larger block is packed tighter, but all of it is unpacked to read one record.
const BLOCK_CHARACTERS = 4000;
// zlib sets up its whole window and buffer for every block. Level 3 saves a quarter of the time for a twentieth more room.
const PACKING = { level: 3, windowBits: 13, memLevel: 5, chunkSize: 8000 };
const NEWLINE = 10;

/** Some records from the row `first` on, a line each. */
export interface Block {
  first: number;
  lines: string;
}

export function packed({ lines }: Block): Uint8Array {
  return deflateSync(lines, PACKING);
}

export class BlockCutter {
  readonly #onBlock: (block: Block) => void;
  #lines = '';
  #first = 0;

  constructor(onBlock: (block: Block) => void) {
    this.#onBlock = onBlock;
  }

  add(row: number, record: TypedRecord, json = toJson(record)): void {
    if (this.#lines === '') this.#first = row;
    this.#lines += `[${JSON.stringify(record.id)},${json}]\n`;
    if (this.#lines.length >= BLOCK_CHARACTERS) this.finish();
  }

  /** Ends the block at hand, however short it is. */
  finish(): void {
    if (this.#lines !== '') this.#onBlock({ first: this.#first, lines: this.#lines });
    this.#lines = '';
  }
}

export abstract class RecordReader {
  abstract rowOf(id: string): number | undefined;
  protected abstract read(row: number): Hit;

  hitAt(row: number): Hit {
    try {
      return this.read(row);
    } catch {
      throw new DamageError(`record ${row + 1} is unreadable`);
    }
  }

  /** Every record in order, with pauses in which other work can run. */
  async *all(count: number): AsyncGenerator<Hit> {
    for (let row = 0; row < count; row++) {
      if (row % RECORDS_PER_TURN === 0) await nextTurn();
      yield this.hitAt(row);
    }
  }
}

export function openRecords(database: Database): RecordReader {
  return formatVersionOf(database) === 1 ? new PlainRecords(database) : new PackedRecords(database);
}

class PackedRecords extends RecordReader {
  readonly #blockOfRow: Statement;
  readonly #ids: WholeKeyReader;
  /** The block last read. Each line ends where the next starts. */
  #block: { first: number; bytes: Buffer; starts: number[] } | undefined;

  constructor(database: Database) {
    super();
    this.#blockOfRow = database.prepare('SELECT first, lines FROM blocks WHERE first <= ? ORDER BY first DESC LIMIT 1');
    this.#ids = new WholeKeyReader(database, 'id');
  }

  rowOf(id: string): number | undefined {
    return this.#ids.rowsOf(JSON.stringify(id)).find((row) => this.hitAt(row).id === id);
  }

  protected read(row: number): Hit {
    let block = this.#block;
    if (!block || row < block.first || row - block.first >= block.starts.length - 1) {
      const { first, lines } = this.#blockOfRow.get(row);
      const bytes = inflateSync(lines, PACKING);
      const starts = [0];
      for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, end + 1)) starts.push(end + 1);
      block = this.#block = { first, bytes, starts };
    }
    const line = row - block.first;
    const [start = 0, end = 0] = block.starts.slice(line, line + 2);
    const [id, record] = JSON.parse(block.bytes.toString('utf8', start, end));
    return { id, record };
  }
}

/** Format 1 has a row for each record. Its ids are JSON, since the driver ends a string at its first NUL. */
class PlainRecords extends RecordReader {
  readonly #byRow: Statement;
  readonly #byId: Statement;

  constructor(database: Database) {
    super();
    this.#byRow = database.prepare('SELECT id, json FROM records WHERE row = ?');
    this.#byId = database.prepare('SELECT row FROM records WHERE id = ?');
  }

  rowOf(id: string): number | undefined {
    return this.#byId.get(JSON.stringify(id))?.row;
  }

  protected read(row: number): Hit {
    const stored = this.#byRow.get(row);
    return { id: JSON.parse(stored.id), record: JSON.parse(stored.json) };
  }
}

function toJson({ id, source }: TypedRecord): string {
  try {
    return JSON.stringify(source);
  } catch {
    // Database drivers give BigInts, which JSON lacks. A replacer is slow, so it is only the second try.
    try {
      return JSON.stringify(source, (_, value) => (typeof value === 'bigint' ? String(value) : value));
    } catch (error) {
      const [reason] = (error as Error).message.split('\n');
      throw new SetupError(`The record "${id}" cannot be stored as JSON: ${reason}.`, { cause: error });
    }
  }
}
