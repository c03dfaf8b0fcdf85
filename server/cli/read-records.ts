import { existsSync, statSync } from 'node:fs';
import { isIndexFile } from '../backends/embedded/info.js';
import { SetupError } from '../base/errors.js';
import { type FileFlags, inputFrom, isUrl } from './flags.js';
import { type PreparedFile, prepareFile, type RawConfig } from './prepare.js';
import { withProgress } from './progress.js';
import { describeFile, tell } from './report.js';

/** Looking into a pipe would take its first bytes. */
export function isIndex(path: string): boolean {
  return existsSync(path) && statSync(path).isFile() && isIndexFile(path);
}

export function refuseNonRecords(paths: string[]): void {
  for (const path of paths) {
    if (isUrl(path)) throw new SetupError(`${path} is a URL. Download the records to a file first.`);
    if (isIndex(path)) throw new SetupError(`${path} is an index already. Give the file of records.`);
  }
}

/** Reads files through, and tells what was found. */
export async function readRecords(
  paths: string[],
  config: RawConfig | undefined,
  flags: FileFlags,
): Promise<PreparedFile> {
  refuseNonRecords(paths);
  const input = inputFrom(flags);
  const file = await withProgress('Reading', undefined, (onProgress) =>
    prepareFile(paths, { config, input, onProgress }),
  );
  tell(...describeFile(paths, file));
  return file;
}
