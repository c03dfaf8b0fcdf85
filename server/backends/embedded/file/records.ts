// Ids are stored as JSON, since the driver ends a string at its first NUL.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SetupError } from '../../../base/errors.js';
import type { TypedRecord } from '../../../ingest/typed-record.js';
import type { Hit } from '../../../query/counts.js';
import { DamageError } from './faults.js';
import type { Database, Statement } from './sqlite.js';

// Records that are at hand never wait for anything, and would keep timers and signals from being handled.
export const RECORDS_PER_TURN = 500;

export class RecordWriter {
  readonly #database: Database;
  readonly #insert: Statement;

  constructor(database: Database) {
    this.#database = database;
    this.#insert = database.prepare('INSERT INTO records VALUES (?, ?, ?)');
  }

  add(row: number, record: TypedRecord): void {
    this.#insert.run(row, JSON.stringify(record.id), toJson(record));
  }

  finish(): void {
    this.#database.exec('CREATE INDEX records_by_id ON records (id)');
  }
}

export class RecordReader {
  readonly #byRow: Statement;
  readonly #byId: Statement;

  constructor(database: Database) {
    this.#byRow = database.prepare('SELECT id, json FROM records WHERE row = ?');
    this.#byId = database.prepare('SELECT row FROM records WHERE id = ?');
  }

  hitAt(row: number): Hit {
    const stored = this.#byRow.get(row);
    try {
      return { id: JSON.parse(stored.id), record: JSON.parse(stored.json) };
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

  rowOf(id: string): number | undefined {
    return this.#byId.get(JSON.stringify(id))?.row;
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
