import { setImmediate as nextTurn } from 'node:timers/promises';
import { SetupError } from '../../../base/errors.js';
import { isRecord } from '../../../base/record.js';
import { RecordTyper } from '../../../ingest/typed-record.js';
import type { Schema } from '../../../query/backend.js';
import type { Records } from '../backend.js';
import { textContentsFor, WordWriter } from '../text/word-writer.js';
import { ColumnsWriter } from './columns-writer.js';
import { BULK_SETTINGS, CREATE_TABLES, type Manifest, writeManifest } from './format.js';
import { RECORDS_PER_TURN, RecordWriter } from './records.js';
import type { Database } from './sqlite.js';

export interface IndexInput extends Pick<Manifest, 'config' | 'source'> {
  records: Records;
  schema: Schema;
}

/** Fills an empty database. Records stream through; only the columns are held in memory. */
export async function writeIndex(database: Database, input: IndexInput): Promise<Manifest> {
  const { records, schema, config, source } = input;
  const { idField, searchFields, fields } = schema;
  database.exec(`${BULK_SETTINGS} BEGIN; ${CREATE_TABLES}`);
  const typer = new RecordTyper(schema);
  const recordWriter = new RecordWriter(database);
  const text = textContentsFor(schema);
  const wordWriter = new WordWriter(database, text);
  const columnsWriter = new ColumnsWriter(fields);

  let count = 0;
  for await (const record of records) {
    if (!isRecord(record)) throw new SetupError(`Record ${count + 1} is not an object with named fields.`);
    const typed = typer.type(record);
    recordWriter.add(count, typed);
    wordWriter.add(count, record);
    columnsWriter.add(typed);
    if (++count % RECORDS_PER_TURN === 0) await nextTurn();
  }

  const warnings = typer.warnings();
  recordWriter.finish();
  wordWriter.finish(count);
  const nests = columnsWriter.finish(database);
  const manifest = { count, idField, searchFields, text, fields, nests, config, source, warnings };
  writeManifest(database, manifest);
  database.exec('COMMIT');
  return manifest;
}
