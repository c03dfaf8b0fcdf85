// A tree of ids with labels, which any backend must serve by label at every depth.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, hrefs, numbered, texts } from '../../support/catalog.js';

const labels = {
  1: 'Works',
  2: 'Shops',
  3: 'Mills',
  16: 'Zenith',
  17: 'Acme',
  30: 'Yard',
  40: 'Acme East',
  9: 'Acme Secret',
};
const RECORDS = numbered([
  { org: ['1>16', '1>17>30>40'], type: 'map', access: 'open' },
  { org: ['1>17'], type: 'map', access: 'open' },
  { org: ['2>17'], type: 'book', access: 'open' },
  { org: ['3'], type: 'book', access: 'open' },
  { org: ['9', '1>9'], type: 'map', access: 'closed' },
]);
const configWith = (options) => ({
  facets: { org: { kind: 'tree', labels, autocomplete: true, ...options }, type: { kind: 'terms' } },
  fixedFilter: { field: 'access', eq: 'open' },
});

export function describeTreeContract(name, backendFor) {
  describe(`a tree of ids on ${name}`, () => {
    let backend;
    beforeAll(async () => {
      backend = await backendFor(resolveConfig(configWith({})).schema, RECORDS);
    }, 120_000);
    const siteWith = (options) => catalogOf([], { ...configWith(options), backend });
    const shown = async (options, url) =>
      texts((await siteWith(options).get(url)).$, '#rl-f-org .rl-value, .rl-browse .rl-value');
    const ACMES = ['Works › Acme 2', 'Works › Acme › Yard › Acme East 1', 'Shops › Acme 1'];

    it.each([
      ['an object', labels],
      ['a function', async (steps) => Object.fromEntries(steps.map((step) => [step, labels[step]]))],
    ])('suggests nodes at any depth by labels from %s, each with the count behind its link', async (_, labels) => {
      const site = siteWith({ labels, minCount: 0 });
      const { $ } = await site.get('suggestions?q=acme');
      const totals = await Promise.all(hrefs($).map((href) => site.total(href.slice(1))));
      expect([texts($, 'a'), totals]).toEqual([ACMES.map((text) => `Org ${text}`), [2, 1, 1]]);
    });

    it.each([
      [{}, 'values/org?facet.query=ACME', ACMES],
      [{}, 'values/org?facet.query=acme&facet.sort=name', [ACMES[2], ACMES[0], ACMES[1]]],
      [{}, 'values/org?facet.query=acme&facet.parent=1>17', ['Yard › Acme East 1']],
      [{}, 'values/org?facet.query=acme&f[type][]=book', ['Shops › Acme 1']],
      [{}, 'values/org?facet.query=17', []],
      [{}, 'values/org?facet.parent=1&facet.sort=name', ['Acme 2', 'Zenith 1']],
      [{ root: '2' }, 'values/org?facet.query=acme', ['Acme 1']],
      [{ labels: undefined }, 'values/org?facet.query=17', ['1 › 17 2', '2 › 17 1']],
      [{ sort: 'name' }, '?open[org][]=1', ['Mills 1', 'Shops 1', 'Works 2', 'Acme 2', 'Zenith 1']],
      [{ sort: 'name', limit: 1 }, '?f[org][]=1>16', ['Works 1', 'Acme 1', 'Zenith 1']],
      [
        { minCount: 0 },
        '?f[type][]=book&open[org][]=1&open[org][]=8',
        ['Shops 1', 'Mills 1', 'Works 0', 'Zenith 0', 'Acme 0'],
      ],
      [{ minCount: 0 }, '?q=nothing', ['Works 0', 'Shops 0', 'Mills 0']],
      [{ minCount: 0 }, 'values/org?f[type][]=book&facet.query=east', ['Works › Acme › Yard › Acme East 0']],
    ])('with %j lists at %s', async (options, url, expected) => {
      expect(await shown(options, url)).toEqual(expected);
    });

    it.each([1, 0])(
      'keeps the open nodes of levels that it has no room to list, with minCount %i',
      async (minCount) => {
        const later = Array.from({ length: 12 }, (_, number) => `open[org][]=x${number}`).join('&');
        const url = `?open[org][]=1&open[org][]=1>17&open[org][]=1>17>30&${later}`;
        expect(await shown({ minCount }, url)).toEqual(['Works 2', 'Acme 2', 'Yard 1', 'Shops 1', 'Mills 1']);
      },
    );
  });

  describe(`a tree with another separator on ${name}`, () => {
    it('lists, finds and links its nodes, also by the paths that the records have', async () => {
      const config = { facets: { place: { kind: 'tree', separator: '/' } } };
      const records = numbered([
        { place: ['/Asia/Japan', 'Asia/A > B'] },
        { place: 'Asia/Japan/Kyoto' },
        { place: 'Asian' },
      ]);
      const site = catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, records) });
      const { $ } = await site.get('?open[place][]=Asia');
      expect(texts($, '.rl-value')).toEqual(['Asia 2', 'Japan 2', 'A > B 1', 'Asian 1']);
      const totalsOf = (searches) => Promise.all(searches.map(site.total));
      expect(await totalsOf(hrefs($, 'a.rl-value'))).toEqual([2, 2, 1, 1]);
      const paths = ['/Asia/Japan', 'Asia/Japan/Kyoto', 'Asia/A > B'];
      expect(await totalsOf(paths.map((path) => `f[place][]=${encodeURI(path)}`))).toEqual([2, 1, 1]);
      expect(texts((await site.get('records/r0')).$, 'dd a')).toEqual(['Asia › Japan', 'Asia › A > B']);
    }, 120_000);
  });
}
