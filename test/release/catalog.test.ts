import { readFileSync } from 'node:fs';
import { createCatalog, embeddedBackend, SetupError } from 'rangelight';
import { describe, expect, it } from 'vitest';
import { countOf, dataPath, hasWord, ofType, works, worksWhere } from './support/data.js';
import { catalogWith, facetsOf } from './support/fixtures.js';
import { slotWatcher } from './support/slots.js';

const facets = { start: { kind: 'range' }, type: { kind: 'terms' } };
const namesOf = ({ fields }) => fields.map(({ name }) => name);

describe('options', () => {
  it.each([
    ['colour', { colour: 'red' }],
    ['layout', { layout: 'pile' }],
    ['numSegmnts', { facets: { start: { kind: 'range', numSegmnts: 5 } } }],
    ['trems', { facets: { type: { kind: 'trems' } } }],
    ['noSuchMessage', { messages: { en: { noSuchMessage: 'x' } } }],
    ['NoSuchSlot', { overrides: { NoSuchSlot: () => '' } }],
  ])('a wrong one throws a SetupError that names %s', (name, options) => {
    const create = () => createCatalog({ backend: embeddedBackend({ records: [] }), facets, ...options });
    expect(create).toThrow(SetupError);
    expect(create).toThrow(name);
  });

  it('ready rejects when the backend cannot open', async () => {
    const catalog = createCatalog({ backend: embeddedBackend({ file: dataPath('papers.csv') }), facets });
    await expect(catalog.ready).rejects.toThrow(SetupError);
    await catalog.close();
  });

  it('title, description, stylesheets, idPrefix and basePath', async () => {
    const site = await facetsOf(facets, {
      title: 'Kent & Essex',
      description: 'Things on paper',
      stylesheets: ['/own.css'],
      idPrefix: 'mine',
      basePath: '/library',
    });
    const $ = await site.page();
    expect($('title').text()).toMatch(/Kent & Essex$/);
    expect($('h1').text()).toContain('Kent & Essex');
    expect($('body').text()).toContain('Things on paper');
    expect($('link[rel=stylesheet]').last().attr('href')).toBe('/own.css');
    expect($('[id]').length).toBeGreaterThan(0);
    expect($('[id]:not([id^=mine])').length).toBe(0);
    expect($('a[href^="/library/records/w01"]').length).toBeGreaterThan(0);
  });

  it('the fields of a record, of which no other leaves the server', async () => {
    const { overrides, viewsOf } = slotWatcher();
    const site = await facetsOf(facets, {
      idField: 'secret',
      titleField: 'studio',
      searchFields: ['note', 'place.city'],
      showFields: ['place.city'],
      recordFields: ['type', 'note'],
      linkField: 'url',
      fieldLabels: { note: 'Medium' },
      overrides,
    });
    const [work] = works;
    expect(await site.total('?q=hull chalk')).toBe(
      countOf((one) => one.place.city === 'Hull' && hasWord('chalk')(one)),
    );
    const [result] = (await viewsOf(site)).Result;
    expect(result).toMatchObject({ id: work.secret, title: work.studio, link: work.url });
    expect(namesOf(result)).toEqual(['place.city']);
    const [record] = (await viewsOf(site, `records/${work.secret}`)).Record;
    expect(namesOf(record)).toEqual(['type', 'note']);
    expect(record.fields[1]).toMatchObject({ label: 'Medium', values: [{ text: work.note }] });
    for (const link of ['', 'search.json', `records/${work.secret}`]) {
      expect(await (await site.get(link)).text()).not.toContain(work.title);
    }
  });

  it('showFacets orders and hides; a hidden facet still filters', async () => {
    const site = await facetsOf({ ...facets, tags: { kind: 'terms' } }, { showFacets: ['tags', 'start'] });
    const $ = await site.page();
    expect(Array.from($('[data-rl-facet]'), (facet) => $(facet).attr('data-rl-facet'))).toEqual(['tags', 'start']);
    expect(await site.ids('?f[type][]=map')).toEqual(worksWhere(ofType('map')));
  });

  it('wideFirstFacet: false puts the first range with the others', async () => {
    const standsWithOthers = async (options) => {
      const $ = await (await facetsOf({ ...facets, tags: { kind: 'terms' } }, options)).page();
      const sidebar = $('[data-rl-facet=type]').parents().has('[data-rl-facet=tags]').first();
      return sidebar.find('[data-rl-facet=start]').length > 0;
    };
    expect([await standsWithOthers({}), await standsWithOthers({ wideFirstFacet: false })]).toEqual([false, true]);
  });

  it('sorts, pageSizes and layout, whose first is the default', async () => {
    const sorts = { widest: { label: 'Broadest', field: 'width', type: 'number', order: 'desc' }, best: {} };
    const site = await facetsOf(facets, { sorts, pageSizes: [3, 7], layout: 'grid' });
    const widest = works.toSorted((a, b) => b.width - a.width).slice(0, 3);
    expect((await site.json()).hits).toMatchObject(widest.map(({ id }) => ({ id })));
    expect((await site.json('?per_page=7')).hits).toHaveLength(7);
    const $ = await site.page();
    expect($('body').text()).toContain('Broadest');
    expect($('a[href*="view=list"]').length).toBeGreaterThan(0);
  });

  it('the default sorts have the keys relevance, newest, oldest and title', async () => {
    const site = await facetsOf(facets);
    const firstBy = async (sort) => (await site.json(`?sort=${sort}`)).hits[0].record;
    const starts = works.flatMap(({ start }) => start ?? []);
    expect((await firstBy('newest')).start).toBe(Math.max(...starts));
    expect((await firstBy('oldest')).start).toBe(Math.min(...starts));
    expect((await firstBy('title')).title).toBe('Amber bridge');
    expect(await site.order('?q=tower&sort=relevance')).toEqual(await site.order('?q=tower'));
  });
});

describe('fixedFilter', () => {
  const onlyMaps = { field: 'type', eq: 'map' };

  it.each([
    ['a condition', onlyMaps],
    ['a promise of one', async () => onlyMaps],
  ])('as %s governs every route', async (_name, fixedFilter) => {
    const site = await facetsOf({ type: { kind: 'terms', combine: 'or', autocomplete: true } }, { fixedFilter });
    expect(await site.ids()).toEqual(worksWhere(ofType('map')));
    expect(await site.ids('?f[type][]=print')).toEqual([]);
    expect(await site.status(`records/${works.find(ofType('print')).id}`)).toBe(404);
    for (const link of ['', 'search.json', 'values/type', 'facets/type', 'suggestions?q=gl']) {
      expect(await (await site.get(link)).text(), link).not.toContain('globe');
    }
  });

  it.each([
    ['returns nothing', () => undefined],
    ['throws', () => Promise.reject(new Error('No session'))],
  ])('fails the request, and tells onError, when it %s', async (_name, fixedFilter) => {
    const errors = [];
    const site = await facetsOf(facets, { fixedFilter, onError: (error) => errors.push(error) });
    const response = await site.get();
    expect(response.status).toBe(500);
    expect(response.headers.get('cache-control')).toContain('no-store');
    expect(await response.text()).not.toContain(works[0].title);
    expect(errors).toEqual([expect.any(Error)]);
  });
});

it('limits refuse what is past them, and no less', async () => {
  const limits = { queryLength: 5, filters: 2, pageSize: 10, resultDepth: 30, addressLength: 100 };
  const site = await facetsOf(facets, { limits, pageSizes: [10] });
  for (const [within, past] of [
    ['q=tower', 'q=meadow'],
    ['f[type][]=a&f[type][]=b', 'f[type][]=a&f[type][]=b&f[type][]=c'],
    ['per_page=10', 'per_page=11'],
    ['page=3', 'page=4'],
    [`x=${'y'.repeat(98)}`, `x=${'y'.repeat(99)}`],
  ]) {
    expect([await site.status(`?${within}`), await site.status(`?${past}`)], past).toEqual([200, 400]);
    expect(await site.json(`?${past}`), past).toMatchObject({
      total: null,
      hits: [],
      notices: expect.arrayContaining([expect.any(String)]),
    });
  }
});

describe('languages', () => {
  const languageOf = async (site, link, headers = {}) => (await site.page(link, headers))('html').attr('lang');

  it('six are shipped, chosen by the parameter and then by the header', async () => {
    const site = await facetsOf(facets);
    for (const locale of ['en', 'de', 'fr', 'es', 'it', 'ar']) {
      expect(await languageOf(site, `?locale=${locale}`, { 'Accept-Language': 'fr' })).toBe(locale);
    }
    expect(await languageOf(site, '', { 'Accept-Language': 'it' })).toBe('it');
    expect((await site.page('?locale=ar'))('html').attr('dir')).toBe('rtl');
  });

  it('locale replaces that choice', async () => {
    expect(await languageOf(await facetsOf(facets, { locale: 'de' }), '?locale=fr')).toBe('de');
    const asking = await facetsOf(facets, { locale: (request) => request.get('x-language') });
    expect(await languageOf(asking, '', { 'x-language': 'es' })).toBe('es');
  });

  it('locales, texts by language, and messages with placeholders and plurals', async () => {
    const site = await facetsOf(
      { type: { kind: 'terms', title: { en: 'Kind', nl: 'Soort' } } },
      {
        locales: ['nl', 'en'],
        title: { en: 'Archive', nl: 'Archief' },
        messages: { nl: { search: '<Zoeken>', results: { one: '{count} ding', other: '{count} dingen' } } },
      },
    );
    const textAt = async (link) => (await site.page(link, { 'Accept-Language': 'de' }))('body').text();
    for (const text of ['Archief', 'Soort', '<Zoeken>', '60 dingen']) expect(await textAt('')).toContain(text);
    expect(await textAt('?q=amber tower')).toMatch(/1 ding(?!en)/);
    expect(await textAt('?locale=en')).toContain('Archive');
  });

  it('every message key has a text, and takes yours', async () => {
    const keys = readFileSync(dataPath('message-keys.txt'), 'utf8').trim().split('\n');
    const site = await facetsOf(facets, {
      messages: { de: Object.fromEntries(keys.map((key) => [key, `own ${key}`])) },
      overrides: { Layout: ({ t }) => JSON.stringify(keys.map((key) => t(key, { count: 2 }))) },
    });
    const textsIn = async (locale) => (await site.get(`?locale=${locale}`)).json();
    expect(await textsIn('de')).toEqual(keys.map((key) => `own ${key}`));
    expect(await textsIn('en')).toEqual(keys.map(() => expect.stringMatching(/\S/)));
  });
});

describe('embeddedBackend', () => {
  it('takes an iterable or an async iterable, and tells onWarning what it could not read', async () => {
    async function* stream() {
      yield* [...works, { id: 'odd', title: 'Odd', start: 'whenever' }];
    }
    const warnings = [];
    const backend = embeddedBackend({ records: stream(), onWarning: (sentence) => warnings.push(sentence) });
    expect(await (await catalogWith({ backend, facets })).total()).toBe(61);
    expect(warnings.join()).toContain('whenever');
    expect(await (await catalogWith({ backend: embeddedBackend({ records: new Set(works) }), facets })).total()).toBe(
      60,
    );
  });

  it('needs every word, whatever its case or accents', async () => {
    const records = [
      { id: 'a', title: 'Café in der Straße' },
      { id: 'b', title: 'Cafe by the sea' },
      { id: 'c', title: '東京の地図' },
    ];
    const site = await catalogWith({ backend: embeddedBackend({ records }), facets: {} });
    expect(await site.ids('?q=CAFÉ')).toEqual(['a', 'b']);
    expect(await site.ids('?q=strasse cafe')).toEqual(['a']);
    expect(await site.ids('?q=東京')).toEqual(['c']);
  });

  it('takes each meaning of plain numbers in a column of dates', async () => {
    const cells = {
      years: 1995,
      shortYears: 95,
      yearMonths: 199505,
      days: 34843,
      daysOrYears: 34843,
      unixSeconds: 801273600,
      unixMilliseconds: 801273600000,
    };
    const eachColumn = (optionsOf) => Object.fromEntries(Object.keys(cells).map((name) => [name, optionsOf(name)]));
    const site = await catalogWith({
      backend: embeddedBackend({ records: [{ id: 'a', title: 'Numbers', ...cells }] }),
      facets: eachColumn(() => ({ kind: 'range' })),
      input: { shortYearsFrom: 1930, columns: eachColumn((numbers) => ({ numbers })) },
    });
    for (const name of Object.keys(cells)) expect(await site.ids(`?f[${name}]=1995`), name).toEqual(['a']);
  });

  it('reads values as input says', async () => {
    const records = [
      { id: 'a', us: '05/06/17', uk: '05/06/45', term: '1901-02', cost: '1.234', tags: 'x/y', list: 'x; y' },
      { id: 'b', title: 'Blank', tags: 'NULL' },
    ];
    const day = { kind: 'range', precision: 'day' };
    const site = await catalogWith({
      backend: embeddedBackend({ records }),
      facets: {
        us: day,
        uk: day,
        term: day,
        cost: { kind: 'range', valueType: 'number' },
        tags: { kind: 'terms' },
        list: { kind: 'terms' },
      },
      input: {
        dateOrder: 'mdy',
        shortYearsFrom: 1930,
        decimal: '.',
        columns: {
          uk: { dateOrder: 'dmy', shortYearsFrom: 1800 },
          term: { yearSpans: true },
          cost: { decimal: ',' },
          tags: { separator: '/', blanks: ['NULL'] },
          list: { separator: null },
        },
      },
    });
    for (const query of [
      'f[us]=2017-05-06',
      'f[uk]=1845-06-05',
      'f[term]=1902',
      'f[cost]=1234',
      'f[tags][]=y',
      'f[list][]=x; y',
    ]) {
      expect(await site.ids(`?${query}`), query).toEqual(['a']);
    }
    expect(await site.ids('?missing=tags')).toEqual(['b']);
  });
});
