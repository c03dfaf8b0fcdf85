import { expect, it } from 'vitest';
import { createCatalog, embeddedBackend, SetupError } from '../../server/index.js';

const range = (options) => ({ facets: { year: { kind: 'range', ...options } } });
const choice = (options) => ({ facets: { size: { kind: 'choices', choices: { a: options } } } });
const terms = { kind: 'terms' };

it.each([
  [{}, 'Option "facets"'],
  [{ facets: {}, tilte: 'x' }, 'Unknown option "tilte"'],
  [{ facets: {}, backend: undefined }, 'Option "backend": expected a backend'],
  [{ facets: {}, limits: { pagesize: 5 } }, 'Unknown option "limits.pagesize"'],
  [{ facets: {}, pageSizes: [500] }, 'Option "pageSizes": the limits allow at most 100'],
  [{ facets: {}, showFacets: ['year'] }, 'Option "showFacets": "year" is not a facet'],
  [{ facets: {}, timeZone: 'Mars/Olympus' }, 'Option "timeZone"'],
  [{ facets: {}, messages: { en: { aply: 'Go' } } }, 'Unknown option "messages.en.aply"'],
  [{ facets: {}, url: { keepHistory: 'no' } }, 'Option "url.keepHistory"'],
  [{ facets: {}, url: { urlParamsMapping: { query: 'sort' } } }, 'two settings share a name'],
  [{ facets: {}, overrides: { Histogram: () => '' } }, '"Histogram" is not a slot'],
  [
    { facets: {}, overrides: { 'RangeFacet.Histgram.element': () => '' } },
    '"RangeFacet.Histgram.element" is not a slot',
  ],
  [{ facets: {}, templates: 'no/such/folder' }, 'Option "templates"'],
  [{ facets: {}, fixedFilter: { field: 'a', equals: 1 } }, 'Unknown option "fixedFilter.equals"'],
  [{ facets: { 'a[b]': terms } }, 'a facet key cannot'],
  [
    { facets: { a: { kind: 'toString' } } },
    'Option "facets.a.kind": "toString" is not one of range, terms, choices, tree, pivot',
  ],
  [{ facets: { a: { ...terms, precision: 'day' } } }, 'Unknown option "facets.a.precision"'],
  [{ facets: { a: { ...terms, limit: 0 } } }, 'Option "facets.a.limit"'],
  [{ facets: { a: { ...terms, param: 'q' } } }, 'cannot have the parameter "q"'],
  [range({ precision: 'week' }), 'Option "facets.year.precision"'],
  [range({ datePlaceholders: { YY: 'x' } }), 'Unknown option "facets.year.datePlaceholders.YY"'],
  [range({ defaultRanges: [{ type: 'weeks', value: 1 }] }), 'Option "facets.year.defaultRanges.0.type"'],
  [range({ valueType: 'number', enableCustomRange: true }), 'Option "facets.year.enableCustomRange": it is for dates'],
  [range({ autocomplete: true }), 'Option "facets.year.autocomplete"'],
  [choice({}), 'expected either "where" or "raw"'],
  [choice({ where: { field: 'a' } }), '"field" goes with one of'],
  [choice({ where: { not: { field: 'a', within: 'ages' } } }), 'Option "facets.size.choices.a.where.not.within"'],
  [choice({ where: { field: 'a', gt: 5, lt: '2020' } }), 'all numbers or all dates'],
  [{ facets: { a: terms, p: { kind: 'pivot', facets: ['a', 'p'] } } }, '"p" is not a terms facet'],
  [
    { facets: { a: terms, b: { ...terms, nested: 'x' }, p: { kind: 'pivot', facets: ['a', 'b'] } } },
    'the same "nested" path',
  ],
])('refuses %j', (options, message) => {
  const start = () => createCatalog({ backend: embeddedBackend({ records: [] }), ...options });
  expect(start).toThrow(SetupError);
  expect(start).toThrow(message);
});

it('says at start that the embedded backend cannot run a raw fragment', async () => {
  const catalog = createCatalog({ backend: embeddedBackend({ records: [] }), ...choice({ raw: { solr: 'a:b' } }) });
  await expect(catalog.ready).rejects.toThrow('facets.size.choices.a.raw');
});
