// The Tate collection (Tate, CC0), loaded and served by the built command.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run, serve } from '../../cli/command.js';
import { hasOutsideData, TATE } from '../../support/outside-data.js';
import { proxyTo } from './proxy.js';
import { ENGINES, newIndex } from './support.js';

const CONFIG = ['--config', TATE.config];

const countsAt = async ({ url }, query) => {
  const { total, facets } = await (await fetch(`${url}search.json?${query}`)).json();
  return { query, total, facets };
};

describe.skipIf(!hasOutsideData)('Tate', () => {
  it.each(ENGINES)(
    "gives every known total on %s, and the embedded backend's counts",
    { timeout: 600_000 },
    async (engine) => {
      const { url } = newIndex(engine);
      const flags = ['--engine', engine, ...CONFIG];
      const loading = await run(['index', TATE.artworks, '--to', url, '--shards', '2', ...flags]);
      expect(loading).toMatchObject({ status: 0, stdout: `Indexed 69,202 records into ${url}\n` });

      const proxy = await proxyTo(url);
      const [server, embedded] = await Promise.all([
        serve([proxy.url, ...flags, '--deadline', '60000']),
        serve([TATE.artworks, ...CONFIG]),
      ]);
      const cases = Object.values(JSON.parse(readFileSync(TATE.totals, 'utf8'))).flat();
      const requests = {};
      for (const { query, total } of cases) {
        requests[query] = await proxy.searchesDuring(async () => {
          expect(await countsAt(server, query)).toEqual({ ...(await countsAt(embedded, query)), total });
        });
      }
      expect(cases.length).toBeGreaterThan(25);
      // Once contributors are filtered, a work with several of them has several birth years and no summary of them.
      const allowed = (query) => (/f\[(role|gender)\]/.test(query) ? 2 : 1);
      expect(Object.entries(requests).filter(([query, count]) => count > allowed(query))).toEqual([]);
      expect(
        await proxy.searchesDuring(() => fetch(`${server.url}?q=sea&f[year]=1800..1850&f[subject][]=nature`)),
      ).toBe(1);
    },
  );
});
