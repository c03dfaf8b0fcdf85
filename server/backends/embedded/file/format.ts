// docs/internals/embedded.md describes the format, and the rule for changing it.
// test/fixtures has an index of each version.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { SetupError } from '../../../base/errors.js';
import type { Field } from '../../../query/field.js';
import type { WholeField } from '../../whole-keys.js';
import { readArray, writeArray } from './arrays.js';
import { explainReadError, INDEX_AGAIN, onFile } from './faults.js';
import { type Database, openForReading } from './sqlite.js';

export const FORMAT_VERSION = 2;
// "RgLt" in ASCII.
const APPLICATION_ID = 0x52674c74;

// A failed build is thrown away whole, so SQLite need neither journal nor flush.
export const BULK_SETTINGS = `
  PRAGMA page_size = 8192;
  PRAGMA journal_mode = MEMORY;
  PRAGMA synchronous = OFF;
`;

export const CREATE_TEXT_TABLES = `
  CREATE TABLE arrays (name TEXT, part INTEGER, crc INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (name, part));
  CREATE TABLE postings (lane INTEGER, word TEXT, first INTEGER, shift INTEGER, places BLOB NOT NULL);
  CREATE TABLE forms (stem TEXT, word TEXT, PRIMARY KEY (stem, word)) WITHOUT ROWID;
`;

export const CREATE_TABLES = `
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};
  CREATE TABLE blocks (first INTEGER PRIMARY KEY, lines BLOB NOT NULL);
  ${CREATE_TEXT_TABLES}
`;

/** Which text is indexed, and how. */
export interface TextContents {
  fields: string[];
  wholeFields: WholeField[];
  language: string | undefined;
}

/** What an index holds. */
export interface Manifest {
  count: number;
  idField: string;
  searchFields: string[];
  /** Absent in format 1. */
  text?: TextContents;
  fields: Field[];
  /** The nested paths, each with the number of its distinct objects. */
  nests: { path: string; objectCount: number }[];
  /** The configuration that the index was built with, as JSON. */
  config: unknown;
  /** The builder's fingerprint of its input. */
  source: string;
  warnings: string[];
}

export function writeManifest(database: Database, manifest: Manifest): void {
  writeArray(database, 'manifest', Buffer.from(JSON.stringify(manifest)));
}

export function formatVersionOf(database: Database): number {
  return database.prepare('PRAGMA user_version').get().user_version;
}

export function readManifest(database: Database): Manifest {
  return JSON.parse(Buffer.from(readArray(database, 'manifest')).toString());
}

// Places in the header of any SQLite file: https://www.sqlite.org/fileformat.html
const HEADER = { size: 100, pageSize: 16, pageCount: 28, userVersion: 60, applicationId: 68 };
const SQLITE_MAGIC = 'SQLite format 3\0';

/** Undefined unless the file starts as an index does. Pipes are left unread. */
function readHeader(path: string): Buffer | undefined {
  if (!statSync(path).isFile()) return undefined;
  const header = Buffer.alloc(HEADER.size);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  const isSqlite = header.toString('latin1').startsWith(SQLITE_MAGIC);
  return isSqlite && header.readUInt32BE(HEADER.applicationId) === APPLICATION_ID ? header : undefined;
}

/** Goes by content. A damaged index, or one of another format version, is still an index; an unreadable file is not. */
export function isIndexFile(path: string): boolean {
  try {
    return readHeader(path) !== undefined;
  } catch {
    return false;
  }
}

export function openIndexFile(path: string): Database {
  const header = onFile(path, 'read', () => readHeader(path));
  if (!header) throw new SetupError(`${path} is not a Rangelight index. Build one with "rangelight index".`);
  const version = header.readUInt32BE(HEADER.userVersion);
  if (version > FORMAT_VERSION) {
    throw new SetupError(
      `${path} has index format ${version}, which is newer than this Rangelight reads (${FORMAT_VERSION}). ` +
        'Upgrade Rangelight, or index the records again with this version.',
    );
  }
  const { size } = statSync(path);
  const wholeSize = header.readUInt16BE(HEADER.pageSize) * header.readUInt32BE(HEADER.pageCount);
  if (size < wholeSize) {
    throw new SetupError(`${path} is truncated: it has ${size} of its ${wholeSize} bytes. ${INDEX_AGAIN}`);
  }
  try {
    return openForReading(path);
  } catch (error) {
    throw explainReadError(error, path);
  }
}
