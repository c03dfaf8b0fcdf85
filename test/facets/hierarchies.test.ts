import { describe, expect, it } from 'vitest';
import { catalogOf, texts } from '../support/catalog.js';

const listed = ({ items }) => items.map(({ label, count }) => `${label} ${count}`);

describe('a tree', () => {
  const records = [
    {
      topic: [
        ['nature', 'animals', 'cat'],
        ['nature', 'animals', 'dog'],
      ],
    },
    { topic: [['nature', 'plants']] },
    { topic: [['maths', 'a>b']] },
  ];
  const siteWith = (options) => catalogOf(records, { facets: { topic: { kind: 'tree', ...options } } });
  const site = siteWith({});
  const shown = async (url, on = site) => texts((await on.get(url)).$, '.rl-value');

  it('loads children when a node is opened, and forgets them when it is closed', async () => {
    const press = async (url, label) => (await site.get(url)).$(`[aria-label="${label}"]`).attr('href');
    expect(await shown('')).toEqual(['nature 2', 'maths 1']);
    const deep = await press(await press('', 'Expand nature'), 'Expand animals');
    expect([await shown(deep), await site.total(deep)]).toEqual([
      ['nature 2', 'animals 1', 'cat 1', 'dog 1', 'plants 1', 'maths 1'],
      3,
    ]);
    expect([await press(deep, 'Collapse nature'), await press(deep, 'Expand plants')]).toEqual([
      '?#rl-f-topic-v-nature-x',
      undefined,
    ]);
  });

  it('narrows from a selected node to its child, and escapes > in a step', async () => {
    const [{ items }] = (await site.json('f[topic][]=maths')).facets.topic.items;
    expect([items[0].label, decodeURIComponent(items[0].href), await site.ids(items[0].href)]).toEqual([
      'a>b',
      '?f[topic][]=maths>a\\>b',
      ['r2'],
    ]);
    expect(texts((await site.get(items[0].href)).$, '.rl-chip bdi')).toEqual(['maths › a>b']);
  });

  it('can be rooted at a node', async () => {
    expect(await shown('', siteWith({ root: 'nature>animals' }))).toEqual(['cat 1', 'dog 1']);
  });

  it("lists the rest of a node's children on a page of their own", async () => {
    const narrow = siteWith({ limit: 1 });
    const { $ } = await narrow.get('?f[topic][]=nature');
    expect(await shown($('.rl-values .rl-values .rl-more').attr('href'), narrow)).toEqual(['animals 1', 'plants 1']);
  });
});

describe('a pivot', () => {
  const records = [
    { a: 'x', b: 'p', c: '1' },
    { a: 'x', b: 'q', c: '2' },
    { a: 'x', b: 'q', c: '2' },
    { a: 'y', b: 'p' },
  ];
  const terms = { kind: 'terms', combine: 'or' };
  const siteWith = (options) =>
    catalogOf(records, {
      showFacets: ['abc'],
      facets: {
        a: { ...terms, labels: { x: 'Ex' } },
        b: terms,
        c: terms,
        abc: { kind: 'pivot', facets: ['a', 'b', 'c'], ...options },
      },
    });

  it('nests to any depth, and its links select in its members', async () => {
    const { $ } = await siteWith({ collapsing: false }).get('');
    expect(texts($, '.rl-value')).toEqual(['Ex 3', 'q 2', '2 2', 'p 1', '1 1', 'y 1', 'p 1']);
    expect($('.rl-value').eq(2).attr('href')).toBe('?f[a][]=x&f[b][]=q&f[c][]=2');
  });

  it('collapses all but the selected branch', async () => {
    const site = siteWith({});
    expect(texts((await site.get('')).$, '.rl-value')).toEqual(['Ex 3', 'y 1']);
    expect(texts((await site.get('?f[a][]=x')).$, '.rl-value')).toEqual(['Ex 3', 'q 2', 'p 1', 'y 1']);
  });

  it("links to the rest of a level's values", async () => {
    const { $ } = await siteWith({ limit: 1 }).get('?open[abc][]=x');
    expect(
      $('.rl-more')
        .toArray()
        .map(({ attribs }) => attribs.href),
    ).toEqual(['/values/b?f[a][]=x&open[abc][]=x', '/values/a?open[abc][]=x']);
  });
});

it('holds nested filters to one object, and counts records', async () => {
  const run = (language, start) => ({ language, start });
  const records = [{ runs: [run('en', 2022), run('fr', 2023)] }, { runs: [run('en', 2023), run('en', '2023-09')] }];
  const site = catalogOf(records, {
    facets: { language: { kind: 'terms', nested: 'runs', combine: 'or' }, start: { kind: 'range', nested: 'runs' } },
  });
  const { hits, facets } = await site.json('f[language][]=en&f[start]=2023');
  expect([hits.map(({ id }) => id), listed(facets.language), listed(facets.start)]).toEqual([
    ['r1'],
    ['en 1', 'fr 1'],
    ['2022 1', '2023 1'],
  ]);
});

it('suggests values of marked facets, which replace the text with a filter', async () => {
  const records = [
    { artist: 'Gwen John', place: 'St John’s', type: 'oil' },
    { artist: 'Augustus John', type: 'ink' },
  ];
  const site = catalogOf(records, {
    facets: { artist: { kind: 'terms', autocomplete: true }, place: { kind: 'terms' }, type: { kind: 'terms' } },
  });
  for (const url of ['suggestions?f[type][]=oil&q=JOH', '?f[type][]=oil&q=JOH']) {
    const { $ } = await site.get(url);
    expect([texts($, '.rl-suggestions a'), $('.rl-suggestions a').attr('href').replace('/', '')]).toEqual([
      ['Artist Gwen John 1'],
      '?f[artist][]=Gwen%20John&f[type][]=oil',
    ]);
  }
});

it('shows the facets that showFacets names, in its order, while a hidden one filters and has a chip', async () => {
  const terms = { kind: 'terms' };
  const site = catalogOf(
    [
      { a: 1, b: 1, c: 1 },
      { a: 1, b: 2, c: 1 },
    ],
    { facets: { a: terms, b: terms, c: terms }, showFacets: ['c', 'a'] },
  );
  const { $ } = await site.get('?f[b][]=2');
  expect([texts($, 'summary'), texts($, '.rl-total'), texts($, '.rl-chip')]).toEqual([
    ['C', 'A'],
    ['1 result'],
    ['B 2'],
  ]);
});
