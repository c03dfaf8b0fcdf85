import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../../query/backend.js';
import { readArray } from '../file/arrays.js';
import { explainWriteError } from '../file/faults.js';
import { BULK_SETTINGS, CREATE_TEXT_TABLES, type Manifest, type TextContents } from '../file/format.js';
import { WholeKeyReader } from '../file/keys.js';
import type { RecordReader } from '../file/records.js';
import { type Database, openTemporary } from '../file/sqlite.js';
import { RowSetBuilder } from '../search/row-set.js';
import { Postings } from './postings.js';
import { Vocabulary } from './vocabulary.js';
import { WordFinder } from './word-finder.js';
import { textContentsFor, WordWriter } from './word-writer.js';

/** All that an index knows of its records' text. */
export interface TextIndex {
  count: number;
  /** A field's number is its place here. */
  fields: string[];
  postings: Postings;
  vocabulary: Vocabulary;
  finder: WordFinder;
  builder: RowSetBuilder;
  wholes: WholeKeyReader;
  /** For each field: how many words each record has there, in memory that threads can share. */
  wordCounts: Uint8Array[];
  close(): void;
}

/** An index of format 1, or one built for other search options, has its text indexed anew from its records. */
export async function openTextIndex(
  database: Database,
  { count, text: held }: Manifest,
  schema: Schema,
  records: RecordReader,
): Promise<TextIndex> {
  const wanted = textContentsFor(schema);
  if (held && covers(held, wanted)) return { ...readFrom(database, held, count), close() {} };
  const temporary = openTemporary();
  try {
    temporary.exec(`${BULK_SETTINGS} BEGIN; ${CREATE_TEXT_TABLES}`);
    const writer = new WordWriter(temporary, wanted);
    let row = 0;
    for await (const { record } of records.all(count)) writer.add(row++, record);
    writer.finish(count);
    temporary.exec('COMMIT');
    return { ...readFrom(temporary, wanted, count), close: () => temporary.close() };
  } catch (error) {
    temporary.close();
    throw explainWriteError(error, 'The temporary index of words');
  }
}

function covers(held: TextContents, { fields, wholeFields, language }: TextContents): boolean {
  return (
    fields.every((name) => held.fields.includes(name)) &&
    wholeFields.every((field) => held.wholeFields.some((other) => isDeepStrictEqual(field, other))) &&
    (language === undefined || language === held.language)
  );
}

function readFrom(database: Database, { fields }: TextContents, count: number): Omit<TextIndex, 'close'> {
  const builder = new RowSetBuilder(count);
  const postings = new Postings(database, count, builder);
  const vocabulary = new Vocabulary(database);
  return {
    count,
    fields,
    postings,
    vocabulary,
    finder: new WordFinder(postings, vocabulary, builder),
    builder,
    wholes: new WholeKeyReader(database, 'whole'),
    wordCounts: fields.map((_, field) => new Uint8Array(readArray(database, `length/${field}`))),
  };
}
