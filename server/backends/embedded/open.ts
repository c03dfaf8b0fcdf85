import { SetupError, warnProcess } from '../../base/errors.js';
import { noteAbsentFields } from '../../ingest/absent-fields.js';
import type { Schema, Searcher } from '../../query/backend.js';
import { type EmbeddedOptions, isIterable, type Records } from './backend.js';
import { checkServes, refuseRawFilters } from './file/check-schema.js';
import { explainReadError, explainWriteError } from './file/faults.js';
import { openIndexFile, readManifest } from './file/format.js';
import { type Database, openTemporary } from './file/sqlite.js';
import { writeIndex } from './file/write.js';
import { openSearcher } from './searcher.js';

const PRIVATE_INDEX = 'The temporary index';

// A generator or a stream gives nothing the second time, which would pass for an empty catalogue.
const spentRecords = new WeakSet<Records>();

export async function openEmbedded(options: EmbeddedOptions, schema: Schema): Promise<Searcher> {
  refuseRawFilters(schema);
  const name = 'file' in options ? options.file : PRIVATE_INDEX;
  const warn = ('records' in options && options.onWarning) || warnProcess;
  const database =
    'file' in options ? openIndexFile(name) : await indexPrivately(await takeRecords(options.records), schema, warn);
  try {
    const manifest = readManifest(database);
    checkServes(manifest, schema, name);
    if ('records' in options) for (const sentence of manifest.warnings) warn(sentence);
    return await openSearcher({ name, database, manifest }, schema, warn);
  } catch (error) {
    database.close();
    throw explainReadError(error, name);
  }
}

async function takeRecords(given: Records | (() => Records | Promise<Records>)): Promise<Records> {
  const records = typeof given === 'function' ? await given() : given;
  if (!isIterable(records))
    throw new SetupError('The embeddedBackend option "records" is a function that gave no list of records.');
  if (spentRecords.has(records)) {
    throw new SetupError(
      'The embeddedBackend option "records" can be read only once. Pass a list, or a function, to use it again.',
    );
  }
  if ('next' in records || 'pipe' in records) spentRecords.add(records);
  // Indexing takes many turns, in which the host may change its list.
  return Array.isArray(records) ? [...records] : records;
}

async function indexPrivately(records: Records, schema: Schema, warn: (sentence: string) => void): Promise<Database> {
  const database = openTemporary();
  try {
    await writeIndex(database, { records: noteAbsentFields(records, schema, warn), schema, config: null, source: '' });
    return database;
  } catch (error) {
    database.close();
    throw explainWriteError(error, PRIVATE_INDEX);
  }
}
