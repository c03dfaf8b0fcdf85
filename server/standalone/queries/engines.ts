// A whole search as a request to OpenSearch or Solr, to which the host adds its own query.
import { all, type Clause } from '../../backends/engine/clause.js';
import type { Round } from '../../backends/engine/engine.js';
import { type Json, queryOf as openSearchQuery } from '../../backends/opensearch/dsl.js';
import { filtersInFq } from '../../backends/solr/filtering.js';
import { fragmentParams } from '../../backends/solr/fragment.js';
import { queryOf as solrQuery } from '../../backends/solr/syntax.js';
import { mapValues } from '../../base/record.js';
import { isRangeField } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import type { Asks } from './asks.js';
import { clauseOf } from './clauses.js';
import type { HostQuery } from './host-query.js';
import { openSearchBuckets, solrBuckets } from './range.js';

/** The most values that are asked for, of a tree or of a list in another order than by count. */
const MOST_VALUES = 10_000;

export function openSearchBody({ filters, asks, sorts, offset, limit, typeOf }: HostQuery): Json {
  const write = (filter: Filter): Clause => clauseOf(filter, typeOf, 'opensearch');
  const without = (exclude: string[]): Json =>
    openSearchQuery(all(...Object.entries(filters).flatMap(([tag, one]) => (exclude.includes(tag) ? [] : write(one)))));
  const aggsOf = ({ host, buckets, numbers, checks }: Asks): Json =>
    Object.assign(
      mapValues({ ...numbers, ...checks }, (filter) => ({ filter: openSearchQuery(write(filter)) })),
      ...Object.entries(buckets).map(([name, { field, limit: size = MOST_VALUES }]) => {
        if (isRangeField(field)) return openSearchBuckets(name, field, typeOf(field), host);
        // A shard that sends all its values makes every sum exact. Where one cannot, the answer says which are not.
        return {
          [name]: { terms: { field: field.name, size, shard_size: MOST_VALUES, show_term_doc_count_error: true } },
        };
      }),
    );
  return {
    post_filter: without([]),
    aggs: Object.fromEntries(asks.map((one) => [one.name, { filter: without(one.exclude), aggs: aggsOf(one) }])),
    ...(sorts.length > 0 && { sort: sorts.map(({ field, order }) => ({ [field.name]: { order } })) }),
    from: offset,
    size: limit,
    track_total_hits: true,
  };
}

export function solrParams({ filters, asks, sorts, offset, limit, typeOf }: HostQuery): URLSearchParams {
  const written: Clause[] = [];
  const write = (filter: Filter): Clause => {
    const clause = clauseOf(filter, typeOf, 'solr');
    written.push(clause);
    return clause;
  };
  const { params, domainWithout } = filtersInFq({ filters: mapValues(filters, write) } as Round, '*:*');
  const facetOf = ({ exclude, buckets, numbers, checks }: Asks): Json => ({
    type: 'query',
    q: '*:*',
    domain: domainWithout(exclude.filter((tag) => tag in filters)),
    facet: {
      processEmpty: true,
      ...mapValues({ ...numbers, ...checks }, (filter) => ({ type: 'query', q: solrQuery(write(filter)) })),
      ...mapValues(buckets, ({ field, limit: most = MOST_VALUES }) =>
        field.type === 'keyword' ? { ...solrBuckets(field), limit: most, refine: true } : solrBuckets(field),
      ),
    },
  });
  const facets = { processEmpty: true, ...Object.fromEntries(asks.map((one) => [one.name, facetOf(one)])) };

  const request = new URLSearchParams({
    ...fragmentParams(written),
    ...(sorts.length > 0 && { sort: sorts.map(({ field, order }) => `${field.name} ${order}`).join() }),
    'json.facet': JSON.stringify(facets),
    start: String(offset),
    rows: String(limit),
  });
  for (const fq of params.fq?.slice(1) ?? []) request.append('fq', fq);
  return request;
}
