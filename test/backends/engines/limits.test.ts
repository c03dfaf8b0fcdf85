// Where an engine's defaults would give a near answer, or none. The right answers are the embedded backend's.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Solr macros
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { UnavailableError } from '../../../server/base/errors.js';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';
import { query, terms } from '../contract/backend-schema.js';
import { proxyTo } from './proxy.js';
import { backendAt, call, ENGINES, loaded } from './support.js';

const SEARCHED = ['title', 'a', 'b', 'c', 'd', 'e'];
const CONFIG = {
  searchFields: SEARCHED,
  limits: { resultDepth: 20_000 },
  facets: {
    year: { kind: 'range' },
    code: { kind: 'terms', combine: 'or' },
    flat: { kind: 'terms' },
    place: { kind: 'tree' },
  },
};
const SCHEMA = resolveConfig(CONFIG).schema;
const POEM = Array.from({ length: 480 }, (_, place) => String.fromCodePoint(0x4e00 + place)).join('');
const SYNTAX = [
  '${q}',
  '${x:y}',
  '{!lucene}*:*',
  '"x" OR y',
  'a\\',
  '\\u0041',
  '*',
  'a?c',
  '/.*/',
  '/* c */',
  "it's",
  'a\u3000b',
  '$roots',
  'NOT',
];

// More records than the result window, and more codes than `search.max_buckets`. Both `code` and `flat` have many
// values of nearly one count, so that a shard's own top values say little about the whole's.
const RECORDS = Array.from({ length: 12_000 }, (_, row) => ({
  id: `r${row}`,
  title: `Record ${row}`,
  a: row % 1000 === 0 ? POEM : undefined,
  b: row % 2000 === 0 ? 'river' : undefined,
  year: row % 50 === 0 ? [1000 + (row % 900), 1950] : 1000 + (row % 900),
  code: [...Array.from({ length: 6 }, (_, part) => `c${row}-${part}`), `shared${Math.floor(row ** 0.8)}`],
  flat: row < SYNTAX.length ? SYNTAX[row] : `f${(row * row) % 1009}`,
  place: row < SYNTAX.length ? [[SYNTAX[row], 'below']] : undefined,
}));

describe.each(ENGINES)('the limits of %s', (engine) => {
  let url;
  let site;
  let oracle;
  beforeAll(async () => {
    url = await loaded(engine, SCHEMA, RECORDS);
    site = catalogOf([], { ...CONFIG, backend: backendAt(engine, url) });
    oracle = catalogOf(RECORDS, CONFIG);
  });

  const expectSame = async (params) => {
    const search = String(new URLSearchParams(params));
    const [{ total, facets }, expected] = [await site.json(search), await oracle.json(search)];
    expect(site.errors.splice(0)).toEqual([]);
    expect({ total, facets }).toEqual({ total: expected.total, facets: expected.facets });
    return total;
  };
  const expectSameValues = async (path) => {
    const valuesOf = async (source) => (await source.get(path)).$('.rl-value').text();
    const values = await valuesOf(site);
    expect(site.errors.splice(0)).toEqual([]);
    expect(values).toBe(await valuesOf(oracle));
    return values;
  };

  it('counts past 10,000, and ranks values that no one shard can', async () => {
    expect(await expectSame({})).toBe(12_000);
    expect(await expectSame({ 'f[year]': '1200..1500', 'f[code][]': 'shared1500' })).toBeGreaterThan(0);
  });

  it.each(['code?facet.sort=name&facet.page=3', 'code?facet.query=999-', 'flat?facet.page=9'])(
    'lists values/%s',
    async (path) => {
      expect(await expectSameValues(`values/${path}`)).not.toBe('');
    },
  );

  it('lists two long fields at once, which together pass `search.max_buckets`', async () => {
    const searcher = await backendAt(engine, url).open(SCHEMA);
    onTestFinished(searcher.close);
    const everyCode = { ...terms({ type: 'keyword', name: 'code' }), exclude: [] };
    const { total, counts } = await searcher.search(query({ counts: [everyCode, { ...everyCode, sort: 'name' }] }));
    const { size } = new Set(RECORDS.flatMap(({ code }) => code));
    expect(size).toBeGreaterThan(65_535);
    expect([total, ...counts.map((list) => list.terms.length)]).toEqual([12_000, size, size]);
  });

  it('pages past the result window', async () => {
    for (const search of ['page=501', 'sort=title&page=120&per_page=100']) {
      const ids = await site.ids(search);
      expect(ids.length).toBeGreaterThan(0);
      expect(ids).toEqual(await oracle.ids(search));
    }
  });

  it('takes the longest text and the most filters that a URL may have', async () => {
    expect(await expectSame({ q: `${POEM} river` })).toBe(6);
    const years = Array.from({ length: 100 }, (_, place) => ['f[year]', `${1000 + 9 * place}..${1003 + 9 * place}`]);
    expect(await expectSame(years)).toBeGreaterThan(5000);
    expect(await expectSame([...years, ['q', POEM.slice(0, 80)]])).toBeGreaterThan(0);
    for (const key of ['code', 'place']) {
      await expectSame(Array.from({ length: 100 }, (_, row) => [`f[${key}][]`, `c${row}-0`]));
      expect(await expectSame({ [`f[${key}][]`]: 'x'.repeat(7000) })).toBe(0);
      await expectSameValues(`values/${key}?facet.query=${'ab'.repeat(200)}`);
    }
    expect(await expectSame({ q: 'x'.repeat(500) })).toBe(0);
    expect(await expectSame({ 'f[year]': '-999999..999999' })).toBe(12_000);
  });

  it.each(SYNTAX)('takes %s as text', async (text) => {
    expect(await expectSame({ 'f[flat][]': text, 'f[place][]': text.replace(/\\/g, '\\\\') })).toBe(1);
    await expectSame({ q: text });
    expect(await expectSameValues(`values/flat?facet.query=${encodeURIComponent(text)}`)).toContain('1');
  });

  it('refuses what the engine has counted when its own time runs out', async () => {
    let isHurried = false;
    const proxy = await proxyTo(url, ({ url: path, body }, pass) =>
      isHurried
        ? pass(body.replace(/"timeout":"\d+/, '"timeout":"1'), path.replace(/timeAllowed=\d+/, 'timeAllowed=0'))
        : pass(),
    );
    const searcher = await backendAt(engine, proxy.url).open(SCHEMA);
    onTestFinished(searcher.close);
    const asked = query({ text: 'record', counts: [{ ...terms({ type: 'keyword', name: 'flat' }), exclude: [] }] });
    isHurried = true;
    const hurried = await searcher.search(asked).catch((error) => error);
    isHurried = false;
    const whole = await searcher.search(asked);
    expect(whole.total).toBe(12_000);
    // OpenSearch looks at its clock only five times a second, so it may finish all the same.
    if (engine === 'solr' || hurried instanceof Error) expect(hurried).toBeInstanceOf(UnavailableError);
    else expect(hurried).toEqual(whole);
  });

  it('gives a 503, not the count of the other shard, when a shard is lost', async () => {
    const name = url.split('/').at(-1);
    if (engine === 'solr') {
      const { cluster } = await call(engine, 'GET', `/admin/collections?action=CLUSTERSTATUS&collection=${name}`);
      const [[collection, { shards }]] = Object.entries(cluster.collections);
      const [replica] = Object.keys(shards.shard1.replicas);
      await call(
        engine,
        'GET',
        `/admin/collections?action=DELETEREPLICA&collection=${collection}&shard=shard1&replica=${replica}`,
      );
    } else {
      // A shard that is taken down may come back at once, so the alias gets one that no node may hold.
      const settings = { 'routing.allocation.require._name': 'nowhere' };
      await call(engine, 'PUT', `/${name}_lost?wait_for_active_shards=0`, { settings, aliases: { [name]: {} } });
    }
    const { status, body } = await site.get('search.json');
    expect([status, body.total]).toEqual([503, null]);
  });
});
