import { fetchJson } from '../http.js';
import { PAGE_SIZE, TOP_TERMS } from '../searches.js';
import { type BareEngine, TERMS_PER_SHARD } from './bare.js';

/** The JSON Facet API, with tagged filters that a facet leaves out. */
export const solr: BareEngine = {
  merge: (url) => fetchJson(`${url}/update`, { optimize: { maxSegments: 1 } }),

  request({ word, range, term, page }, layout) {
    const { first, last, ends } = layout.range;
    const [from, to] = range ? ends(range) : [];
    const filter = [
      range && `{!tag=range}+${first}:[* TO ${to}] +${last}:[${from} TO *]`,
      term && `{!term tag=term f=${layout.term}}${term}`,
    ];
    const facets = layout.facets.map(({ field, isYears, ignores }) => ({
      type: 'terms',
      field,
      ...(isYears ? { limit: -1, sort: 'index' } : { limit: TOP_TERMS, overrequest: TERMS_PER_SHARD, refine: true }),
      ...(ignores && { range, term }[ignores] && { domain: { excludeTags: ignores } }),
    }));
    const json = {
      query: word ? { edismax: { query: word, qf: layout.searched.join(' ') } } : '*:*',
      filter: filter.filter(Boolean),
      fields: ['id', layout.record],
      offset: (page - 1) * PAGE_SIZE,
      limit: PAGE_SIZE,
      facet: Object.fromEntries(facets.map((facet, place) => [`f${place}`, facet])),
    };
    return { path: '/select?omitHeader=true&indent=false', json };
  },

  read: ({ response, facets }, layout) => ({
    total: response.numFound,
    buckets: layout.facets.map((_, place) => (facets[`f${place}`]?.buckets ?? []).map((one) => [one.val, one.count])),
  }),

  memory: async (url) => (await fetchJson(`${url}/admin/info/system?wt=json`)).jvm.memory.raw.total,
};
