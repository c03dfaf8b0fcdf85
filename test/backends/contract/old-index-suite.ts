// An index from before flags and natural sort keys gives today's answers wherever its records can settle them.
import { describe, expect, it } from 'vitest';
import { configOf, works } from '../../release/support/data.js';
import { catalogOf, texts } from '../../support/catalog.js';
import { byFit } from './naive-fit.js';

/** `backendOf` gives a backend over one of the release suite's indexes, by its name. */
export function describeOldIndexContract(name, backendOf, { findsPhrases = false } = {}) {
  const siteOf = async (index, changes = {}) =>
    catalogOf([], { ...configOf(index), ...changes, backend: await backendOf(index) });

  describe(`an index of format 1 on ${name}`, () => {
    it.each([
      ['released-files', undefined, ['f1', 'f2', 'f3', 'f7', 'u1', 'u3']],
      ['open-files', undefined, ['f1', 'f2', 'f5', 'f6', 'f7', 'u2', 'u3']],
      ['open-files', { field: 'closedUntil', exists: false }, ['f2', 'f6', 'u2']],
      ['open-files', () => ({ field: 'released', exists: false }), ['f4', 'f5', 'f6', 'u2']],
    ])('%s under %o fails closed', async (index, fixedFilter, visible) => {
      const site = await siteOf(index, fixedFilter && { fixedFilter });
      expect([(await site.ids()).sort(), site.errors]).toEqual([visible, []]);
    });

    it('sorts by closest fit', async () => {
      const site = await siteOf('works', { sorts: undefined, pageSizes: [100] });
      const spansOf = (id) =>
        works.filter((work) => work.id === id).map(({ start, end }) => [start ?? end, end ?? start]);
      const found = await site.ids('f[year]=1850..1900');
      const expected = byFit(found, spansOf, [[1850, 1900]]);
      expect(expected).not.toEqual(found);
      expect(await site.ids('f[year]=1850..1900&sort=fit')).toEqual(expected);
    });

    it('refuses a condition on a field that it was built without', async () => {
      const site = await siteOf('open-files', { fixedFilter: { field: 'closedUntl', exists: false } });
      await expect(site.catalog.ready).rejects.toThrow('"closedUntl"');
    });

    describe.each([undefined, { language: 'en' }])('under the search options %o', (search) => {
      it.each([
        ['amber -lane', ['p13']],
        ['amb* OR brok* AND gate', ['p13', 'p14']],
        ['P4', ['p4']],
        ['"amber"', ['p1', 'p13']],
      ])('finds by %j just %j', async (typed, ids) => {
        const site = await siteOf('papers', { search });
        expect([(await site.ids(`?q=${encodeURIComponent(typed)}`)).sort(), site.errors]).toEqual([ids, []]);
      });

      it.each([
        ['ambre', 'amber'],
        ['amber lnae', 'amber lane'],
        ['ambe', 'amber'],
        ['brok', 'brok*'],
        ['amberlane', 'amber lane'],
        ['am ber', 'amber'],
        ['famous amber lane', 'amber lane'],
        ['ambre -lane', 'amber -lane'],
      ])('shows for %j the results of %j', async (typed, shown) => {
        const site = await siteOf('papers', { search });
        const { instead } = await site.json(`q=${encodeURIComponent(typed)}`);
        const total = await site.total(`q=${encodeURIComponent(shown)}`);
        expect([new URLSearchParams(instead?.href).get('q'), instead?.total]).toEqual([shown, total]);
        expect(total).toBeGreaterThan(0);
      });

      it('finds a phrase, or says that it cannot', async () => {
        const site = await siteOf('papers', { search });
        const answer = async (typed) => {
          const { total, notices } = JSON.parse((await site.get(`search.json?q=${encodeURIComponent(typed)}`)).text);
          return [total, notices];
        };
        const declined = [expect.stringContaining('cannot search for phrases')];
        expect(await answer('"lane amber"')).toEqual(findsPhrases ? [0, []] : [1, declined]);
        expect(await answer('amber -"amber lane"')).toEqual(findsPhrases ? [1, []] : [2, declined]);
      });
    });

    it('links each part of a cell that was split', async () => {
      const { $ } = await (await siteOf('papers')).get('records/p4');
      expect(texts($, 'dd a')).toEqual(['rivers', 'maps']);
    });
  });
}
