// Two data nodes, two shards, and a copy of each shard on each node. Readers keep searching while nodes are lost.
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadRecords } from '../../../server/backends/engine/load.js';
import { LOAD_TARGETS } from '../../../server/cli/load-engine.js';
import { catalogOf } from '../../support/catalog.js';
import { startCluster } from './servers/cluster.js';
import { serverOf } from './servers/tested.js';
import { BACKENDS, ENGINES, isLocal } from './support.js';
import { CONFIG, SCHEMA, works } from './works.js';

const RECORDS = works(5000);
const QUERIES = ['', 'q=harbour', 'f[year]=1850..1899', 'f[type][]=print&f[year]=1990..', 'q=garden&f[type][]=drawing'];
const [READERS, REQUESTS, FAULT_AT] = [4, 200, 40];
const DEADLINE_MS = 4000;
// Far past the deadline, so that only a search that would never end can reach it.
const HANG_MS = 30_000;
const PATIENCE = { timeout: 180_000, interval: 500 };

const gist = ({ total, facets }) => JSON.stringify({ total, facets });

async function hasAllCopies(engine, url) {
  const get = async (path) => (await fetch(url + path, { signal: AbortSignal.timeout(5000) })).json();
  if (engine === 'opensearch') {
    const { status, number_of_data_nodes } = await get('/_cluster/health');
    return status === 'green' && number_of_data_nodes === 2;
  }
  const { collections, live_nodes } = (await get('/admin/collections?action=CLUSTERSTATUS')).cluster;
  return live_nodes.length === 2 && Object.values(collections).every(({ health }) => health === 'GREEN');
}

/** A fixed number of requests, with `fault` in the midst of them. */
async function run(site, expected, fault = () => {}) {
  const tally = { right: 0, unavailable: 0, wrong: 0, hung: 0, slowestMs: 0 };
  let next = 0;
  const read = async () => {
    while (next < REQUESTS) {
      const place = next++;
      if (place === FAULT_AT) fault();
      const start = performance.now();
      const asking = site.get(`search.json?${QUERIES[place % QUERIES.length]}`);
      const answer = await Promise.race([asking, sleep(HANG_MS, undefined, { ref: false })]);
      tally.slowestMs = Math.max(tally.slowestMs, Math.round(performance.now() - start));
      if (!answer) return tally.hung++;
      if (answer.status === 503 && answer.body.total === null) tally.unavailable++;
      else if (answer.status === 200 && gist(answer.body) === expected[place % QUERIES.length]) tally.right++;
      else tally.wrong++;
    }
  };
  await Promise.all(Array.from({ length: READERS }, read));
  return tally;
}

describe.each(ENGINES)('a cluster of two %s nodes', (engine) => {
  it.runIf(isLocal(engine))('gives no wrong count while nodes fail, and recovers', { timeout: 600_000 }, async () => {
    const cluster = await startCluster(serverOf(engine), { nodes: 2, heap: '384m', quickStart: true });
    onTestFinished(cluster.stop);
    const [first, second] = cluster.nodes;
    const url = cluster.urls.map((root) => `${root}/works`);
    const healed = async () => {
      await cluster.ready();
      for (const root of cluster.urls)
        await vi.waitUntil(() => hasAllCopies(engine, root).catch(() => false), PATIENCE);
    };
    await loadRecords({ engine: LOAD_TARGETS[engine], url, schema: SCHEMA, records: RECORDS, shards: 2 });
    await healed();

    const oracle = catalogOf(RECORDS, CONFIG);
    const expected = await Promise.all(QUERIES.map(async (query) => gist(await oracle.json(query))));
    const site = catalogOf([], { ...CONFIG, backend: BACKENDS[engine]({ url, deadline: DEADLINE_MS }) });
    const serves = () => vi.waitUntil(async () => gist(await site.json()) === expected[0], PATIENCE);
    const figures = {};
    const endure = async (name, fault = undefined) => {
      await serves();
      figures[name] = await run(site, expected, fault);
      expect(figures[name], name).toMatchObject({ wrong: 0, hung: 0 });
      // A busy machine may miss a deadline now and then. Without failover, half of the requests would fail.
      expect(figures[name].right, `${name}: ${site.errors.at(-1)}`).toBeGreaterThan(0.9 * REQUESTS);
    };

    await endure('both up');
    // The alias moves and the earlier index goes, which each node learns in its own time.
    const reloading = loadRecords({ engine: LOAD_TARGETS[engine], url, schema: SCHEMA, records: RECORDS, shards: 2 });
    let isLoading = true;
    const stop = () => {
      isLoading = false;
    };
    reloading.then(stop, stop);
    for (let round = 0; isLoading && round < 20; round++) await endure('loading again');
    await reloading;
    await healed();

    await endure('first node frozen', () => first.signal('SIGSTOP'));
    first.signal('SIGCONT');
    await healed();

    await endure('first node killed', () => first.kill());
    first.start();
    await healed();

    // Only the node that has come back can answer these.
    await endure('second node killed', () => second.kill());

    await first.kill();
    expect((await site.get('?q=harbour')).status).toBe(503);
    const restart = performance.now();
    for (const node of cluster.nodes) node.start();
    await serves();
    const seconds = Math.round((performance.now() - restart) / 1000);
    await healed();
    await endure('both restarted');
    console.log(`${engine}: answered ${seconds} s after both nodes were started again\n`, figures);
  });
});
