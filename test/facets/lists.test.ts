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
    expect(await names(submitted($, '.rl-browse form', { 'facet.query': 'MILE 2' }))).toEqual(['Émile 2']);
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

  it.each([
    ['configured', ['free', 'priced', 'cheap']],
    ['count', ['priced', 'cheap', 'free']],
    ['name', ['cheap', 'free', 'priced']],
  ])('can be in %s order', async (sort, values) => {
    const choices = {
      free: { where: { field: 'price', eq: 0 } },
      priced: { where: { field: 'date', exists: true } },
      cheap: { where: { field: 'price', lt: 10 } },
    };
    const { facets } = await catalogOf(records, { facets: { pick: { kind: 'choices', choices, sort } } }).json();
    expect(facets.pick.items.map(({ value }) => value)).toEqual(values);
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
