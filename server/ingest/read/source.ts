import type { Readable } from 'node:stream';
import { SetupError } from '../../base/errors.js';
import type { InputOptions } from '../../base/options/input.js';
import type { SourceRecord } from '../../base/record.js';

export const STANDARD_INPUT = '-';

export interface Stored {
  path: string;
  /** Gives the bytes of a file that the path only names, such as one in a zip file. */
  open?: () => Promise<Readable>;
}

/** What every reader is given. */
export interface Source extends Stored {
  input: InputOptions;
  /** Names that the configuration uses. A column whose name differs only in letter case takes that spelling. */
  names: readonly string[];
  /** What was assumed or passed over. A set, since the file is read more than once. */
  notes: Set<string>;
}

/** A file whose form is settled. Each call of `batches` reads it from the start. */
export interface RecordFile {
  /** Such as "CSV, UTF-8, semicolons". */
  description: string;
  /** Whether it is a table, whose cells cannot be lists. */
  isTable: boolean;
  delimiter?: string;
  batches(): AsyncIterable<SourceRecord[]>;
  /** For a record of the latest batch, its line in the file, if JSON.parse makes just that record of it. */
  jsonOf?: (record: SourceRecord) => string | undefined;
}

/** Names what was given to read, for messages. */
export function nameOf(paths: readonly string[]): string {
  const [first = ''] = paths;
  const others = paths.length > 1 ? ` and ${(paths.length - 1).toLocaleString('en')} more` : '';
  return `${first === STANDARD_INPUT ? 'standard input' : first}${others}`;
}

/** `place` is such as "line 12". */
export function fileError(path: string, place: string | undefined, cause: string): SetupError {
  return new SetupError(`${nameOf([path])}${place ? `, ${place}` : ''}: ${cause.replace(/\.?$/, '.')}`);
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** An option of the whole file, as the configuration and the command line spell it. */
export function option(name: Exclude<keyof InputOptions, 'columns'>): string {
  return `input.${name} (${flagOf(name)})`;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'there is no permission to read it',
  EISDIR: 'it is a folder, not a file',
  Z_BUF_ERROR: 'the packed data is cut short',
  Z_DATA_ERROR: 'the packed data is damaged',
};

export function readError(path: string, error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return fileError(path, undefined, SYSTEM_CAUSES[code] ?? message);
}

/** Anything but Latin letters and common punctuation, which are clean as they are. */
const NEEDS_CLEANING = /[^\t\n -~\u00a1-\u02ff\u2010-\u2027]/;

export function needsCleaning(text: string): boolean {
  return NEEDS_CLEANING.test(text);
}

/** Composes accents and drops padding, so that values which look the same are the same. */
export function cleanText(text: string): string {
  if (!needsCleaning(text)) return text;
  return text
    .normalize('NFC')
    .replaceAll('\0', '')
    .replaceAll('\x1a', '')
    .replaceAll('\ufeff', '')
    .replaceAll('\u00a0', ' ');
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count++;
  return count;
}
