// Columns that round what they are given, and columns of too many numbers to list, in an index that we did not write.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { openSearchRange, rangeFacetView, solrRange } from '../../../server/index.js';
import { catalogOf, numbered } from '../../support/catalog.js';
import { isInRange } from '../../support/ranges.js';
import { createCollection, SOLR_FILES } from './foreign-index.js';
import { proxyTo } from './proxy.js';
import { backendAt, call, ENGINES, loaded, newIndex } from './support.js';

// A server that someone else started may lack the module that has this type.
const hasScaledFloat = JSON.stringify(await call('opensearch', 'GET', '/_nodes/plugins')).includes('MapperExtras');

const COLUMNS = {
  opensearch: {
    double: { type: 'double' },
    float: { type: 'float' },
    half: { type: 'half_float' },
    ...(hasScaledFloat && { scaled: { type: 'scaled_float', scaling_factor: 100 } }),
    bare: { type: 'double', doc_values: false },
  },
  solr: {
    double: 'class="solr.DoublePointField" docValues="true"',
    float: 'class="solr.FloatPointField" docValues="true" multiValued="true"',
    bare: 'class="solr.DoublePointField"',
  },
};

/** An index in which every column holds each of the numbers. */
async function indexOf(engine, numbers) {
  const { name, url } = newIndex(engine);
  const columns = Object.entries(COLUMNS[engine]);
  const write = (number, at) =>
    `{"id":"r${at}","title":"A",${columns.map(([column]) => `"${column}":${Object.is(number, -0) ? '-0.0' : number}`)}}`;
  if (engine === 'solr') {
    const fields = columns.map(
      ([key, type]) => `<fieldType name="n_${key}" ${type}/><field name="${key}" type="n_${key}"/>`,
    );
    const schema = SOLR_FILES['schema.xml'].replace(
      '</schema>',
      `${fields.join('')}<field name="title" type="string"/></schema>`,
    );
    await createCollection(name, { 'schema.xml': schema });
    await call(engine, 'POST', `/${name}/update?commit=true`, `[${numbers.map(write)}]`);
  } else {
    const properties = { ...COLUMNS[engine], id: { type: 'keyword' }, title: { type: 'keyword' } };
    await call(engine, 'PUT', `/${name}`, {
      settings: { number_of_shards: 2, number_of_replicas: 0 },
      mappings: { properties },
    });
    const lines = numbers.map((number, at) => `{"index":{}}\n${write(number, at)}\n`);
    const path = `/${name}/_bulk?refresh=true&filter_path=errors`;
    expect(await call(engine, 'POST', path, lines.join(''), 'application/x-ndjson')).toEqual({ errors: false });
  }
  return { name, url };
}

const optionsFor = (field, more = {}) => ({
  facets: { n: { kind: 'range', valueType: 'number', field, ...more } },
  sorts: { best: {} },
});
const queryFor = (range) => String(new URLSearchParams(range ? { 'f[n]': range } : {}));
const countIn = (numbers, range) => numbers.filter((number) => isInRange(range, number)).length;

function expectRightCounts({ items, detail = [] }, numbers) {
  for (const { value, count } of [...items, ...detail])
    expect([value, count]).toEqual([value, countIn(numbers, value)]);
  expect(items.reduce((sum, { count }) => sum + count, 0)).toBe(numbers.length);
}

describe.each(ENGINES)('numbers on %s', (engine) => {
  // Three digits, which even half a float keeps.
  const NUMBERS = [-0, 9.99, ...Array.from({ length: 400 }, (_, at) => (at - 50) / 100)];
  const RANGES = [
    '',
    '0.1..0.7',
    '0..<0.3',
    '..<0',
    '0.295..1.1',
    '0.70000001..9.98999999',
    '9.99',
    '-99999..99999',
    '0.57..1.13',
  ];
  let index;
  beforeAll(async () => {
    index = await indexOf(engine, NUMBERS);
  });

  it.each(Object.keys(COLUMNS[engine]))('are found and drawn from a %s column as they were written', async (field) => {
    const site = catalogOf([], { ...optionsFor(field), backend: backendAt(engine, index.url) });
    for (const range of RANGES) {
      const { total, facets } = await site.json(queryFor(range));
      expect([range, total]).toEqual([range, countIn(NUMBERS, range || '..')]);
      expect(facets.n.items[1].value).toBe('-0.4..<-0.3');
      expectRightCounts(facets.n, NUMBERS);
    }
  });

  it.each(['double', 'float', 'scaled'].filter((field) => COLUMNS[engine][field]))(
    "lead from the partial's bars over a %s column to their counts",
    async (field) => {
      const numbers = NUMBERS.slice(1);
      const { name } = await indexOf(engine, numbers);
      const search = async (range) => {
        const options = { agg: { aggName: 'n' }, field, valueType: 'number', url: `?${queryFor(range)}` };
        const [{ fq, facet }, { filter, aggs }] = [solrRange(options), openSearchRange(options)];
        const answer = await (engine === 'solr'
          ? call(engine, 'POST', `/${name}/select?wt=json`, { query: '*:*', filter: fq, facet })
          : call(engine, 'POST', `/${name}/_search`, { post_filter: filter, aggs }));
        const view = rangeFacetView({ ...options, aggregations: answer.facets ?? answer.aggregations });
        return { view, total: answer.response?.numFound ?? answer.hits.total.value };
      };
      const { view } = await search('0.1..0.7');
      expectRightCounts(view, numbers);
      for (const { value, count } of [...view.items, ...view.detail])
        expect([value, (await search(value)).total]).toEqual([value, count]);
    },
  );

  describe('that are too many to list', () => {
    const MANY = [
      0,
      -7.5,
      60_000,
      ...Array.from({ length: 30_000 }, (_, at) => Math.round(100 * 1.0003 ** at + at) / 100),
    ];
    const places = {
      double: async () => (await indexOf(engine, MANY)).url,
      own: () =>
        loaded(engine, resolveConfig(optionsFor('double')).schema, numbered(MANY.map((double) => ({ double })))),
    };

    it.each(Object.keys(places))('get exact bars in two requests (%s)', async (place) => {
      const proxy = await proxyTo(await places[place]());
      const fields = place === 'double' ? ['double', 'float'] : ['double'];
      for (const [field, scale] of fields.flatMap((one) => [
        [one, 'linear'],
        [one, 'log'],
      ])) {
        const site = catalogOf([], { ...optionsFor(field, { scale }), backend: backendAt(engine, proxy.url) });
        await site.catalog.ready;
        let facets;
        const requests = await proxy.searchesDuring(async () => {
          ({ facets } = await site.json(queryFor('10..<20')));
        });
        const second = { linear: '0..<100', log: '1..<2' }[scale];
        expect([requests, facets.n.items[1].value, facets.n.detail.length]).toEqual([2, second, 10]);
        expectRightCounts(facets.n, MANY);
      }
    });
  });
});
