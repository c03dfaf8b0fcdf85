import { optionError } from '../config/parse-options.js';
import { MS_PER_DAY, toDay } from '../dates/calendar.js';
import { startOfDayInZone } from '../dates/zone.js';
import { clamp } from '../facets/range/geometry.js';
import type { NamedRange } from '../facets/range/range-text.js';
import { companionName, type HostFacet, readHostFacet } from './host-facet.js';
import type { RangeFacetOptions } from './options.js';

type Json = Record<string, unknown>;

// Below OpenSearch's default search.max_buckets of 65,535, with room for the host's other aggregations.
const MOST_BUCKETS = 50_000;
// What a JavaScript Date can write, which is far more than any engine's dates hold.
const INSTANTS: [number, number] = [toDay(-270_000) * MS_PER_DAY, toDay(270_000) * MS_PER_DAY];

/** A range's first and last value in the field's own terms: years, numbers or epoch milliseconds. */
function boundsOf(
  { from, to }: NamedRange,
  { settings, facet: { field } }: HostFacet,
): [number | undefined, number | undefined] {
  if (settings.fieldType === 'integer') return [from?.position, to?.position];
  if (field.type !== 'date') throw optionError('fieldType', 'it cannot be "date" when valueType is "number"');
  return [
    from ? startOfDayInZone(from.first, field.timeZone) : undefined,
    to ? startOfDayInZone(to.last + 1, field.timeZone) - 1 : undefined,
  ];
}

/**
 * For OpenSearch and Elasticsearch. Put `filter` in the request's `post_filter`, so that the overview keeps its shape,
 * and `aggs` among its aggregations. With no selection the filter matches everything.
 */
export function openSearchRange(options: RangeFacetOptions): { filter: Json; aggs: Record<string, Json> } {
  const host = readHostFacet(options);
  const { facet, configured, selection, missing, presets } = host;
  const { name: field } = facet.field;
  const isDate = host.settings.fieldType === 'date';
  const rangeQuery = (range: NamedRange): Json => {
    const [gte, lte] = boundsOf(range, host);
    const bounds = Object.entries({ gte, lte }).filter(([, bound]) => bound !== undefined);
    return { range: { [field]: { ...Object.fromEntries(bounds), ...(isDate && { format: 'epoch_millis' }) } } };
  };
  const noValue = { bool: { must_not: { exists: { field } } } };
  const should = [...selection.map(rangeQuery), ...(missing ? [noValue] : [])];

  const aggs: Record<string, Json> = {};
  if (facet.options.segments) {
    aggs[configured.key] =
      isDate && facet.field.type === 'date'
        ? {
            date_histogram: {
              field,
              calendar_interval: facet.field.precision,
              time_zone: facet.field.timeZone,
              format: 'uuuu-MM-dd',
              min_doc_count: 1,
            },
          }
        : { terms: { field, size: MOST_BUCKETS } };
  }
  if (configured.missing) aggs[companionName(configured.key, 'missing')] = { filter: noValue };
  for (const preset of presets) aggs[companionName(configured.key, preset)] = { filter: rangeQuery(preset) };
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
  const host = readHostFacet(options);
  const { facet, configured, selection, missing, presets } = host;
  const field = facet.field.name.replace(/[^\w.]/g, '\\$&');
  const term = (bound: number | undefined): string => {
    if (bound === undefined) return '*';
    return host.settings.fieldType === 'date' ? solrInstant(clamp(bound, INSTANTS)) : String(bound);
  };
  const rangeQuery = (range: NamedRange): string => `${field}:[${boundsOf(range, host).map(term).join(' TO ')}]`;
  const noValue = `(*:* -${field}:[* TO *])`;
  const tag = `rl_${configured.key.replace(/\W/g, '_')}`;
  const domain = { excludeTags: tag };

  const facets: Record<string, Json> = {};
  if (facet.options.segments) facets[configured.key] = { type: 'terms', field: facet.field.name, limit: -1, domain };
  if (configured.missing) facets[companionName(configured.key, 'missing')] = { type: 'query', q: noValue, domain };
  for (const preset of presets)
    facets[companionName(configured.key, preset)] = { type: 'query', q: rangeQuery(preset), domain };
  return {
    fq: `{!lucene tag=${tag}}${[...selection.map(rangeQuery), ...(missing ? [noValue] : [])].join(' OR ') || '*:*'}`,
    facet: facets,
  };
}

/** JavaScript pads a signed year to six digits, and Solr wants no more than it needs beyond four. */
function solrInstant(instant: number): string {
  return new Date(instant).toISOString().replace(/^([+-])0{1,2}(?=\d{4})/, '$1');
}
