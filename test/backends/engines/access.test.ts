// Hidden records where the index lacks the columns that we now write: one of layout 1, or someone else's.
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadRecords } from '../../../server/backends/engine/load.js';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { LOAD_TARGETS } from '../../../server/cli/load-engine.js';
import { configOf, works } from '../../release/support/data.js';
import { replayLoad } from '../../release/support/replay.js';
import { catalogOf, numbered, texts } from '../../support/catalog.js';
import { describeOldIndexContract } from '../contract/old-index-suite.js';
import { backendAt, call, ENGINES, loaded, newIndex } from './support.js';

describe.each(ENGINES)('on %s', (engine) => {
  const replayed = new Map();
  afterAll(async () => {
    for (const { remove } of replayed.values()) await remove();
  });

  describeOldIndexContract(engine, async (name) => {
    if (!replayed.has(name)) replayed.set(name, await replayLoad(engine, name));
    return backendAt(engine, replayed.get(name).url);
  });

  it('serves the whole numbers of layout 1, and says how to get their fractions', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    replayed.set('works', await replayLoad(engine, 'works'));
    const site = catalogOf([], { ...configOf('works'), backend: backendAt(engine, replayed.get('works').url) });
    const nines = works.filter(({ price }) => price >= 9 && price < 10).map(({ id }) => id);
    expect([await site.ids('f[price]=9'), await site.ids('f[price]=9..%3C10')]).toEqual([nines, nines]);
    expect(warn.mock.calls.join()).toMatch(/no fractions in "pages", "price".*Load it again/);
  });

  it.each([
    ['has the same columns', { facets: { closedUntil: { kind: 'range' } } }, 404],
    ['lacks the tested field', { facets: {} }, 503],
  ])('hides the new records of a load that %s', async (_, next, status) => {
    const facets = { closedUntil: { kind: 'range' } };
    const url = await loaded(engine, resolveConfig({ facets }).schema, numbered([{}]));
    const fixedFilter = () => ({ field: 'closedUntil', exists: false });
    const site = catalogOf([], { facets, fixedFilter, backend: backendAt(engine, url) });
    expect(await site.total()).toBe(1);

    const records = numbered([{}, { closedUntil: 'indefinitely' }]);
    await loadRecords({ engine: LOAD_TARGETS[engine], url, schema: resolveConfig(next).schema, records, replicas: 0 });
    const facet = await site.get('facets/closedUntil');
    expect([texts(facet.$, '.rl-missing .rl-count'), (await site.get('records/r1')).status]).toEqual([
      status === 404 ? ['1'] : [],
      status,
    ]);
  });

  it('hides thousands of records whose flag has no column', async () => {
    const values = [undefined, 1990, 'indefinitely'];
    const records = numbered(
      Array.from({ length: 3300 }, (_, at) => ({
        id: `r${at}${at % 2 ? '' : ', "a\\n" }'}`,
        closedUntil: values[at % 3],
      })),
    );
    const facets = { closedUntil: { kind: 'range' } };
    const backend = backendAt(engine, await loaded(engine, resolveConfig({ facets }).schema, records));
    const site = catalogOf([], { facets, backend, fixedFilter: () => ({ field: 'closedUntil', exists: false }) });
    expect([await site.total(), (await site.get('records/r3299')).status, site.errors]).toEqual([1100, 404, []]);
  });
});

describe('an OpenSearch index that keeps records with values that it cannot hold', () => {
  const LONG = 'sealed by order of the court';
  const records = numbered([{}, { until: '1990-01-01', note: 'short' }, { until: 'indefinitely' }, { note: LONG }]);
  const siteWith = async (options) => {
    const { name, url } = newIndex('opensearch');
    const properties = {
      id: { type: 'keyword' },
      title: { type: 'keyword' },
      until: { type: 'date', ignore_malformed: true },
      note: { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 10 } } },
    };
    await call('opensearch', 'PUT', `/${name}`, { mappings: { properties } });
    for (const record of records) await call('opensearch', 'POST', `/${name}/_doc?refresh=true`, record);
    return catalogOf([], { facets: {}, ...options, backend: backendAt('opensearch', url) });
  };

  it.each([
    [{ field: 'until', exists: false }, ['r0', 'r3']],
    [{ not: { field: 'until', gt: '2026' } }, ['r0', 'r1', 'r3']],
    [{ field: 'note', exists: false }, ['r0', 'r2']],
  ])('fails closed under %j', async (fixedFilter, visible) => {
    expect(await (await siteWith({ fixedFilter })).ids()).toEqual(visible);
  });

  it('links only the values that it can find', async () => {
    const site = await siteWith({ facets: { note: { kind: 'terms' } } });
    const [short, long] = [(await site.get('records/r1')).$, (await site.get('records/r3')).$];
    expect([texts(short, 'dd a'), texts(long, 'dd a'), texts(long, 'dd')]).toEqual([['short'], [], [LONG]]);
  });
});
