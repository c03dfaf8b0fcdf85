import { readIndexInfo } from '../backends/embedded/info.js';
import { type IndexFlags, isUrl, refuseEngineFlags, refuseFileFlags } from './flags.js';
import { isIndex, readRecords } from './read-records.js';

async function configOf(sources: string[], flags: IndexFlags): Promise<unknown> {
  const only = sources.length === 1 ? sources[0] : undefined;
  if (only && isUrl(only)) {
    refuseFileFlags(flags, 'a URL');
    return (await import('./guess-engine/guess-engine.js')).guessEngineConfig(only, flags);
  }
  refuseEngineFlags(flags);
  if (!only || !isIndex(only)) return (await readRecords(sources, undefined, flags)).config;
  refuseFileFlags(flags, 'a built index');
  return readIndexInfo(only).config;
}

export async function inspect(sources: string[], flags: IndexFlags): Promise<void> {
  process.stdout.write(`${JSON.stringify(await configOf(sources, flags), null, 2)}\n`);
}
