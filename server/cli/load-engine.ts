import { loadRecords, type RejectedRecord } from '../backends/engine/load.js';
import { OPENSEARCH_TARGET } from '../backends/opensearch/writer.js';
import { SOLR_TARGET } from '../backends/solr/writer.js';
import { SetupError } from '../base/errors.js';
import { counted } from '../ingest/values/tally.js';
import { readConfigFile } from './config-file.js';
import { connectionFrom, engineOf } from './engine.js';
import type { IndexFlags } from './flags.js';
import { withProgress } from './progress.js';
import { readRecords } from './read-records.js';
import { tell, warnings, withoutCredentials } from './report.js';
import { beforeExit } from './signals.js';

export const LOAD_TARGETS = { solr: SOLR_TARGET, opensearch: OPENSEARCH_TARGET };

// Not 1, which says that nothing was changed.
const SOME_REJECTED = 2;

export async function loadEngine(paths: string[], urls: string, flags: IndexFlags): Promise<void> {
  const { shards, replicas } = flags;
  const target = { engine: LOAD_TARGETS[engineOf(flags)], ...connectionFrom(urls, flags), shards, replicas };
  const config = flags.config === undefined ? undefined : await readConfigFile(flags.config);
  const file = await readRecords(paths, config, flags);

  const loaded = await withProgress('Loading', file.count, (onProgress) =>
    loadRecords({ ...target, schema: file.schema, records: file.records(), onProgress, onRejected, signal: onStop() }),
  );
  tell(...warnings(loaded.warnings));
  if (!config) tell('To serve it, give --config what `rangelight inspect` prints for the same file.');
  const rest = loaded.rejected > 0 ? `; ${counted(loaded.rejected, 'record')} rejected` : '';
  const [url = ''] = [target.url].flat();
  process.stdout.write(`Indexed ${counted(loaded.count, 'record')} into ${withoutCredentials(url)}${rest}\n`);
  if (loaded.rejected > 0) process.exitCode = SOME_REJECTED;
}

function onRejected({ id, position, reason }: RejectedRecord): void {
  // The engine's reason may quote the record, and a terminal would obey control characters in it.
  tell(`rejected: record ${position}, id ${JSON.stringify(id)}: ${reason}`.replace(/\p{Cc}+/gu, ' '));
}

/** The load clears away what it has written, and its error then ends the command. */
function onStop(): AbortSignal {
  const controller = new AbortController();
  beforeExit(() => {
    controller.abort(new SetupError('The load was stopped, so nothing was changed.'));
    return new Promise(() => {});
  });
  return controller.signal;
}
