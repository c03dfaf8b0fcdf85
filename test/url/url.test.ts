import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Wording } from '../../server/base/locale/wording.js';
import { joinPath } from '../../server/base/tree-path.js';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { readSearch } from '../../server/catalog/read-search.js';
import { SearchState } from '../../server/url/search-state.js';
import { urlWriter, writeUrl } from '../../server/url/write-url.js';

const FACETS = {
  year: { kind: 'range' },
  old: { kind: 'range', rangeSeparator: '--' },
  type: { kind: 'terms', combine: 'or' },
  tag: { kind: 'terms' },
  subject: { kind: 'tree' },
};
const context = { wording: new Wording('en'), now: new Date('2026-08-31') };
const configOf = (url = {}, facets = {}) => resolveConfig({ facets: { ...FACETS, ...facets }, url });
const rewrite = (query, config = configOf()) => writeUrl(readSearch(query, config, context).state, config.format);

describe('reading a URL', () => {
  it.each([
    ['f[year]=1900..1950', 'f[year]=1900..1950'],
    ['f[year]=1900..&f[year]=..1850', 'f[year]=1900..&f[year]=..1850'],
    ['f[year]=1976..1976', 'f[year]=1976'],
    ['f[year]=2020-02..2020-03-15', 'f[year]=2020-02..2020-03-15'],
    ['f[year]=2020-06..2020', 'f[year]=2020-06..2020'],
    ['f[year]=-100..-500', 'f[year]=-500..-100'],
    ['f[year]=last-5-years', 'f[year]=last-5-years'],
    ['f[year]=1920s', 'f[year]=1920..1929'],
    ['f[year]=1950s..1920s', 'f[year]=1920..1959'],
    ['f[old]=-500---100', 'f[old]=-500---100'],
    ['f[old]=---100&f[old]=-5--', 'f[old]=---100&f[old]=-5--'],
    ['f[old]=2020-01-02--2020-03-04', 'f[old]=2020-01-02--2020-03-04'],
    ['f[old]=1900..1950', 'f[old]=1900--1950'],
    ['f[year][from]=1900&f[year][to]=1950', 'f[year]=1900..1950'],
    ['f[year][from]=+1900+&f[year][to]=', 'f[year]=1900..'],
    ['f[year][fromYear]=2020&f[year][fromMonth]=2&f[year][toYear]=2021', 'f[year]=2020-02..2021'],
    ['f[type]=x&f[type][0]=y&f%5Btype%5D%5B%5D=z&f[type][]=x&f[type][]=', 'f[type][]=x&f[type][]=y&f[type][]=z'],
    ['missing=year&missing=nope', 'missing=year&missing=nope'],
    ['view=grid&per_page=20&sort=relevance&page=1&q=', 'view=grid'],
    ['q=+a%00%0Ab+', 'q=a%20b'],
    ['utm=1&utm=2&f[nope]=1&p=shoes&q=a', 'q=a&utm=1&utm=2&f[nope]=1&p=shoes'],
    // Blacklight
    ['range[year][begin]=1900&range[year][end]=1950', 'f[year]=1900..1950'],
    ['range[year][begin]=&range[year][end]=', ''],
    ['range[year][missing]=true', 'missing=year'],
    ['range[-year][]=[* TO *]&f[-type][]=%5B*+TO+*%5D', 'missing=year&missing=type'],
    ['f_inclusive[type][]=a&f_inclusive[type][]=b', 'f[type][]=a&f[type][]=b'],
    ['f_inclusive[tag][]=a&f[tag][]=b', 'f[tag][]=b&f_inclusive[tag][]=a'],
    ['sort=score+desc,+title_si+asc', ''],
    // React-SearchKit
    ['f=year:1900..1950&p=2&s=10&l=grid', 'f[year]=1900..1950&per_page=10&view=grid&page=2'],
    ['f=subject:nature%2Bsubject:a>b', 'f[subject][]=nature%3Ea%5C%3Eb'],
    ['f=type:photo%2Btag:png', 'f[type][]=photo&f[tag][]=png'],
    ['f=type:C%2B%2B&f=tag:a:b', 'f[type][]=C%2B%2B&f[tag][]=a%3Ab'],
    ['f=type:photo%2Bnope:png', 'f[type][]=photo&f=nope%3Apng'],
    ['sort=title&order=desc', 'sort=title&order=desc'],
    ['sort=title&order=asc', 'sort=title'],
  ])('%s', (query, written) => {
    expect(rewrite(query)).toBe(written);
  });
});

const jsonHandler = {
  get: (queryString) => JSON.parse(new URLSearchParams(queryString).get('state') ?? '{}'),
  set: (search) => `state=${encodeURIComponent(JSON.stringify(search))}`,
};

describe('URL options', () => {
  it('renames parameters, and leaves the old names to the host', () => {
    const config = configOf({ urlParamsMapping: { query: 'text', filters: 'b', page: 'bp' } });
    expect(rewrite('text=a&b=year:1900&bp=2&q=x&f[year]=1&p=9&range[year][begin]=5', config)).toBe(
      'text=a&b[year]=1900&q=x&f[year]=1&p=9&range[year][begin]=5&bp=2',
    );
  });

  it('drops what the validator refuses', () => {
    const urlParamValidator = { isValid: (name, value) => name !== 'sort' && value !== 'secret' };
    expect(rewrite('sort=title&f[tag][]=secret&f[tag][]=a', configOf({ urlParamValidator }))).toBe('f[tag][]=a');
  });

  it("reads what the host's parser returns", () => {
    const urlParser = { parse: (text) => ({ q: text, page: 2, f: { tag: ['a', 'b'], year: { from: 1900 } } }) };
    expect(rewrite('words', configOf({ urlParser }))).toBe('q=words&f[year]=1900..&f[tag][]=a&f[tag][]=b&page=2');
  });

  it('splits a child filter at another separator', () => {
    expect(rewrite('f=subject:a::subject:b%2Bc:d', configOf({ urlFilterSeparator: '::' }))).toBe(
      'f[subject][]=a%3Eb%2Bc%3Ad',
    );
  });

  it('gives a facet a plain parameter, or a codec', () => {
    const codec = {
      params: ['tags'],
      read: (params) => params.get('tags').split(','),
      write: (values) => [['tags', values.join(',')]],
    };
    const config = configOf({}, { language: { kind: 'terms', param: 'language' }, tag: { kind: 'terms', codec } });
    expect(rewrite('language=fr&f[language][]=de&tags=a,b&f[tag]=c', config)).toBe(
      'tags=a%2Cb%2Cc&language=fr&language=de',
    );
  });

  it("lets our forms' fields change what a custom handler read", () => {
    const config = configOf({ customHandler: jsonHandler });
    const query = `${jsonHandler.set({ query: 'old', filters: { tag: ['a'], nope: ['b'] } })}&rl_query=new&rl_filters[year][from]=1900`;
    expect(jsonHandler.get(rewrite(query, config))).toMatchObject({
      query: 'new',
      filters: { tag: ['a'], year: ['1900..'] },
    });
  });
});

const text = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.constantFrom('C++', 'a:b', 'R&D', '50%', '[* TO *]', 'a>b', '\\', ' x ', '?', '#'),
);
const few = (arbitrary) => fc.uniqueArray(arbitrary, { maxLength: 3 });
const range = (separator) =>
  fc.oneof(
    fc.constantFrom('last-6-months', '0', '0012-05', `2020-02${separator}2020-03-15`, `-0500-02-03${separator}`),
    fc
      .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 500 }))
      .chain(([from, length]) =>
        fc.constantFrom(`${from}`, `${from}${separator}`, `${separator}${from}`, `${from}${separator}${from + length}`),
      ),
  );
const path = fc.array(text, { minLength: 1, maxLength: 3 }).map(joinPath);
const selection = (value, more = {}) =>
  fc.record({
    values: few(value),
    excluded: few(value.filter((one) => one !== '[* TO *]')),
    anyOf: fc.constant([]),
    missing: fc.boolean(),
    open: fc.constant([]),
    ...more,
  });
const states = fc
  .tuple(
    fc.record(
      {
        query: text.map((words) => words.replace(/[\s\p{Cc}]+/gu, ' ').trim()),
        size: fc.integer({ min: 21, max: 100 }),
        layout: fc.constant('grid'),
        page: fc.integer({ min: 1, max: 100 }),
        extra: fc.array(
          fc.tuple(
            text.map((name) => `host${name}`),
            text,
          ),
          { maxLength: 2 },
        ),
      },
      { requiredKeys: [] },
    ),
    fc.constantFrom({}, { sort: 'title' }, { sort: 'title', order: 'desc' }),
    fc.record({
      year: selection(range('..')),
      old: selection(range('--')),
      type: selection(text),
      tag: selection(text, { anyOf: few(text) }),
      subject: selection(path, { open: few(path) }),
    }),
  )
  .map(([settings, sort, selections]) => new SearchState({ ...settings, ...sort }, Object.entries(selections)));

describe('any state written and read back is the same state', () => {
  it.each([
    ['by default', configOf()],
    [
      'with renamed parameters',
      configOf({ urlParamsMapping: { query: 'text', filters: 'where', page: 'p', size: 's' } }),
    ],
    ['with a plain parameter', configOf({}, { type: { ...FACETS.type, param: 'type' } })],
    ['with a custom handler', configOf({ customHandler: jsonHandler })],
  ])('%s', (_, config) => {
    const plain = (state) => JSON.parse(JSON.stringify([state.settings, Object.fromEntries(state.selections)]));
    // One writer for all, as a page has for its links.
    const write = urlWriter(config.format);
    const property = fc.property(states, (state) => {
      for (const one of [state.withOnly('type', 'other'), state]) expect(write(one)).toBe(writeUrl(one, config.format));
      // Through a real URL, as a browser would send it.
      const { search } = new URL(`http://localhost/?${writeUrl(state, config.format)}`);
      expect(plain(readSearch(search.slice(1), config, context).state)).toEqual(plain(state));
    });
    fc.assert(property, { seed: 3986, numRuns: 200 });
  });
});
