import { randomBytes } from 'node:crypto';
import { afterAll } from 'vitest';
import { loadRecords } from '../../../server/backends/engine/load.js';
import { LOAD_TARGETS } from '../../../server/cli/load-engine.js';
import { openSearchBackend, solrBackend } from '../../../server/index.js';

export { TESTED_ENGINES as ENGINES } from './servers/tested.js';

export const BACKENDS = { solr: solrBackend, opensearch: openSearchBackend };

/** When the environment names an engine's server, Java may not be there to start another. */
export const isLocal = (engine) => process.env.LOCAL_ENGINES.includes(engine);

export const rootOf = (engine) => process.env[`${engine.toUpperCase()}_URL`].split(',')[0];

/** Talks to an engine directly, as the owner of an index would. */
export async function call(engine, method, path, body = undefined, type = 'application/json') {
  const response = await fetch(rootOf(engine) + path, {
    method,
    headers: body === undefined ? {} : { 'content-type': type },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text.slice(0, 1000)}`);
  return JSON.parse(text);
}

/** The collections or indexes whose names start with this. */
export async function indexesNamed(engine, prefix) {
  const names =
    engine === 'solr'
      ? (await call(engine, 'GET', '/admin/collections?action=LIST')).collections
      : Object.keys(await call(engine, 'GET', `/${prefix}*/_alias`));
  return names.filter((name) => name.startsWith(prefix));
}

const made = [];

// The servers may be someone's own, so a test file removes all that it made.
afterAll(async () => {
  for (const { engine, name } of made.splice(0)) {
    if (engine === 'solr') await call(engine, 'GET', `/admin/collections?action=DELETEALIAS&name=${name}`);
    for (const index of await indexesNamed(engine, name)) {
      if (engine === 'opensearch') await call(engine, 'DELETE', `/${index}`);
      else
        for (const api of ['collections', 'configs'])
          await call(engine, 'GET', `/admin/${api}?action=DELETE&name=${index}`);
    }
  }
});

/** A name that nothing has, and its URL. */
export function newIndex(engine) {
  const name = `rangelight_test_${randomBytes(4).toString('hex')}`;
  made.push({ engine, name });
  return { name, url: `${rootOf(engine)}/${name}` };
}

/** Loads records into two shards, and gives the URL. */
export async function loaded(engine, schema, records) {
  const { url } = newIndex(engine);
  const onRejected = ({ id, reason }) => {
    throw new Error(`${id} was rejected: ${reason}`);
  };
  await loadRecords({ engine: LOAD_TARGETS[engine], url, schema, records, shards: 2, replicas: 0, onRejected });
  return url;
}

// Test machines are busy, and a cold JVM is slow.
export const backendAt = (engine, url, options = {}) => BACKENDS[engine]({ url, deadline: 60_000, ...options });

export async function isElasticsearch() {
  return JSON.stringify(await call('opensearch', 'GET', '/_nodes/plugins')).includes('org.elasticsearch.');
}
