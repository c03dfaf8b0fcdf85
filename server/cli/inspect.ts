import { readIndexInfo } from '../backends/embedded/info.js';
import { type FileFlags, refuseFileFlags } from './flags.js';
import { isIndex, readRecords } from './read-records.js';

export async function inspect(paths: string[], flags: FileFlags): Promise<void> {
  const index = paths.length === 1 ? paths.find(isIndex) : undefined;
  if (index) refuseFileFlags(flags, 'a built index');
  const { config } = index ? readIndexInfo(index) : await readRecords(paths, undefined, flags);
  process.stdout.write(`${JSON.stringify(config, null, 2)}\n`);
}
