import { SetupError } from '../../../base/errors.js';
import { isSqliteError } from './sqlite.js';

export const INDEX_AGAIN = 'Index the records again with "rangelight index".';

/** The file does not hold what was written. The message says what is wrong with it. */
export class DamageError extends Error {}

export function explainReadError(error: unknown, name: string): unknown {
  if (!isSqliteError(error) && !(error instanceof DamageError)) return error;
  return new SetupError(`${name} is damaged (${error.message}). ${INDEX_AGAIN}`, { cause: error });
}

export function explainWriteError(error: unknown, name: string): unknown {
  if (!isSqliteError(error)) return error;
  const advice = 'Check that its disk and the temporary folder have room.';
  return new SetupError(`${name} could not be written (${error.message}). ${advice}`, { cause: error });
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EEXIST: 'a part of its path is not a folder',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
};

/** Runs file system calls, and words their failure for whoever named the file. */
export function onFile<T>(path: string, doing: 'read' | 'written', action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SetupError(`${path} could not be ${doing}: ${SYSTEM_CAUSES[code] ?? message}.`, { cause: error });
  }
}
