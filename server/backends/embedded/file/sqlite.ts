// The only file that knows the driver. Its API is that of node:sqlite, which can replace it when Node 20 goes.
import { resolve } from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export type Database = DatabaseSyncInstance;
export type Statement = StatementSyncInstance;

// Paths are made absolute so that SQLite never takes one for a URI or for ":memory:".
export function openForReading(path: string): Database {
  return keepLock(new DatabaseSync(resolve(path), { readOnly: true }));
}

export function openForWriting(path: string): Database {
  return new DatabaseSync(resolve(path));
}

/** SQLite unlinks a nameless database as it creates it, so not even a killed process leaves it behind. */
export function openTemporary(): Database {
  return new DatabaseSync('');
}

/** Locking and unlocking the file for each statement costs more than reading a record. Other readers are not held up. */
function keepLock(database: Database): Database {
  database.exec('PRAGMA locking_mode = EXCLUSIVE');
  return database;
}

export function isSqliteError(error: unknown): error is Error {
  return error instanceof Error && 'code' in error && error.code === 'ERR_SQLITE_ERROR';
}
