import { isIndexFile, readIndexInfo } from '../backends/embedded/info.js';
import { type FileFlags, refuseFileFlags } from './flags.js';
import { readRecords } from './read-records.js';

export async function inspect(path: string, flags: FileFlags): Promise<void> {
  const isIndex = isIndexFile(path);
  if (isIndex) refuseFileFlags(flags, 'a built index');
  const { config } = isIndex ? readIndexInfo(path) : await readRecords(path, undefined, flags);
  process.stdout.write(`${JSON.stringify(config, null, 2)}\n`);
}
