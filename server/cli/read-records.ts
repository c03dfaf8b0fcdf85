import { isIndexFile } from '../backends/embedded/info.js';
import { SetupError } from '../base/errors.js';
import { type FileFlags, inputFrom, isUrl } from './flags.js';
import { type PreparedFile, prepareFile, type RawConfig } from './prepare.js';
import { withProgress } from './progress.js';
import { describeFile, tell } from './report.js';

/** Reads a file through, and tells what was found. */
export async function readRecords(
  path: string,
  config: RawConfig | undefined,
  flags: FileFlags,
): Promise<PreparedFile> {
  if (isUrl(path)) throw new SetupError(`${path} is a URL. Download the records to a file first.`);
  if (isIndexFile(path)) throw new SetupError(`${path} is an index already. Give the file of records.`);
  const input = inputFrom(flags);
  const file = await withProgress('Reading', undefined, (onProgress) =>
    prepareFile(path, { config, input, onProgress }),
  );
  tell(...describeFile(path, file));
  return file;
}
