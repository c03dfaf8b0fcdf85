import { SetupError } from '../base/errors.js';
import { counted } from '../ingest/values/tally.js';
import { buildFromFiles } from './build.js';
import { readConfigFile } from './config-file.js';
import { type IndexFlags, refuseEngineFlags } from './flags.js';

export async function indexRecords(paths: string[], flags: IndexFlags): Promise<void> {
  const { out, to } = flags;
  if (to) return (await import('./load-engine.js')).loadEngine(paths, to, flags);
  if (!out) throw new SetupError('Say where the records go: --out INDEX, or --to URL.');
  refuseEngineFlags(flags);
  const config = flags.config === undefined ? undefined : await readConfigFile(flags.config);
  const { count } = await buildFromFiles({ paths, config, flags, out });
  process.stdout.write(`Indexed ${counted(count, 'record')} into ${out}\n`);
}
