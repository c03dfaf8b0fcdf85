import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { createCatalog, openSearchBackend, openSearchRange, rangeFacetView, solrBackend, solrRange } from 'rangelight';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { WHOLE } from './support/answers.js';
import { run } from './support/command.js';
import { between, clock, configOf, countOf, dataPath, ofType, works, worksWhere } from './support/data.js';
import { call, newName, removeIndexes, rootOf } from './support/engines.js';
import { catalogWith, forThisTest, temporaryFolder } from './support/fixtures.js';
import { replayLoad } from './support/replay.js';
import { listen } from './support/site.js';

const BACKENDS = { solr: solrBackend, opensearch: openSearchBackend };
const documents = works.map(({ id, title, type, start, acquired }) => ({
  id,
  title,
  type,
  start,
  acquired: acquired && `${acquired}T00:00:00Z`,
}));

const SOLR_FILES = {
  'solrconfig.xml': `<config>
    <luceneMatchVersion>9.0</luceneMatchVersion>
    <schemaFactory class="ClassicIndexSchemaFactory"/>
    <updateHandler class="solr.DirectUpdateHandler2"><updateLog/></updateHandler>
    <requestHandler name="/select" class="solr.SearchHandler"/>
  </config>`,
  'schema.xml': `<schema name="own" version="1.6">
    <fieldType name="string" class="solr.StrField" docValues="true"/>
    <fieldType name="long" class="solr.LongPointField" docValues="true"/>
    <fieldType name="date" class="solr.DatePointField" docValues="true"/>
    <fieldType name="text" class="solr.TextField">
      <analyzer><tokenizer class="solr.StandardTokenizerFactory"/><filter class="solr.LowerCaseFilterFactory"/></analyzer>
    </fieldType>
    <uniqueKey>id</uniqueKey>
    <field name="id" type="string"/>
    <field name="_version_" type="long"/>
    <field name="title" type="text"/>
    <field name="type" type="string"/>
    <field name="start" type="long"/>
    <field name="acquired" type="date"/>
  </schema>`,
};

/** How a site makes its own index, and searches it with the engine helpers. */
const HOSTS = {
  solr: {
    async create(name) {
      for (const [file, xml] of Object.entries(SOLR_FILES)) {
        const path = `/admin/configs?action=UPLOAD&name=${name}&filePath=${file}`;
        await call('solr', { path, type: 'application/octet-stream', body: xml });
      }
      await call('solr', {
        path: `/admin/collections?action=CREATE&name=${name}&collection.configName=${name}&numShards=1`,
      });
      await call('solr', { path: `/${name}/update?commit=true`, body: JSON.stringify(documents) });
    },
    async search(name, options) {
      const { fq, facet } = solrRange(options);
      const body = JSON.stringify({ query: '*:*', filter: [fq], facet });
      const { response, facets } = await call('solr', { path: `/${name}/select`, body });
      return { total: response.numFound, aggregations: facets };
    },
  },
  opensearch: {
    async create(name) {
      const types = { id: 'keyword', title: 'text', type: 'keyword', start: 'integer', acquired: 'date' };
      const properties = Object.fromEntries(Object.entries(types).map(([field, type]) => [field, { type }]));
      await call('opensearch', { method: 'PUT', path: `/${name}`, body: JSON.stringify({ mappings: { properties } }) });
      const body = documents.map((one) => `{"index":{"_id":"${one.id}"}}\n${JSON.stringify(one)}\n`).join('');
      await call('opensearch', { path: `/${name}/_bulk?refresh=true`, type: 'application/x-ndjson', body });
    },
    async search(name, options) {
      const { filter, aggs } = openSearchRange(options);
      const body = JSON.stringify({ post_filter: filter, aggs });
      const { hits, aggregations } = await call('opensearch', { path: `/${name}/_search`, body });
      return { total: hits.total.value, aggregations };
    },
  },
};

describe.each(Object.keys(BACKENDS))('on %s', (engine) => {
  const name = newName();
  const backendAt = (index) => BACKENDS[engine]({ url: `${rootOf(engine)}/${index}`, deadline: 60_000 });
  beforeAll(() => HOSTS[engine].create(name));
  afterAll(() => removeIndexes(engine, name));

  async function searchWith(options) {
    const { total, aggregations } = await HOSTS[engine].search(name, options);
    return { total, view: rangeFacetView({ ...options, aggregations }) };
  }

  it('the engine helper filters and counts years', async () => {
    const facet = { agg: { aggName: 'year' }, field: 'start' };
    const startsIn = (from, to) => countOf((work) => between(work.start, Number(from), Number(to)));
    const undated = countOf((work) => work.start === undefined);
    const { total, view } = await searchWith({ ...facet, url: '/?f[year]=1850..1899' });
    expect([total, view.missing.count]).toEqual([startsIn(1850, 1899), undated]);
    expect(view.histogram.data.length).toBeGreaterThan(10);
    for (const { from, to, count } of view.histogram.data) expect(count).toBe(startsIn(from, to));
    expect((await searchWith({ ...facet, url: '/' })).total).toBe(works.length);
    expect((await searchWith({ ...facet, url: '/?missing=year' })).total).toBe(undated);
  });

  it('the engine helper filters and counts dates', async () => {
    const { total, view } = await searchWith({
      agg: { aggName: 'acquired' },
      url: '/?f[acquired]=2018-03..2021-07-15',
      fieldType: 'date',
      precision: 'day',
      defaultRanges: [{ type: 'years', value: 5 }],
      clock,
    });
    expect(total).toBe(countOf((work) => between(work.acquired, '2018-03-01', '2021-07-15')));
    expect(view.defaultFilters.ranges[0].count).toBe(countOf((work) => work.acquired >= '2019-12-31'));
  });

  it('the router searches an index that the site already has, with raw fragments', async () => {
    const raw = { solr: 'type:globe', opensearch: { term: { type: 'globe' } } };
    const site = await catalogWith({
      backend: backendAt(name),
      sorts: { best: {} },
      facets: {
        start: { kind: 'range' },
        acquired: { kind: 'range', precision: 'day' },
        type: { kind: 'terms' },
        pick: { kind: 'choices', choices: { round: { label: 'Round', raw } } },
      },
    });
    expect(await site.ids('?q=tower')).toEqual(worksWhere((work) => work.title.includes('tower')));
    expect(await site.ids('?f[start]=1850..&f[type][]=map')).toEqual(
      worksWhere((work) => work.start >= 1850 && work.type === 'map'),
    );
    expect(await site.ids('?f[acquired]=2020-02')).toEqual(worksWhere((work) => work.acquired?.startsWith('2020-02')));
    expect(await site.ids('?f[pick][]=round')).toEqual(worksWhere(ofType('globe')));
    expect(await site.status('records/w01')).toBe(200);
  });

  it('index --to replaces an index that cafdf9e loaded', async () => {
    const { url, remove } = await replayLoad(engine, 'open-files');
    onTestFinished(remove);
    const source = [dataPath('papers.csv'), '--config', dataPath('papers.config.json')];
    const { status, stderr } = await run([
      'index',
      ...source,
      '--to',
      url,
      '--engine',
      engine,
      '--shards',
      '2',
      '--replicas',
      '0',
    ]);
    expect(status, stderr).toBe(0);
    await WHOLE.papers(
      await catalogWith({ ...configOf('papers'), backend: BACKENDS[engine]({ url, deadline: 60_000 }) }),
    );
  });
});

describe('a client certificate', () => {
  const folder = temporaryFolder();
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1,DNS:engine.test';
  execFileSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile], { stdio: 'ignore' });
  const [cert, key] = [readFileSync(certFile, 'utf8'), readFileSync(keyFile, 'utf8')];

  /** Stands in for an engine that is down. It hears only a client that trusts it and shows the certificate. */
  async function guardedEngine() {
    const heard = [];
    const server = createServer({ cert, key, ca: cert, requestCert: true }, ({ socket }, response) => {
      heard.push(socket.servername);
      response.writeHead(503).end();
    });
    const { origin } = await forThisTest(listen(server));
    return { url: `${origin.replace('http', 'https')}/solr/books`, heard };
  }

  it.each(Object.keys(BACKENDS))('is shown by the tls option for %s', async (engine) => {
    for (const trust of [{ ca: cert }, { rejectUnauthorized: false }]) {
      const { url, heard } = await guardedEngine();
      const backend = BACKENDS[engine]({ url, tls: { cert, key, servername: 'engine.test', ...trust } });
      const catalog = createCatalog({ backend, facets: {} });
      await expect(catalog.ready).rejects.toThrow();
      await catalog.close();
      expect(heard).toContain('engine.test');
    }
  });

  it('is shown by the flags of the command', async () => {
    const { url, heard } = await guardedEngine();
    const tls = ['--tls-ca', certFile, '--tls-cert', certFile, '--tls-key', keyFile];
    await run(['serve', url, '--engine', 'solr', '--config', dataPath('papers.config.json'), '--port', '0', ...tls]);
    expect(heard).not.toEqual([]);
  });
});
