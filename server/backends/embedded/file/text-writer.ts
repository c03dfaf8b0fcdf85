import type { SourceRecord } from '../../../base/record.js';
import { WordWriter } from '../text/word-writer.js';
import { BULK_SETTINGS, CREATE_TABLES, type TextContents } from './format.js';
import { KeyWriter } from './keys.js';
import { type Block, packed } from './records.js';
import type { Database, Statement } from './sqlite.js';

/** Takes all of an index but its columns and manifest. */
export interface TextSink {
  /** Each record in turn, for its id and its words. */
  add(id: string, record: SourceRecord): void;
  addBlock(block: Block): void;
  /** Awaited now and then, so that it can keep up. */
  pause?(): Promise<void>;
  finish(): void | Promise<void>;
}

/** Starts an empty database, and fills it on this thread. */
export class TextWriter implements TextSink {
  readonly #database: Database;
  readonly #insertBlock: Statement;
  readonly #ids = new KeyWriter();
  readonly #words: WordWriter;
  #count = 0;

  constructor(database: Database, contents: TextContents) {
    database.exec(`${BULK_SETTINGS} BEGIN; ${CREATE_TABLES}`);
    this.#database = database;
    this.#insertBlock = database.prepare('INSERT INTO blocks VALUES (?, ?)');
    this.#words = new WordWriter(database, contents);
  }

  add(id: string, record: SourceRecord): void {
    this.#ids.add(JSON.stringify(id), this.#count);
    this.#words.add(this.#count++, record);
  }

  addBlock(block: Block): void {
    this.#insertBlock.run(block.first, packed(block));
  }

  finish(): void {
    this.#ids.finish(this.#database, 'id');
    this.#words.finish(this.#count);
    this.#database.exec('COMMIT');
  }
}
