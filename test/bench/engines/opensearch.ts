import { fetchJson, send } from '../http.js';
import { type Filters, PAGE_SIZE, TOP_TERMS } from '../searches.js';
import { type BareEngine, TERMS_PER_SHARD } from './bare.js';

const EVERY_SPAN = 20_000;

/** A `post_filter` for the hits, and the facets under as few `filter` aggregations as will do. */
export const opensearch: BareEngine = {
  async merge(url) {
    await send(`${url}/_forcemerge?max_num_segments=1`, { method: 'POST' });
    await send(`${url}/_refresh`, { method: 'POST' });
  },

  request({ word, range, term, page }, layout) {
    const { first, last, ends } = layout.range;
    const [from, to] = range ? ends(range) : [];
    const clauses = {
      range: range ? [{ range: { [first]: { lte: to } } }, { range: { [last]: { gte: from } } }] : [],
      term: term ? [{ term: { [layout.term]: term } }] : [],
    };
    const without = (left?: keyof Filters) =>
      Object.entries(clauses).flatMap(([name, list]) => (name === left ? [] : list));
    const aggs = {};
    for (const [place, { field, isYears, ignores }] of layout.facets.entries()) {
      const left = ignores && clauses[ignores].length > 0 ? ignores : undefined;
      const filter = without(left);
      const group = `without_${left ?? 'none'}`;
      if (filter.length > 0) aggs[group] ??= { filter: { bool: { filter } }, aggs: {} };
      const size = isYears ? { size: EVERY_SPAN } : { size: TOP_TERMS, shard_size: TERMS_PER_SHARD };
      (aggs[group]?.aggs ?? aggs)[`f${place}`] = { terms: { field, ...size } };
    }
    const json = {
      query: word ? { multi_match: { query: word, fields: layout.searched } } : { match_all: {} },
      post_filter: without().length > 0 ? { bool: { filter: without() } } : undefined,
      aggs,
      track_total_hits: true,
      _source: [layout.record],
      from: (page - 1) * PAGE_SIZE,
      size: PAGE_SIZE,
    };
    return { path: '/_search?request_cache=false', json };
  },

  read({ hits, aggregations }, layout) {
    const all = Object.assign({}, ...Object.values(aggregations), aggregations);
    return {
      total: hits.total.value,
      buckets: layout.facets.map((_, place) => all[`f${place}`].buckets.map((one) => [one.key, one.doc_count])),
    };
  },

  async memory(url) {
    const [node] = Object.values((await fetchJson(`${url}/_nodes/stats/jvm`)).nodes);
    return node.jvm.mem.heap_committed_in_bytes;
  },
};
