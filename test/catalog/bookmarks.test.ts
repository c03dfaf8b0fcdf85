// Addresses that another system wrote: each part is honoured, or the page says that it was not.
import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, submitted, texts } from '../support/catalog.js';

const BOOKS = [
  { title: 'History of art', author: 'Stone', type: 'book' },
  { title: 'History of stone', author: 'Young', type: 'book' },
  { title: 'Maps', author: 'Stone', type: 'map' },
  { title: 'Art', author: 'History Society', type: 'map' },
];
const CONFIG = {
  searchFields: ['title', 'author'],
  search: { scopes: { title: { fields: ['title'] }, author: { fields: ['author'] } } },
  facets: { type: { kind: 'terms' } },
};
const site = catalogOf(BOOKS, CONFIG);
const unscoped = catalogOf(BOOKS, { ...CONFIG, search: {} });

const clauses = (...rows) =>
  rows
    .flatMap((row, place) => row.map((value, at) => `clause[${place}][${['field', 'query', 'op'][at]}]=${value}`))
    .join('&');

async function answerTo(search, catalog = site) {
  const { hits, notices } = await catalog.json(search);
  return [
    hits
      .map(({ id }) => id.slice(1))
      .sort()
      .join(''),
    ...notices,
  ];
}

describe('an advanced search', () => {
  const both = clauses(['title', 'history'], ['author', 'stone']);

  it.each([
    ['clause[0][query]=history', '013'],
    [`search_field=advanced&op=must&commit=Search&${both}`, '0'],
    [`op=should&${both}`, '012'],
    [`q=art&op=should&${both}`, '0'],
    [clauses(['all_fields', ''], ['title', 'history', 'should']), '01'],
    [clauses(['title', 'history'], ['all_fields', 'art', 'must_not']), '1'],
    [clauses(['author', 'stone', 'must_not']), '13'],
    ['search_field=advanced&title=history&author=stone&all_fields=&op=AND', '0'],
    ['search_field=advanced&title=maps&author=young&op=OR', '12'],
    ['title=maps', '0123'],
  ])('?%s finds %s', async (search, ids) => {
    expect(await answerTo(search)).toEqual([ids]);
  });

  it('stays in every link and form, and each clause has a chip that removes it', async () => {
    const { $ } = await site.get(`?${both}&${clauses([], [], ['title', 'maps', 'must_not'])}`);
    expect(texts($, '.rl-chip')).toEqual(['Title history', 'Author stone', 'Title Not maps']);
    const totalsOf = (links) => Promise.all(links.map((href) => site.total(href)));
    expect(await totalsOf(hrefs($, '.rl-chip'))).toEqual([1, 2, 1]);
    expect(await totalsOf(hrefs($, 'a[href*="f[type]"]'))).toEqual([1]);
    expect(await site.total(submitted($, '.rl-search', { q: '' }))).toBe(1);
  });

  it('offers to lift the clause that leaves nothing, and does not doubt the words', async () => {
    const { $ } = await site.get(`?${clauses(['title', 'maps'], ['author', 'young'])}`);
    expect(texts($, '.rl-notice')).toEqual([]);
    expect(texts($, 'a').join()).toMatch(/Author: young\W* 1 result/);
  });

  it('counts all its words against the limit', async () => {
    const long = 'a+'.repeat(400);
    expect((await site.get(`?${clauses(['title', 'art'], ['title', long], ['author', long])}`)).status).toBe(400);
  });
});

describe('what the catalogue does not have', () => {
  const cannot = (verb, name) => expect.stringContaining(`cannot ${verb} “${name}”`);

  it.each([
    [clauses(['isbn', 'maps']), '2', cannot('search in', 'isbn')],
    ['search_field=advanced&isbn=1', '0123', cannot('search in', 'advanced')],
    ['f[era][]=Tudor&f_inclusive[place][]=Kent&f[type][]=map', '23', cannot('filter by', 'era, place')],
    ['range[year][begin]=1900&range[year][end]=', '0123', cannot('filter by', 'year')],
    ['f=type:map%2Binner:atlas', '23', cannot('filter by', 'inner')],
    ['sort=year-desc', '0123', cannot('sort by', 'year-desc')],
  ])('?%s gets a notice', async (search, ...expected) => {
    expect(await answerTo(search)).toEqual(expected);
  });

  it('gets one for search_field when there are no scopes at all', async () => {
    expect(await answerTo('q=history&search_field=author', unscoped)).toEqual(['013', cannot('search in', 'author')]);
    expect(await answerTo('q=history&search_field=all_fields', unscoped)).toEqual(['013']);
    expect(await answerTo('search_field=advanced&all_fields=maps', unscoped)).toEqual(['2']);
  });

  it('gets none for an empty box, and the notice has a link that drops the filter', async () => {
    expect(await answerTo('range[year][begin]=&utm=1')).toEqual(['0123']);
    expect(hrefs((await site.get('?q=art&f[era][]=Tudor&utm=1')).$, '.rl-notice a')).toEqual(['?q=art&utm=1']);
  });
});

describe('recordPaths', () => {
  const moved = catalogOf(BOOKS, { ...CONFIG, recordPaths: ['/:id', '/items/:id/show'] }, { mount: '/catalog' });

  it.each(['r2', 'items/r2/show', 'records/r2'])('shows the record at %s, under one address', async (path) => {
    const { $ } = await moved.get(path);
    expect([texts($, 'h1'), $('link[rel=canonical]').attr('href')]).toEqual([['Maps'], '/catalog/records/r2']);
  });

  it("leaves the catalogue's other routes alone", async () => {
    expect([await moved.total(''), (await moved.get('r9')).status]).toEqual([4, 404]);
  });

  it('refuses a path without :id', () => {
    expect(() => catalogOf([], { ...CONFIG, recordPaths: ['/items/*'] })).toThrow('"recordPaths.0": expected a path');
  });
});
