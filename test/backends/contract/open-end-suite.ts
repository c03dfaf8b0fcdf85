// Spans that are still going on. Ends are plain years here, so that any backend can hold them.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';

const SPANS = {
  closed: [1900, 1950],
  nines: [1940, 9999],
  zero: [1980, 0],
  endless: [1990],
  ancient: [-30, 0],
  planned: [2020, 2040],
  coming: [2035, 9999],
  undated: [],
};

/** `start` and `end` name the fields. */
export function describeOpenEnds(name, backendFor, { start = 'start', end = 'end', ...options } = {}) {
  const records = Object.entries(SPANS).map(([id, years]) => ({ id, title: id, [start]: years[0], [end]: years[1] }));
  const range = { kind: 'range', field: start, endField: end };
  const facets = {
    plain: range,
    marked: { ...range, openEnd: 'marked' },
    missing: { ...range, openEnd: 'missing' },
    inside: { ...range, openEnd: 'missing', match: 'within' },
  };

  describe(`spans that are still going on, on ${name}`, { timeout: 120_000 }, () => {
    let site;
    let year;
    beforeAll(async () => {
      const backend = await backendFor(resolveConfig({ ...options, facets }).schema, records);
      site = catalogOf([], { ...options, facets, backend, clock: () => new Date(`${year}-08-31T12:00:00Z`) });
    }, 120_000);

    it.each([
      [2026, 'plain', '2030..', 'coming nines planned'],
      [2026, 'plain', '1000', 'zero'],
      [2026, 'marked', '1000', ''],
      [2026, 'marked', '0', 'ancient'],
      [2026, 'marked', '1945', 'closed nines'],
      [2026, 'marked', '2026', 'nines planned zero'],
      [2026, 'missing', '2026', 'endless nines planned zero'],
      [2026, 'missing', '2027..', 'coming planned'],
      [2026, 'missing', '2036..', 'planned'],
      [2026, 'missing', '9999', ''],
      [2026, 'inside', '1900..2025', 'closed'],
      [2026, 'inside', '1950..2026', 'endless zero'],
      [2026, 'inside', '2000..2035', 'coming'],
      [2037, 'missing', '2036..', 'coming endless nines planned zero'],
      [2037, 'inside', '1950..2026', ''],
    ])('in %i, finds by %s %s just "%s"', async (now, key, value, ids) => {
      year = now;
      expect((await site.ids(`f[${key}]=${value}`)).sort().join(' ')).toBe(ids);
    });

    it.each([2026, 2028])('in %i, counts in each bar the records behind its link', async (now) => {
      year = now;
      for (const key of ['missing', 'inside']) {
        const { items, detail } = (await site.json(`f[${key}]=2026..2029`)).facets[key];
        expect(Math.max(...items.at(-1).value.match(/\d+/g).map(Number))).toBeLessThan(2100);
        for (const { value, count } of [...items.slice(-3), ...detail])
          expect([key, value, count]).toEqual([key, value, await site.total(`f[${key}]=${value}`)]);
      }
    });
  });
}
