import { type EngineName, startCluster } from '../../backends/engines/servers/cluster.js';
import { checkTallies } from '../check.js';
import { runIndexCommand } from '../command.js';
import type { Dataset } from '../dataset.js';
import { send } from '../http.js';
import { type Expected, type Measurement, measure } from '../measure.js';
import { OURS } from '../report.js';
import { KINDS, type Workload } from '../searches.js';
import { type Side, startCatalog } from '../sides.js';
import { bareLayout, talliesOf } from './bare.js';
import { opensearch } from './opensearch.js';
import { solr } from './solr.js';

export const ENGINES = {
  solr: { name: 'Solr', bare: solr, factory: 'solrBackend' },
  opensearch: { name: 'OpenSearch', bare: opensearch, factory: 'openSearchBackend' },
};
export const HEAP = '3g';
// Java compiles for longer than V8 does before it reaches its speed.
const PATIENCE = 8;
export const COLD_DEADLINE_MS = 120_000;

export interface EngineResult {
  sides: Measurement[];
  note: string;
}

export function bareSide(engine: EngineName, rootUrl: string, indexUrl: string, dataset: Dataset): Side {
  const { name, bare } = ENGINES[engine];
  const layout = bareLayout(dataset);
  return {
    name,
    async run(search) {
      const { path, json } = bare.request(search, layout);
      const { ms, body } = await send(indexUrl + path, { json });
      const tallies = () => talliesOf(bare.read(JSON.parse(body.toString()), layout), dataset.shape);
      return { ms, check: (expected) => checkTallies(tallies(), expected, dataset.shape) };
    },
    memory: () => bare.memory(rootUrl),
  };
}

/** Starts a real server, loads it, and times its bare answer and our whole page in turns, on the same index. */
export async function measureEngine(
  engine: EngineName,
  shards: number,
  dataset: Dataset,
  workload: Workload,
  expected: Expected,
): Promise<EngineResult> {
  const { name, bare, factory } = ENGINES[engine];
  const cluster = await startCluster(engine, { heap: HEAP });
  try {
    const url = `${cluster.urls[0]}/bench`;
    const { seconds } = await runIndexCommand(dataset, '--to', url, '--engine', engine, '--shards', String(shards));
    await bare.merge(url);
    const ours = await startCatalog(`${OURS} on ${name}`, dataset, {
      factory,
      options: { url, deadline: COLD_DEADLINE_MS },
    });
    const pair = [bareSide(engine, cluster.urls[0], url, dataset), ours];
    const sides = await measure(pair, workload, KINDS, expected, PATIENCE).finally(() => ours.child.stop());
    return { sides, note: `${name}: ${shards} shard${shards > 1 ? 's' : ''}, loaded in ${Math.round(seconds)} s.` };
  } finally {
    await cluster.stop();
  }
}
