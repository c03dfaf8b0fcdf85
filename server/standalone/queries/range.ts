import type { Json } from '../../backends/opensearch/dsl.js';
import { instantBounds } from '../../backends/opensearch/instants.js';
import { embed, escapeTerm, instant } from '../../backends/solr/literals.js';
import { clamp } from '../../facets/kinds/range/geometry.js';
import type { NamedRange } from '../../facets/kinds/range/range-text.js';
import type { Field, RangeField } from '../../query/field.js';
import { WIDTH_NOTE } from '../buckets.js';
import { dateHistograms } from '../date-histograms.js';
import type { HostFacet } from '../host-facet.js';
import { asRange, readHostRange } from '../host-range.js';
import { companionName } from '../names.js';
import type { FieldType, RangeFacetOptions } from '../options.js';
import { type Bounds, boundsOf, LAST_YEAR, lenientRange, partsOf, writeBounds } from './bounds.js';

// Below OpenSearch's default search.max_buckets of 65,535, with room for the host's other aggregations.
const MOST_BUCKETS = 50_000;
const YEARS_AHEAD = 10;

/** Months and days are most likely to be drawn near the selection, or else the end of the axis, or else today. */
function lastYearInDetail(host: HostFacet): number {
  const { selection: [range] = [], facet } = asRange(host) ?? {};
  const selected = (range?.to ?? range?.from)?.position;
  const year = selected ?? facet?.options.assumedBoundaries?.[1] ?? host.context.now.getUTCFullYear();
  return clamp(year + YEARS_AHEAD, [-LAST_YEAR, LAST_YEAR]);
}

/** The aggregations that a chart is drawn from. */
export function openSearchBuckets(
  name: string,
  field: RangeField,
  fieldType: FieldType | undefined,
  host: HostFacet,
): Record<string, Json> {
  if (fieldType === 'date' && field.type === 'date') return dateHistograms(name, field, lastYearInDetail(host));
  return { [name]: { terms: { field: field.name, size: MOST_BUCKETS }, meta: { [WIDTH_NOTE]: 1 } } };
}

/** Only a terms facet answers with `numBuckets`, which tells us that each bucket is one value. */
export function solrBuckets({ name }: Field): Json {
  return { type: 'terms', field: name, limit: -1, numBuckets: true };
}

/**
 * For OpenSearch and Elasticsearch. Put `filter` in the request's `post_filter`, so that the overview keeps its shape,
 * and `aggs` among its aggregations. With no selection the filter matches everything.
 */
export function openSearchRange(options: RangeFacetOptions): { filter: Json; aggs: Record<string, Json> } {
  const host = readHostRange(options);
  const { facet, configured, selection, missing, presets } = host;
  const { fieldType } = host.settings;
  const boundsFor = ({ interval }: NamedRange): Bounds => boundsOf(interval, facet.field, fieldType);
  const { name: field } = facet.field;
  const isDate = fieldType === 'date';
  const rangeQuery = (bounds: Bounds, lenient = false): Json => {
    if (lenient) return lenientRange(field, bounds).opensearch;
    const given = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
    return { range: { [field]: isDate ? instantBounds(bounds) : Object.fromEntries(given) } };
  };
  const noValue = { bool: { must_not: { exists: { field } } } };
  const parts = selection.flatMap((range) => partsOf(boundsFor(range), fieldType, true));
  const should = [
    ...parts.map(({ bounds, isLenient }) => rangeQuery(bounds, isLenient)),
    ...(missing ? [noValue] : []),
  ];

  const aggs: Record<string, Json> = {};
  if (facet.options.segments) {
    Object.assign(aggs, openSearchBuckets(configured.key, facet.field, fieldType, host));
    aggs[companionName(configured.key, 'present')] = { filter: { exists: { field } } };
  }
  if (configured.missing) aggs[companionName(configured.key, 'missing')] = { filter: noValue };
  for (const preset of presets) aggs[companionName(configured.key, preset)] = { filter: rangeQuery(boundsFor(preset)) };
  return {
    filter: should.length > 1 ? { bool: { should, minimum_should_match: 1 } } : (should[0] ?? { match_all: {} }),
    aggs,
  };
}

/**
 * For Solr. `fq` is tagged, and `facet` (for the JSON Facet API) leaves that tag out, so the overview keeps its shape.
 * With no selection `fq` matches everything. Pass the answer's `facets` as the aggregations.
 */
export function solrRange(options: RangeFacetOptions): { fq: string; facet: Record<string, Json> } {
  const host = readHostRange(options);
  const { facet, configured, selection, missing, presets } = host;
  const { fieldType } = host.settings;
  const boundsFor = ({ interval }: NamedRange): Bounds => boundsOf(interval, facet.field, fieldType);
  const field = escapeTerm(facet.field.name);
  const rangeQuery = (bounds: Bounds): string =>
    `${field}:${writeBounds(bounds, fieldType === 'date' ? instant : String)}`;
  const ranges = selection
    .flatMap((range) => partsOf(boundsFor(range), fieldType, false))
    .map(({ bounds, isLenient }) =>
      isLenient ? embed(lenientRange(facet.field.name, bounds).solr) : rangeQuery(bounds),
    );
  const noValue = `(*:* -${field}:[* TO *])`;
  const tag = `rl_${configured.key.replace(/\W/g, '_')}`;
  const domain = { excludeTags: tag };

  const facets: Record<string, Json> = {};
  if (facet.options.segments) {
    facets[configured.key] = { ...solrBuckets(facet.field), domain };
    facets[companionName(configured.key, 'present')] = { type: 'query', q: `${field}:[* TO *]`, domain };
  }
  if (configured.missing) facets[companionName(configured.key, 'missing')] = { type: 'query', q: noValue, domain };
  for (const preset of presets)
    facets[companionName(configured.key, preset)] = { type: 'query', q: rangeQuery(boundsFor(preset)), domain };
  return {
    fq: `{!lucene tag=${tag}}${[...ranges, ...(missing ? [noValue] : [])].join(' OR ') || '*:*'}`,
    facet: facets,
  };
}
