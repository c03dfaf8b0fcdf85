import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { createCatalog, postgresBackend, SetupError, UnavailableError } from '../../../../server/index.js';
import { catalogOf } from '../../../support/catalog.js';
import { startPostgres } from '../servers/postgres.js';
import { pool, poolOf, SCHEMA_NAME, siteOn } from './support.js';

const NOTES = `CREATE TABLE notes (id serial PRIMARY KEY, title text, kind text, year integer);
  INSERT INTO notes (title, kind, year) SELECT 'Note ' || n, 'kind ' || n % 3, 1900 + n FROM generate_series(1, 30) n`;
const CONFIG = { facets: { kind: { kind: 'terms' }, year: { kind: 'range' } } };
const PATIENTLY = { timeout: 30_000 };

beforeAll(() => pool.query(NOTES));

/** A pool that keeps what it is sent. */
function watched(real, sent) {
  return {
    async connect() {
      const client = await real.connect();
      const query = (text, values) => sent.push({ text, values }) && client.query(text, values);
      return { query, release: (destroy) => client.release(destroy) };
    },
  };
}

it.each([
  ['', [/^WITH /]],
  ['-c jit=on -c jit_above_cost=1', [/^BEGIN READ ONLY; SET LOCAL jit = off$/, /^WITH /, /^COMMIT$/]],
])(
  'answers a page with one SELECT, whose values are parameters, given the settings "%s"',
  async (settings, expected) => {
    const [sent, real] = [[], poolOf({ max: 1, settings })];
    const state = async () =>
      (await real.query("SELECT current_setting('jit'), now() = statement_timestamp() AS idle")).rows;
    const before = await state();
    const site = await siteOn('notes', CONFIG, { client: watched(real, sent) });
    sent.length = 0;
    const { $ } = await site.get('?q=note+OR+zebra&f[kind][]=kind+1&f[year]=1907..1913&sort=newest');
    expect($('.rl-total').text()).toBe('3 results');
    expect(sent.map(({ text }) => text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    expect(sent.map(({ text }) => text).join()).not.toMatch(/zebra|kind 1|1907/);
    expect(await state()).toEqual(before);
  },
);

it('scans a large table for each facet only if most of it matches, and counts the same', async () => {
  await pool.query(`CREATE TABLE large AS SELECT id, '' AS title, 'kind ' || id % 3 AS kind, 1900 + id % 100 AS year,
    ARRAY['tag ' || id % 2, 'tag 0'] AS tags FROM generate_series(1, 210000) id; ANALYZE large`);
  const sent = [];
  const facets = { ...CONFIG.facets, tags: { kind: 'terms' } };
  const site = await siteOn('large', { facets }, { client: watched(poolOf({ settings: '-c jit=off' }), sent) });
  const searched = async (query) => {
    sent.length = 0;
    const counts = await site.counts('tags', query);
    const { text, values } = sent.at(-1);
    const { rows } = await pool.query(`EXPLAIN (FORMAT JSON) ${text}`, values);
    const copies = rows[0]['QUERY PLAN'][0].Plan.Plans.filter((plan) => plan['Relation Name'] === 'large');
    return [sent.length, copies.length, ...counts];
  };
  expect(await searched('f[year]=1900..1989')).toEqual([2, 0, 'tag 0 189000', 'tag 1 94500']);
  expect(await searched('f[year]=1900..1979&f[kind][]=kind+1')).toEqual([2, 1, 'tag 0 56000', 'tag 1 28000']);
  expect(await searched('')).toEqual([1, 0, 'tag 0 210000', 'tag 1 105000']);
});

it('counts everything on a page in one snapshot, while rows come in', async () => {
  await pool.query('CREATE TABLE busy (LIKE notes INCLUDING ALL)');
  const site = await siteOn('busy', CONFIG);
  let isReading = true;
  const writing = (async () => {
    while (isReading) await pool.query("INSERT INTO busy (kind, year) VALUES ('new', 2000)");
  })();
  const totals = new Set();
  while (totals.size < 10) {
    const { total, facets } = await site.json();
    const sums = [facets.kind, facets.year].map(({ items }) => items.reduce((sum, { count }) => sum + count, 0));
    totals.add(total);
    expect.soft(sums).toEqual([total, total]);
  }
  isReading = false;
  await writing;
});

/** Until the test ends, every statement that reads the table waits. It gives how many do. */
async function lockNotes() {
  const holder = await pool.connect();
  await holder.query('BEGIN; LOCK notes');
  const unlock = () => holder.query('ROLLBACK');
  onTestFinished(() => unlock().finally(() => holder.release()));
  const sql = "SELECT count(*)::int FROM pg_locks WHERE relation = 'notes'::regclass AND NOT granted";
  return { unlock, waiting: async () => (await pool.query(sql)).rows[0].count };
}

it('cancels the statement of a reader who leaves, even with a pool of one', async () => {
  const client = poolOf({ max: 1 });
  const site = await siteOn('notes', CONFIG, { client });
  const { url } = (await site.get('')).request;
  const { waiting, unlock } = await lockNotes();
  const leaving = new AbortController();
  const visits = [1, 2].map(() => fetch(url, { signal: leaving.signal }).catch(() => {}));
  await vi.waitFor(async () => expect([await waiting(), client.waitingCount]).toEqual([1, 1]), PATIENTLY);
  leaving.abort();
  await Promise.all(visits);
  await vi.waitFor(async () => expect([await waiting(), client.waitingCount]).toEqual([0, 0]), PATIENTLY);
  await unlock();
  expect([await site.total(''), site.errors]).toEqual([30, []]);
});

it('gives the 503 page at the deadline, and cancels the statement', async () => {
  const site = await siteOn('notes', CONFIG, { deadline: 3000 });
  const { waiting } = await lockNotes();
  expect((await site.get('?q=note')).status).toBe(503);
  expect(site.errors).toEqual([new UnavailableError('PostgreSQL did not answer in 3000 ms')]);
  await vi.waitFor(async () => expect(await waiting()).toBe(0), PATIENTLY);
});

it('gives the 503 page while the database is dead, at start too, and then recovers', async () => {
  const server = await startPostgres();
  onTestFinished(server.stop);
  const client = poolOf({ url: server.url });
  await client.query(`CREATE SCHEMA ${SCHEMA_NAME}; ${NOTES}`);
  const running = await siteOn('notes', CONFIG, { client });
  const wrongName = postgresBackend({ client: poolOf({ url: `${server.url}_not` }), table: 'notes' });
  await expect(createCatalog({ ...CONFIG, backend: wrongName }).ready).rejects.toThrow(SetupError);

  await server.crash();
  const late = catalogOf([], { ...CONFIG, backend: postgresBackend({ client, table: 'notes' }) });
  await expect(late.catalog.ready).rejects.toThrow(UnavailableError);
  for (const site of [running, late]) {
    const { status, $ } = await site.get('?q=kept');
    expect([status, $('input[name=q]').val()]).toEqual([503, 'kept']);
    expect(site.errors.at(-1).message).toMatch(/^PostgreSQL is not available: /);
  }
  await server.start();
  expect([await running.total(''), await late.total('')]).toEqual([30, 30]);
});
