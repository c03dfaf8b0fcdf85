import { load } from 'cheerio';
import { expect, it } from 'vitest';
import { createFacets } from '../../server/partials.js';
import { hrefs, submitted, texts } from '../support/catalog.js';

const OPTIONS = {
  facets: {
    brand: { kind: 'terms', labels: async (values) => new Map(values.map((value) => [value, value.toUpperCase()])) },
    year: { kind: 'range' },
  },
  sorts: { name: { field: 'name' }, newest: { field: 'year', order: 'desc', thenBy: [{ field: 'p.name' }] } },
};
const facets = createFacets(OPTIONS);

it('reads the whole selection in one call', () => {
  const search = facets.read('/s?q=red+pan&f[brand][]=a&f[-brand][]=b&f[year]=1990..&missing=year&sort=newest&page=3');
  expect(search).toMatchObject({
    query: 'red pan',
    sort: 'newest',
    offset: 40,
    limit: 20,
    error: null,
    redirect: null,
  });
  expect(search.selection).toMatchObject({
    brand: { values: ['a'], excluded: ['b'], missing: false },
    year: { ranges: [{ from: 1990, to: null }], missing: true },
  });
  expect(search.sql('postgres').orderBy).toBe('"year" desc NULLS LAST, "p"."name" asc NULLS LAST, "id"');
});

it.each([
  ['/s?f[year][from]=1990&f[year][to]=&utm=1', '?f[year]=1990..&utm=1'],
  ['/s?sort=newest&per_page=20', '?sort=newest'],
  ['/shop/s?q=&sort=name', './s'],
  ['http://example.org?q=', './'],
  ['//example.org/\\x:y?q=', './x:y'],
  ['/s?utm=1&f%5Bbrand%5D%5B%5D=a+b', null],
  ['/s?f[year][from]=soon', null],
  ['/s', null],
])('redirects %s to %s', (url, tidy) => {
  expect(facets.read(url).redirect).toBe(tidy);
});

it('leaves the clauses of an advanced search to the host, with no chip to claim that they apply', async () => {
  const search = facets.read('?q=pan&clause[0][query]=red&clause[0][op]=must_not');
  const $ = load((await search.render({ aggregations: {}, total: 1 })).chips);
  expect(hrefs($, '.rl-chip')).toEqual([expect.stringContaining('clause[0][query]=red')]);
});

it('does not redirect in circles for a codec that never settles', () => {
  const codec = { params: ['b'], read: (params) => params.getAll('b'), write: ([value]) => [['b', `${value}!`]] };
  expect(createFacets({ facets: { brand: { kind: 'terms', codec } } }).read('?b=a').redirect).toBeNull();
});

it("draws chips, sorting and paging that keep the search, in the reader's language", async () => {
  const search = facets.read('/s?f[brand][]=a&shop=7&page=2', { locale: 'de' });
  const html = await search.render({ aggregations: { brand: [{ brand: 'a', count: 45 }], year: [] }, total: '45' });
  const $ = load(html.facets.brand + html.chips + html.sorting + html.paging);
  expect([texts($, '.rl-value'), hrefs($, '.rl .rl-chip')]).toEqual([['A 45'], ['?shop=7']]);
  expect(hrefs($, '.rl .rl-paging-next')).toEqual(['?f[brand][]=a&shop=7&page=3']);
  expect(texts($, '.rl-paging-next')).toEqual(['Weiter']);
  expect(facets.read(submitted($, '.rl-toolbar form', { sort: 'newest' })).redirect).toBe(
    '?f[brand][]=a&sort=newest&shop=7',
  );
  expect($('.rl-switch')).toHaveLength(0);
  expect(await facets.read('/').render({ aggregations: {}, total: 0 })).toMatchObject({
    chips: '',
    sorting: '',
    paging: '',
  });
});

it('says why it refuses a search that is past a limit, and keeps that out of the query', async () => {
  const search = createFacets({ ...OPTIONS, limits: { filters: 1 } }).read('?f[brand][]=a&f[brand][]=b');
  expect(search.sql('sqlite').values).toEqual([]);
  expect(texts(load((await search.render({ aggregations: {}, total: 0 })).chips), '.rl-error')).toEqual([search.error]);
});

it.each([
  [{ facets: { a: { kind: 'terms', nested: 'b' } } }, 'Option "facets.a.nested"'],
  [{ facets: { a: { kind: 'range', fieldTyp: 'date' } } }, 'Did you mean "fieldType"'],
  [{ sorts: { fit: { closestTo: 'year' } } }, 'Option "sorts.fit.closestTo"'],
  [{ fixedFilter: {} }, 'Unknown option "fixedFilter"'],
])('refuses %j at start', (options, message) => {
  expect(() => createFacets({ ...OPTIONS, ...options })).toThrow(message);
});

it('refuses what it cannot write, and a total that is none', async () => {
  const search = createFacets({ facets: { a: { kind: 'choices', choices: { b: { raw: { solr: 'b:1' } } } } } }).read(
    '',
  );
  expect([...search.solr().values()]).toContain('b:1');
  expect(() => search.openSearch()).toThrow('cannot be written for opensearch');
  expect(() => search.sql('sqlite')).toThrow('cannot be written for SQL');
  expect(() => search.sql('mysql')).toThrow('expected "sqlite" or "postgres"');
  await expect(search.render({ aggregations: {}, total: { value: 3 } })).rejects.toThrow('Option "total"');
});
