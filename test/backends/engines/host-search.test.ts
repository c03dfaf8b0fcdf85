// A host that describes its facets once, and sends what it is given to a real engine.

import { load } from 'cheerio';
import { describe, expect, it } from 'vitest';
import { createFacets } from '../../../server/partials.js';
import { hostSuite, PRODUCTS } from '../../standalone/host-suite.js';
import { addDocuments, BOOKS, createCollection, foreignIndex } from './foreign-index.js';
import { call, ENGINES, newIndex } from './support.js';

const TYPES = { ssi: 'keyword', isi: 'integer', bsi: 'boolean', dbsi: 'float', dtsi: 'date' };

async function indexOf(engine, records) {
  const { name } = newIndex(engine);
  const dynamic_templates = Object.entries(TYPES).map(([end, type]) => ({
    [end]: { match: `*_${end}`, mapping: { type } },
  }));
  if (engine === 'solr') await createCollection(name);
  else await call(engine, 'PUT', `/${name}`, { settings: { number_of_shards: 2 }, mappings: { dynamic_templates } });
  await addDocuments(engine, name, records);
  return name;
}

function hostOf(engine, name) {
  return async (search, { countsToo = true } = {}) => {
    if (engine === 'opensearch') {
      const { aggs, ...body } = search.openSearch();
      const { hits, aggregations } = await call(engine, 'POST', `/${name}/_search`, {
        ...body,
        ...(countsToo && { aggs }),
      });
      return { total: hits.total.value, ids: hits.hits.map(({ _id }) => _id), aggregations };
    }
    const params = search.solr();
    params.set('q', '*:*');
    params.append('fq', '-_nest_path_:*');
    if (!countsToo) params.delete('json.facet');
    const form = 'application/x-www-form-urlencoded';
    const { response, facets } = await call(engine, 'POST', `/${name}/select?wt=json`, `${params}`, form);
    return { total: response.numFound, ids: response.docs.map(({ id }) => id), aggregations: facets };
  };
}

describe.each(ENGINES)("a host's own search on %s", (engine) => {
  hostSuite(async () => hostOf(engine, await indexOf(engine, PRODUCTS)));

  /** Each label with its count, or with null, and with the number of results behind its link. */
  async function itemsOf(name, facet, url) {
    const [facets, run] = [createFacets({ facets: { one: facet } }), hostOf(engine, name)];
    const search = facets.read(url);
    const { total, aggregations } = await run(search);
    const $ = load((await search.render({ total, aggregations })).facets.one);
    const items = $('a.rl-value, .rl-range-list a').toArray();
    return Promise.all(
      items.map(async (item) => {
        const count = $(item).find('.rl-count').text().replace(',', '');
        const { total: behind } = await run(facets.read(item.attribs.href), { countsToo: false });
        return { label: $(item).find('.rl-label').text(), count: count ? Number(count) : null, behind };
      }),
    );
  }

  it('counts a tree with several paths a record only where that is exact, or where every node is indexed', async () => {
    const tree = { kind: 'tree', field: 'place_ssim' };
    const own = await itemsOf((await foreignIndex(engine)).name, tree, '?open[one][]=Europe');
    expect(own.filter(({ count, behind }) => count !== behind).map(({ label, count }) => [label, count])).toEqual([
      ['Europe', null],
      ['France', null],
    ]);

    const nodesOf = (path) => path.split(/(?<!\\)>/).map((_, depth, steps) => steps.slice(0, depth + 1).join('>'));
    const books = BOOKS.map((book) => ({ ...book, place_ssim: [...new Set(book.place_ssim.flatMap(nodesOf))] }));
    const { name } = await foreignIndex(engine, books);
    const every = await itemsOf(name, { ...tree, cumulative: true }, '?open[one][]=Europe');
    expect(every.map(({ label, count }) => [label, count]).sort()).toEqual(
      own.map(({ label, behind }) => [label, behind]).sort(),
    );
  });

  it('counts exactly with more values than shards can count between them', async () => {
    const records = Array.from({ length: 6000 }, (_, n) => ({
      id: `m${n}`,
      aisle_ssi: `A${n % 3}>B${n % 4999}`,
      stars_isi: n % 5003,
    }));
    const name = await indexOf(engine, records);
    for (const facet of [
      { kind: 'tree', field: 'aisle_ssi' },
      { kind: 'terms', field: 'aisle_ssi' },
      { kind: 'range', field: 'stars_isi', valueType: 'number' },
    ]) {
      const items = await itemsOf(name, facet, '?');
      expect(items.length).toBeGreaterThan(2);
      expect(items.filter(({ count, behind }) => count !== behind)).toEqual([]);
    }
  });
});
