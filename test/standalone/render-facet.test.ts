import { load } from 'cheerio';
import { describe, expect, it } from 'vitest';
import { renderFacet, renderRangeFacet } from '../../server/partials.js';
import { hrefs, texts } from '../support/catalog.js';
import { switchKind } from './switch-kind.js';

const draw = (kind, counts, options = {}) =>
  load(renderFacet({ kind, agg: { aggName: 'k' }, url: '/', aggregations: { k: counts }, ...options }));
const items = (...given) => texts(draw(...given), '.rl-value');
const buckets = (counts, more = {}) => ({
  buckets: Object.entries(counts).map(([key, doc_count]) => ({ key, doc_count })),
  ...more,
});
const rows = (counts) => Object.entries(counts).map(([k, count]) => ({ k, count }));

describe('terms', () => {
  it.each([
    ['buckets', buckets({ b: 2, '<a>': 3 })],
    ['a filter around them', { doc_count: 5, inner: buckets({ b: 2, '<a>': 3 }) }],
    [
      "Solr's buckets",
      {
        buckets: [
          { val: '<a>', count: 3 },
          { val: 'b', count: 2 },
        ],
      },
    ],
    ["Solr's flat list", ['<a>', 3, 'b', 2]],
    [
      "a driver's rows",
      [
        { k: 'b', count: '2' },
        { k: '<a>', count: 3n },
      ],
    ],
    [
      "rows under the field's name",
      [
        { brand: 'b', count: 2 },
        { brand: '<a>', count: 3 },
      ],
    ],
  ])('are read from %s', (_, counts) => {
    expect(items('terms', counts, { field: 'p.brand' })).toEqual(['<a> 3', 'b 2']);
  });

  it('take labels, an order, numbers for values, and a row with no value', () => {
    const counts = [
      { k: 0, count: 1 },
      { k: 1, count: 9 },
      { k: null, count: 4 },
      { k: '', count: 1 },
    ];
    expect(items('terms', counts, { sort: ['0'], labels: () => ({ 0: 'None' }) })).toEqual([
      'None 1',
      '1 9',
      'No value 5',
    ]);
  });

  it("keep the host's parameters, drop the page, and leave a value out", () => {
    const $ = draw('terms', rows({ a: 1 }), { url: '/s?q=x&f[-k][]=b&f[other][]=y&page=2' });
    expect(texts($, '.rl-label')).toEqual(expect.arrayContaining(['a', 'Not b']));
    expect(hrefs($, '.rl-value')).toContain('?f[k][]=a&f[-k][]=b&q=x&f[other][]=y');
  });

  it('lengthen in place', () => {
    const counts = rows({ a: 3, b: 2, c: 1 });
    const [url] = hrefs(draw('terms', counts, { limit: 2 }), '.rl-more');
    const $ = draw('terms', counts, { limit: 2, url });
    expect([texts($, '.rl-value'), hrefs($, '.rl-more')]).toEqual([['a 3', 'b 2', 'c 1'], []]);
  });

  it.each([
    [buckets({ a: 3 }, { sum_other_doc_count: 0 }), ['a 3', 'z 0']],
    [buckets({ a: 3 }, { sum_other_doc_count: 7 }), ['a 3', 'z']],
    [buckets({ a: 3 }, { sum_other_doc_count: 7, doc_count_error_upper_bound: 2 }), ['a', 'z']],
    [rows({ a: 3 }), ['a 3', 'z']],
    [undefined, ['z']],
  ])('have no count that %j cannot settle', (counts, shown) => {
    expect(items('terms', counts, { url: '?f[k][]=z' })).toEqual(shown);
  });
});

describe('a tree', () => {
  const OWN = { a: 5, 'a>b': 3, 'a>c': 1 };
  it.each([
    ['adds rows up', rows(OWN), {}, ['a 9', 'b 3', 'c 1']],
    ['takes buckets as cumulative', buckets(OWN), {}, ['a 5', 'b 3', 'c 1']],
    ['takes rows as cumulative when told', rows(OWN), { cumulative: true }, ['a 5', 'b 3', 'c 1']],
    ['does not add buckets up', buckets(OWN), { cumulative: false }, ['a', 'b 3', 'c 1']],
    ['sees that buckets lack a node', buckets({ 'a>b': 3, 'a>c': 1 }), {}, ['a', 'b 3', 'c 1']],
    ['sees that a node has fewer than its child', buckets({ a: 1, 'a>b': 3 }), {}, ['a', 'b 3']],
    ['counts nothing from some of the paths', buckets({ 'a>b': 3 }, { sum_other_doc_count: 1 }), {}, ['a', 'b']],
  ])('%s', (_, counts, options, shown) => {
    expect(items('tree', counts, { url: '?open[k][]=a', ...options })).toEqual(shown);
  });
});

it.each([
  ['a filters aggregation', { buckets: { low: { doc_count: 2 }, high: { doc_count: 0 } } }],
  ["Solr's query facets", { count: 9, low: { count: 2 }, high: { count: 0 } }],
  ['rows', rows({ low: 2, high: 0 })],
  ['one row', [{ low: '2', high: 0 }]],
])('choices are read from %s, and one that is not there has no count', (_, counts) => {
  const choices = { low: { label: 'Cheap' }, high: { where: { field: 'price', gt: 9 } }, other: {} };
  expect(items('choices', counts, { choices })).toEqual(['Cheap 2', 'high 0', 'other']);
});

it.each([
  [{ k: { buckets: [{ key: 1, key_as_string: 'true', doc_count: 4 }] } }, 'Yes 4'],
  [
    {
      k: [
        { k: 0, count: 2 },
        { k: 1, count: 4 },
      ],
    },
    'Yes 4',
  ],
  [{ k_on_0: { count: 4 } }, 'Yes 4'],
  [{}, 'Yes'],
])("an integrator's kind is answered from %j", (aggregations, shown) => {
  expect(items('switch', undefined, { kinds: { switch: switchKind }, aggregations })).toEqual([shown]);
});

it('draws a range as renderRangeFacet does', () => {
  const options = { agg: { aggName: 'k' }, url: '?f[k]=1901', aggregations: { k: buckets({ 1901: 2, 1903: 1 }) } };
  expect(renderFacet({ ...options, kind: 'range' })).toBe(renderRangeFacet(options));
});

it.each([
  [{ kind: undefined }, 'Option "kind"'],
  [{ kind: 'term' }, '"term" is not one of'],
  [{ kind: 'pivot' }, 'Option "kind": buckets cannot'],
  [{ merge: true }, 'Option "merge": buckets cannot'],
  [{ limt: 3 }, 'Did you mean "limit"'],
  [{ labels: async () => ({}) }, 'cannot wait for the labels'],
  [{ aggregations: { k: Promise.resolve([]) } }, 'await it first'],
  [{ aggregations: { k: { rows: [] } } }, 'pass its member "rows"'],
  [{ aggregations: { k: [{ k: 'a', n: 1 }] } }, 'but got { k, n }'],
  [{ aggregations: { aggregations: { k: buckets({}) } } }, 'one level down'],
])('refuses %j', (options, message) => {
  expect(() => draw('terms', rows({ a: 1 }), options)).toThrow(message);
});
