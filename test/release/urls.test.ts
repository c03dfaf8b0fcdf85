import { describe, expect, it } from 'vitest';
import { about, between, hasWord, madeIn, ofType, works, worksWhere } from './support/data.js';
import { facetsOf, forThisFile } from './support/fixtures.js';
import { paramsOf, startWorks, submitted } from './support/site.js';

const site = forThisFile(startWorks);
const hrefOf = async (catalog, link, key, wanted) =>
  (await catalog.json(link)).facets[key].items.find(({ value }) => value === wanted).href;
const acquiredIn = (from, to) => (work) => between(work.acquired, from, to);
const isUndated = (work) => work.start === undefined;

describe('read', () => {
  it.each([
    ['f[year]=1900..1920', madeIn(1900, 1920)],
    ['f[year]=1920..1900', madeIn(1900, 1920)],
    ['f[year]=1900..', madeIn(1900, Infinity)],
    ['f[year]=..1850', madeIn(-Infinity, 1850)],
    ['f[year]=1837', madeIn(1837, 1837)],
    ['f[year]=1920s', madeIn(1920, 1929)],
    ['f[year]=..1810&f[year]=1940..', (work) => madeIn(0, 1810)(work) || madeIn(1940, 9999)(work)],
    ['f[year]=..1810&missing=year', (work) => madeIn(0, 1810)(work) || isUndated(work)],
    ['f[acquired]=2019-02..2020-03-15', acquiredIn('2019-02-01', '2020-03-15')],
    ['f[acquired]=february 2020', acquiredIn('2020-02-01', '2020-02-29')],
    ['f[acquired]=last-6-months', acquiredIn('2024-06-30', '2024-12-31')],
    ['f[year][from]=1900&f[year][to]=1920', madeIn(1900, 1920)],
    ['f[year][from]=&f[year][to]=1850', madeIn(-Infinity, 1850)],
    ['f[type]=map', ofType('map')],
    ['f[type][0]=map', ofType('map')],
    ['f%5Btype%5D%5B%5D=map', ofType('map')],
    ['open[subject][]=nature&utm_source=x&view=grid', () => true],
    // Blacklight's bookmarks
    ['range[year][begin]=1900&range[year][end]=1920', madeIn(1900, 1920)],
    ['range[year][missing]=true', isUndated],
    ['range[-year][]=[* TO *]', isUndated],
    ['f[-type][]=[* TO *]', ofType(undefined)],
    ['f_inclusive[tags][]=coast&f_inclusive[tags][]=road', (work) => work.tags.some((tag) => tag !== 'river')],
    // React-SearchKit's
    ['f=year:1900..1920', madeIn(1900, 1920)],
    ['f=type:map&f=type:globe', (work) => ['map', 'globe'].includes(work.type)],
    ['f=subject:nature%2Bsubject:plants', about('nature>plants')],
  ])('%s', async (query, test) => {
    expect(worksWhere(test)).not.toEqual([]);
    expect(await site.ids(`?${query}`)).toEqual(worksWhere(test));
  });

  it.each([
    ['sort=widest', 0, 20],
    ['sort=widest&page=2', 20, 40],
    ['sort=widest&per_page=50&page=2', 50, 60],
    ['sort=widest&p=2&s=50&l=grid', 50, 60],
    ['sort=widest&page=soon&per_page=many&order=up', 0, 20],
  ])('%s', async (query, from, to) => {
    const widest = works.toSorted((a, b) => b.width - a.width).map(({ id }) => id);
    expect((await site.json(`?${query}`)).hits.map(({ id }) => id)).toEqual(widest.slice(from, to));
  });

  it('order turns a sort round', async () => {
    expect(await site.order('?sort=widest&order=asc')).toEqual((await site.order('?sort=widest')).reverse());
  });
});

describe('written', () => {
  it.each([
    ['type', 'map', 'f[type][]=map'],
    ['size', 'small', 'f[size][]=small'],
    ['subject', 'nature', 'f[subject][]=nature'],
  ])('the link of a value of %s', async (key, value, param) => {
    expect(paramsOf(await hrefOf(site, '', key, value))).toEqual([param]);
  });

  it('the links of a bar, a preset and "no value"', async () => {
    const { year, acquired } = (await site.json()).facets;
    expect(paramsOf(year.items[3].href)).toEqual([expect.stringMatching(/^f\[year\]=\d{4}\.\.\d{4}$/)]);
    expect(paramsOf(year.missing.href)).toEqual(['missing=year']);
    expect(paramsOf(acquired.presets[0].href)).toEqual(['f[acquired]=last-5-years']);
  });

  it('a link returns to page 1 and keeps everything else', async () => {
    const kept = 'q=ink&sort=widest&order=asc&per_page=50&view=grid&locale=de&open[subject][]=nature&x=1&x=2';
    const href = await hrefOf(site, `?${kept}&page=2`, 'type', 'map');
    expect(paramsOf(href)).toEqual(paramsOf(`?${kept}&f[type][]=map`));
  });

  it("a link writes another site's bookmark in our form", async () => {
    const href = await hrefOf(site, '?range[year][begin]=1800&range[year][end]=1900&s=50&l=grid', 'type', 'map');
    expect(paramsOf(href)).toEqual(['f[type][]=map', 'f[year]=1800..1900', 'per_page=50', 'view=grid']);
  });

  it.each([
    [{ 'f[year][from]': '1900', 'f[year][to]': '1950' }, 'f[year]=1900..1950'],
    [{ 'f[year][from]': '1900', 'f[year][to]': '' }, 'f[year]=1900..'],
    [{ 'f[year][from]': '-500', 'f[year][to]': '-100' }, 'f[year]=-500..-100'],
    [
      {
        'f[acquired][fromYear]': '2020',
        'f[acquired][fromMonth]': '2',
        'f[acquired][fromDay]': '3',
        'f[acquired][toYear]': '2020',
        'f[acquired][toMonth]': '3',
        'f[acquired][toDay]': '15',
      },
      'f[acquired]=2020-02-03..2020-03-15',
    ],
  ])('a form with %j is redirected', async (typed, param) => {
    const response = await site.get(submitted(await site.page('?x=1'), typed));
    expect(response.status).toBe(303);
    expect(paramsOf(response.headers.get('location'))).toEqual([param, 'x=1']);
  });
});

describe('options', () => {
  const facets = { type: { kind: 'terms', combine: 'or' }, subject: { kind: 'tree' }, start: { kind: 'range' } };

  it('urlParamsMapping renames each parameter', async () => {
    const names = ['query', 'sort', 'order', 'page', 'size', 'layout', 'filters', 'missing', 'open'];
    const urlParamsMapping = Object.fromEntries(names.map((name) => [name, `my_${name}`]));
    const mapped = await facetsOf(facets, { url: { urlParamsMapping } });
    const kept = 'my_query=tower&my_sort=title&my_order=desc&my_size=50&my_layout=grid&my_open[subject][]=nature';
    expect(await mapped.total('?my_query=tower&my_missing=start')).toBe(
      worksWhere((work) => hasWord('tower')(work) && isUndated(work)).length,
    );
    expect((await mapped.json('?my_size=50&my_page=2')).hits).toHaveLength(10);
    expect(paramsOf(await hrefOf(mapped, `?${kept}&my_page=2`, 'type', 'map'))).toEqual(
      paramsOf(`?${kept}&my_filters[type][]=map`),
    );
  });

  it('urlFilterSeparator and urlParamValidator', async () => {
    const urlParamValidator = { isValid: (name, value) => !(name === 'f[type][]' && value === 'globe') };
    const own = await facetsOf(facets, { url: { urlFilterSeparator: '|', urlParamValidator } });
    expect(await own.ids('?f=subject:nature|subject:plants')).toEqual(worksWhere(about('nature>plants')));
    expect(await own.ids('?f[type][]=map&f[type][]=globe')).toEqual(worksWhere(ofType('map')));
  });

  it('urlParser, whose failure is a 400', async () => {
    const parse = (queryString) => (queryString ? JSON.parse(decodeURIComponent(queryString)) : {});
    const own = await facetsOf(facets, { url: { urlParser: { parse } } });
    expect(await own.total('?{"f":{"type":["map"]}}')).toBe(worksWhere(ofType('map')).length);
    expect(await own.status('?{')).toBe(400);
  });

  it('customHandler, beside which forms use rl_ names', async () => {
    const customHandler = {
      get: (queryString) => JSON.parse(new URLSearchParams(queryString).get('search') ?? '{}'),
      set: (search) => `${new URLSearchParams({ search: JSON.stringify(search) })}`,
    };
    const own = await facetsOf(facets, { url: { customHandler } });
    const searchIn = (link) => customHandler.get(new URL(link, own.url).search);
    const search = { query: 'tower', sort: 'title', order: 'desc', size: 50, layout: 'grid', extra: [['x', '1']] };
    const link = `?${customHandler.set({ ...search, missing: ['start'] })}`;
    expect(await own.total(link)).toBe(worksWhere((work) => hasWord('tower')(work) && isUndated(work)).length);
    expect(searchIn(await hrefOf(own, link, 'type', 'map'))).toMatchObject({
      ...search,
      missing: ['start'],
      filters: { type: ['map'] },
    });
    const response = await own.get(submitted(await own.page(), { 'rl_filters[start][from]': '1900' }));
    expect(searchIn(response.headers.get('location')).filters).toEqual({ start: ['1900..'] });
  });

  it("a facet's param and codec", async () => {
    const codec = {
      params: ['cities'],
      read: (params) => params.get('cities').split(','),
      write: (values) => [['cities', values.join(',')]],
    };
    const own = await facetsOf({
      type: { kind: 'terms', param: 'kind' },
      city: { kind: 'terms', field: 'place.city', combine: 'or', codec },
    });
    const expected = worksWhere((work) => work.type === 'map' && work.place.city !== 'Leeds');
    expect(await own.ids('?kind=map&cities=Dover,Hull')).toEqual(expected);
    expect(paramsOf(await hrefOf(own, '?f[type][]=map&cities=Dover', 'city', 'Hull'))).toEqual([
      'cities=Dover,Hull',
      'kind=map',
    ]);
  });
});
