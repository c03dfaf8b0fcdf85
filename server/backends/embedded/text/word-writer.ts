import { indexedWords, MAX_WORD_COUNT, tokenOf } from '../../words.js';
import { writeArray } from '../file/arrays.js';
import { IntList } from '../file/set-coder.js';
import type { Database, Statement } from '../file/sqlite.js';
import { TokenRows } from './token-rows.js';

// Reading rows out of FTS5 takes over 100 ns each, so a token in many records gets a ready-made set of them.
const COMMON_SHARE = 1 / 256;
const COMMON_LEAST = 256;

/** Indexes the text of the search fields. */
export class WordWriter {
  readonly #database: Database;
  readonly #insert: Statement;
  readonly #wordCounts: IntList[];

  constructor(database: Database, fieldCount: number) {
    this.#database = database;
    this.#insert = database.prepare('INSERT INTO words (rowid, tokens) VALUES (?, ?)');
    this.#wordCounts = Array.from({ length: fieldCount }, () => new IntList());
  }

  add(row: number, texts: string[]): void {
    let tokens = '';
    for (const [field, wordCounts] of this.#wordCounts.entries()) {
      const words = indexedWords(texts[field] ?? '');
      wordCounts.push(Math.min(words.length, MAX_WORD_COUNT));
      for (const word of words) tokens += `${tokenOf(field, word)} `;
    }
    this.#insert.run(row, tokens);
  }

  finish(count: number): void {
    const database = this.#database;
    for (const [field, wordCounts] of this.#wordCounts.entries()) {
      writeArray(database, `length/${field}`, new Uint8Array(wordCounts.view()));
    }
    database.exec(`
      INSERT INTO words (words) VALUES ('optimize');
      CREATE VIRTUAL TABLE temp.vocabulary USING fts5vocab(main, words, row);
    `);
    const common = database
      .prepare('SELECT term FROM temp.vocabulary WHERE doc >= ?')
      .all(Math.max(COMMON_LEAST, count * COMMON_SHARE));
    const tokenRows = new TokenRows(database, count);
    for (const { term } of common) tokenRows.precompute(term);
  }
}
