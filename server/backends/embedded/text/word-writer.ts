import { type SourceRecord, textsAt } from '../../../base/record.js';
import type { Schema } from '../../../query/backend.js';
import { textFieldsOf } from '../../text-plan.js';
import { type WholeField, wholeFieldsOf, wholeKeys } from '../../whole-keys.js';
import { fieldWords, MAX_WORD_COUNT } from '../../words.js';
import { writeArray } from '../file/arrays.js';
import type { TextContents } from '../file/format.js';
import { KeyWriter } from '../file/keys.js';
import { IntList } from '../file/set-coder.js';
import type { Database } from '../file/sqlite.js';
import { laneOf, Postings } from './postings.js';
import { PostingsWriter } from './postings-writer.js';
import { writeVocabulary } from './vocabulary.js';

export function textContentsFor(schema: Schema): TextContents {
  return { fields: textFieldsOf(schema), wholeFields: wholeFieldsOf(schema), language: schema.search?.language };
}

/** The text under which a title or an identifier is filed. */
export function filedAs({ kind, name }: WholeField, key: string): string {
  return `${kind}\n${name}\n${key}`;
}

/** Indexes the text of the search fields, and the titles and identifiers. */
export class WordWriter {
  readonly #database: Database;
  readonly #contents: TextContents;
  readonly #postings: PostingsWriter;
  readonly #wholes = new KeyWriter();
  readonly #wordCounts: IntList[];

  constructor(database: Database, contents: TextContents) {
    this.#database = database;
    this.#contents = contents;
    this.#postings = new PostingsWriter(database);
    this.#wordCounts = contents.fields.map(() => new IntList());
  }

  add(row: number, record: SourceRecord): void {
    const lanes: string[][][] = [];
    for (const [field, name] of this.#contents.fields.entries()) {
      const { runs, closedRuns } = fieldWords(textsAt(record, name));
      const wordCount = runs.reduce((sum, run) => sum + run.length, 0);
      this.#wordCounts[field]?.push(Math.min(wordCount, MAX_WORD_COUNT));
      lanes.push(runs, closedRuns);
    }
    this.#postings.add(row, lanes);
    for (const field of this.#contents.wholeFields) {
      for (const key of wholeKeys(record, field)) this.#wholes.add(filedAs(field, key), row);
    }
  }

  finish(count: number): void {
    const database = this.#database;
    this.#postings.finish();
    this.#wholes.finish(database, 'whole');
    writeVocabulary(database, this.#contents.language);
    const postings = new Postings(database, count);
    for (const [field, wordCounts] of this.#wordCounts.entries()) {
      writeArray(database, `length/${field}`, new Uint8Array(wordCounts.view()));
      postings.precompute(laneOf(field));
    }
  }
}
