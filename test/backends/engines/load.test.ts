import { describe, expect, it } from 'vitest';
import { loadRecords } from '../../../server/backends/engine/load.js';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { LOAD_TARGETS } from '../../../server/cli/load-engine.js';
import { run, serve, start } from '../../cli/command.js';
import { save } from '../../ingest/files.js';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { foreignIndex } from './foreign-index.js';
import { proxyTo } from './proxy.js';
import { backendAt, call, ENGINES, indexesNamed, newIndex } from './support.js';
import { CONFIG, SCHEMA, works } from './works.js';

const isBatch = ({ url, body }) => /\/(update|_bulk)\?/.test(url) && !body.includes('"commit"');
const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');
// Lucene refuses a term of more than 32,766 bytes.
const UNINDEXABLE = 'x'.repeat(40_000);

describe.each(ENGINES)('loading %s', (engine) => {
  const load = (url, records, options = {}) =>
    loadRecords({ engine: LOAD_TARGETS[engine], url, schema: SCHEMA, records, replicas: 0, ...options });
  const totalAt = async (url) => {
    const searcher = await backendAt(engine, url).open(SCHEMA);
    return (await searcher.search(query()).finally(searcher.close)).total;
  };

  it('sends batches, tells its progress, and waits when the engine says 429', async () => {
    const { url } = newIndex(engine);
    let refusals = 3;
    const proxy = await proxyTo(url, (request, pass) =>
      isBatch(request) && refusals-- > 0 ? { status: 429, headers: { 'retry-after': '1' }, body: '' } : pass(),
    );
    const progress = [];
    const result = await load(proxy.url, works(2500), { onProgress: (count) => progress.push(count) });
    expect(result).toEqual({ count: 2500, rejected: 0, warnings: [] });
    expect([progress.length, progress.at(-1), proxy.requests.filter(isBatch).length]).toEqual([3, 2500, 6]);
    const [refused, ...later] = proxy.requests.filter(isBatch);
    expect(later.find(({ body }) => body === refused.body).at - refused.at).toBeGreaterThan(900);
    expect(await totalAt(url)).toBe(2500);
  });

  it('writes no record twice when an answer is lost, and halves a batch that is too large', async () => {
    const { url } = newIndex(engine);
    let losses = 1;
    const proxy = await proxyTo(url, async (request, pass) => {
      if (isBatch(request) && request.body.length > 50_000) return { status: 413, body: '' };
      const answer = await pass();
      return isBatch(request) && losses-- > 0 ? 'drop' : answer;
    });
    await load(proxy.url, works(600));
    expect([losses < 0, await totalAt(url)]).toEqual([true, 600]);
  });

  it.runIf(engine === 'opensearch')('sends again only the records of a batch that got 429', async () => {
    const { url } = newIndex(engine);
    const busy = { index: { status: 429, error: { type: 'rejected_execution_exception', reason: 'queue is full' } } };
    const proxy = await proxyTo(url, async (request, pass) => {
      const lines = request.body.split('\n');
      if (!isBatch(request) || lines.length < 20) return pass();
      const { items } = JSON.parse((await pass(lines.slice(6).join('\n'))).body);
      return { status: 200, body: { items: [busy, busy, busy, ...items] } };
    });
    await load(proxy.url, works(10));
    expect(proxy.requests.filter(isBatch).map(({ body }) => body.match(/"_id"/g).length)).toEqual([10, 3]);
    expect(await totalAt(url)).toBe(10);
  });

  it('replaces its own index in one step, even by one with other columns, and keeps no old copy', async () => {
    const { name, url } = newIndex(engine);
    await load(url, works(100));
    const site = catalogOf([], { ...CONFIG, backend: backendAt(engine, url) });
    const totals = new Set([await site.total()]);
    const wider = resolveConfig({ facets: { ...CONFIG.facets, title: { kind: 'terms' } } }).schema;
    let isLoading = true;
    const loading = load(url, works(1500), { schema: wider }).finally(() => {
      isLoading = false;
    });
    for (let turn = 0; isLoading && turn < 5000; turn++) totals.add(await site.total());
    await loading;
    totals.add(await site.total());
    expect([...totals], String(site.errors)).toEqual([100, 1500]);
    expect(await indexesNamed(engine, name)).toHaveLength(1);

    const other = resolveConfig({ facets: { place: { kind: 'terms' } } }).schema;
    await expect(backendAt(engine, url).open(other)).rejects.toThrow(/lacks the keyword field "place".*Load it again/);
  });

  it('leaves the index as it was when a load fails, is stopped or is killed, and clears up', async () => {
    const { name, url } = newIndex(engine);
    await load(url, works(100));
    function* failing() {
      yield* works(1200);
      throw new Error('The disk failed');
    }
    await expect(load(url, failing())).rejects.toThrow('The disk failed');
    await expect(load(url, [{ id: 'a', type: UNINDEXABLE }])).rejects.toThrow('rejected every record');

    const file = save('many.jsonl', jsonLines(works(6000)));
    const interrupt = async (signal) => {
      const proxy = await proxyTo(url, (request, pass) => {
        if (isBatch(request) && !command.child.killed) command.child.kill(signal);
        return isBatch(request) && signal === 'SIGKILL' ? 'drop' : pass();
      });
      const command = start(['index', file, '--to', proxy.url, '--engine', engine, '--replicas', '0']);
      return command.ended;
    };
    expect(await interrupt('SIGINT')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('nothing was changed'),
    });
    expect(await indexesNamed(engine, name)).toHaveLength(1);
    await interrupt('SIGKILL');
    expect([await totalAt(url), (await indexesNamed(engine, name)).length]).toEqual([100, 2]);
    await load(url, works(200));
    expect([await totalAt(url), (await indexesNamed(engine, name)).length]).toEqual([200, 1]);
  });

  it('never replaces an index that it did not make, or an alias of one', async () => {
    const theirs = await foreignIndex(engine);
    const alias = newIndex(engine);
    if (engine === 'opensearch') await call(engine, 'PUT', `/${theirs.name}/_alias/${alias.name}`);
    else
      await call(engine, 'GET', `/admin/collections?action=CREATEALIAS&name=${alias.name}&collections=${theirs.name}`);
    for (const { url } of [theirs, alias]) {
      const proxy = await proxyTo(url);
      await expect(load(proxy.url, works(5))).rejects.toThrow('Rangelight did not make it');
      expect(new Set(proxy.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
    }
    await expect(load(`${theirs.url}*`, works(5))).rejects.toThrow('cannot name');
  });

  it('names each record that the engine rejects, and serves the rest with the guessed configuration', async () => {
    const { url } = newIndex(engine);
    const records = works(300).map((work, row) => (row === 7 || row === 250 ? { ...work, type: UNINDEXABLE } : work));
    const config = save('guessed.json', (await run(['inspect', save('good.jsonl', jsonLines(works(300)))])).stdout);
    const flags = ['--engine', engine, '--config', config];
    const { status, stdout, stderr } = await run([
      'index',
      save('bad.jsonl', jsonLines(records)),
      '--to',
      url,
      '--shards',
      '2',
      ...flags,
    ]);
    expect([status, stdout]).toEqual([2, `Indexed 298 records into ${url}; 2 records rejected\n`]);
    expect(stderr.match(/^rejected: .*/gm)).toEqual([
      expect.stringMatching(/record 8, id "w7": .*(32766|too large)/),
      expect.stringMatching(/record 251, id "w250": .*(32766|too large)/),
    ]);
    const server = await serve([url, ...flags, '--deadline', '60000']);
    expect(await server.total('f[year]=1800..1809')).toBe(19);
  });
});

describe('the command', () => {
  const url = 'http://127.0.0.1:1/works';
  const solr = ['--engine', 'solr'];
  it.each([
    ['--engine solr, or', ['serve', url]],
    ['--engine solr, or', ['inspect', url]],
    ['--engine is for the URL', ['inspect', 'works.csv', ...solr]],
    ['--engine solr, or', ['index', 'works.csv', '--to', url]],
    ['--engine is for the URL', ['serve', 'works.csv', ...solr]],
    ['--shards is for the URL', ['index', 'works.csv', '--out', 'a', '--shards', '2']],
    ['--sheet is for a file', ['serve', url, ...solr, '--sheet', 'a']],
    ['from 1 to', ['index', 'works.csv', '--to', url, ...solr, '--shards', '0']],
    ['--tls-ca names a file that cannot be read', ['serve', url, ...solr, '--tls-ca', 'none.pem']],
    ['--tls-ca names a file that is not in PEM', ['serve', url, ...solr, '--tls-ca', 'package.json']],
    ['--tls-cert and --tls-key together', ['serve', url, ...solr, '--tls-cert', 'a.pem']],
    ['PASSWORD together', ['serve', url, ...solr], { RANGELIGHT_ENGINE_USERNAME: 'a' }],
    ['only one of', ['serve', url, ...solr], { RANGELIGHT_ENGINE_API_KEY: 'a', RANGELIGHT_ENGINE_TOKEN: 'b' }],
  ])('says "%s"', async (message, args, env = {}) => {
    expect(await run(args, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});
