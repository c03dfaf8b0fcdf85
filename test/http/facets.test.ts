import { describe, expect, it } from 'vitest';
import { catalogOf, submitted, texts } from '../support/catalog.js';

const repeat = (counts, field) =>
  Object.entries(counts).flatMap(([value, count]) => Array(count).fill({ [field]: value }));
const listed = ({ items }) => items.map(({ label, count }) => `${label} ${count}`);

describe('terms', () => {
  const records = [...repeat({ 'Box 10': 4, 'Box 2': 3, Äpfel: 2, Zoo: 1 }, 'shelf'), {}];
  const siteWith = (options) => catalogOf(records, { facets: { shelf: { kind: 'terms', combine: 'or', ...options } } });
  const facet = async (options, query = '') => (await siteWith(options).json(query)).facets.shelf;

  it.each([
    [{}, '', ['Box 10 4', 'Box 2 3', 'Äpfel 2', 'Zoo 1']],
    [{ sort: 'name' }, '', ['Äpfel 2', 'Box 2 3', 'Box 10 4', 'Zoo 1']],
    [{ sort: ['Zoo', 'Box 2', 'Attic'] }, '', ['Zoo 1', 'Box 2 3', 'Box 10 4', 'Äpfel 2']],
    [{ sort: ['Attic', 'Zoo'], minCount: 0, limit: 2 }, '', ['Attic 0', 'Zoo 1']],
    [{ minCount: 3 }, '', ['Box 10 4', 'Box 2 3']],
    [{ limit: 1 }, 'f[shelf][]=Zoo&f[shelf][]=Gone', ['Box 10 4', 'Zoo 1', 'Gone 0']],
    [{ limit: 2, sort: 'name', labels: { Zoo: 'Animals', Äpfel: { en: 'Pommes' } } }, '', ['Animals 1', 'Box 2 3']],
  ])('with %j and "%s" lists %j', async (options, query, expected) => {
    expect(listed(await facet(options, query))).toEqual(expected);
  });

  it("sorts names by the reader's alphabet", async () => {
    const site = catalogOf(records, { locales: ['sv'], facets: { shelf: { kind: 'terms', sort: 'name' } } });
    expect(listed((await site.json()).facets.shelf).at(-1)).toBe('Äpfel 2');
  });

  it('adds a value, or switches to it when single', async () => {
    const hrefs = async (options) =>
      (await facet(options, 'f[shelf][]=Zoo&page=2')).items.slice(-2).map(({ href }) => href);
    expect(await hrefs({})).toEqual(['?f[shelf][]=Zoo&f[shelf][]=%C3%84pfel', '?']);
    expect(await hrefs({ single: true })).toEqual(['?f[shelf][]=%C3%84pfel', '?']);
  });

  it('links the records with no value, unless told not to', async () => {
    const { missing } = await facet({}, 'f[shelf][]=Zoo');
    expect([missing.count, await siteWith({}).total(missing.href)]).toEqual([1, 2]);
    expect((await facet({ missing: false })).missing).toBeUndefined();
  });

  it('looks labels up for the list, the chips and the results, in the language of the page', async () => {
    const labels = async (values, locale) =>
      new Map(values.map((value) => [value, `${value.toUpperCase()} (${locale})`]));
    const { $ } = await siteWith({ labels, limit: 1 }).get('?f[shelf][]=Zoo&locale=fr');
    expect([texts($, '.rl-label').slice(0, 2), texts($, '.rl-chip bdi'), texts($, '.rl-hit dd')]).toEqual([
      ['BOX 10 (fr)', 'ZOO (fr)'],
      ['ZOO (fr)'],
      ['ZOO (fr)'],
    ]);
  });

  it('starts collapsed until it has a selection', async () => {
    const site = siteWith({ collapse: true });
    expect([
      (await site.get('')).$('.rl-panel[open]').length,
      (await site.get('?f[shelf][]=Zoo')).$('.rl-panel[open]').length,
    ]).toEqual([0, 1]);
  });
});

describe('the page of more values', () => {
  const records = Array.from({ length: 70 }, (_, n) => ({
    name: `${['Émile', 'Bo'][n % 2]} ${n}`,
    code: `c${n}`,
    shelf: n < 10 ? 'low' : 'high',
  }));
  const facets = {
    name: { kind: 'terms', combine: 'or' },
    shelf: { kind: 'terms' },
    code: { kind: 'terms', labels: { c3: 'Walrus' } },
    year: { kind: 'range' },
  };
  const site = catalogOf(records, { facets }, { mount: '/books' });
  const names = async (url) => texts((await site.get(url)).$, '.rl-label');

  it('is linked from a facet that does not fit, under the current search', async () => {
    const { $ } = await site.get('?f[shelf][]=low&page=1');
    expect([$('#rl-f-name-more').attr('href'), $('#rl-f-shelf-more').length]).toEqual([
      '/books/values/name?f[shelf][]=low',
      0,
    ]);
    const values = (await site.get($('#rl-f-name-more').attr('href'))).$;
    expect([values('.rl-value').length, values('.rl-value').attr('href')]).toEqual([
      10,
      '/books?f[name][]=Bo%201&f[shelf][]=low',
    ]);
  });

  it('pages through every value once', async () => {
    const seen = [];
    for (let url = 'values/name?facet.sort=name'; url; url = (await site.get(url)).$('[rel=next]').attr('href'))
      seen.push(...(await names(url)));
    expect([seen.length, new Set(seen).size, seen.slice(4, 6)]).toEqual([70, 70, ['Bo 9', 'Bo 11']]);
  });

  it('jumps by letter and searches, blind to accents', async () => {
    const { $ } = await site.get('values/name?f[shelf][]=low');
    expect(await names($('.rl-letters a').eq(5).attr('href'))).toEqual([
      'Émile 0',
      'Émile 2',
      'Émile 4',
      'Émile 6',
      'Émile 8',
    ]);
    expect(await names(submitted($, 'form', { 'facet.query': 'MILE 2' }))).toEqual(['Émile 2']);
  });

  it('searches labels where values are codes', async () => {
    expect(await names('values/code?facet.query=walr')).toEqual(['Walrus']);
  });

  it.each(['year', 'nope', '__proto__'])('does not exist for %s', async (key) => {
    expect((await site.get(`values/${key}`)).status).toBe(404);
  });
});

describe('choices', () => {
  const records = [
    { price: 0, date: '2026-08-01', lang: 'en', open: true },
    { price: 9.5, date: '2021-08-31', lang: 'fr', open: false },
    { price: 'ask', date: '2021-08-30' },
  ];

  it.each([
    [{ field: 'price', eq: 0 }, ['r0']],
    [{ field: 'open', eq: false }, ['r1']],
    [{ field: 'lang', in: ['fr', 'de'] }, ['r1']],
    [{ field: 'price', gt: 0, lte: 9.5 }, ['r1']],
    [{ field: 'price', gte: 0, lt: 9.5 }, ['r0']],
    [{ field: 'price', exists: true }, ['r0', 'r1', 'r2']],
    [{ field: 'date', within: '5 years' }, ['r0', 'r1']],
    [{ field: 'date', within: '30 days' }, ['r0']],
    [{ field: 'date', gt: '2021' }, ['r0']],
    [{ field: 'date', gte: '2021-08', lt: '2021-08-31' }, ['r2']],
    [
      {
        any: [
          { field: 'lang', exists: false },
          { field: 'lang', eq: 'en' },
        ],
      },
      ['r0', 'r2'],
    ],
    [{ all: [{ field: 'lang', exists: true }, { not: { field: 'price', eq: 0 } }] }, ['r1']],
  ])('%j finds %j', async (where, ids) => {
    const site = catalogOf(records, {
      facets: { pick: { kind: 'choices', choices: { one: { label: 'One', where } } } },
    });
    expect([await site.ids('f[pick][]=one'), listed((await site.json()).facets.pick)]).toEqual([
      ids,
      [`One ${ids.length}`],
    ]);
  });

  it('names a value that is no choice', async () => {
    const site = catalogOf(records, {
      facets: { pick: { kind: 'choices', choices: { free: { where: { field: 'price', eq: 0 } } } } },
    });
    const { status, $ } = await site.get('?f[pick][]=constructor&f[pick][]=free');
    expect([status, texts($, '.rl-error'), texts($, '.rl-total')]).toEqual([
      400,
      ['“constructor” is not one of the choices.'],
      ['1 result'],
    ]);
  });
});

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
    expect([await press(deep, 'Collapse nature'), await press(deep, 'Expand plants')]).toEqual(['?', undefined]);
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
