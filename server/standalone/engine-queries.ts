import type { Json } from '../backends/opensearch/dsl.js';
import { instantBounds } from '../backends/opensearch/instants.js';
import { embed, escapeTerm, instant, quote } from '../backends/solr/literals.js';
import { toDay } from '../base/dates/calendar.js';
import { startOfDayInZone } from '../base/dates/zone.js';
import { optionError } from '../base/options/parse.js';
import { clamp } from '../facets/kinds/range/geometry.js';
import type { NamedRange } from '../facets/kinds/range/range-text.js';
import { WIDTH_NOTE } from './buckets.js';
import { dateHistograms } from './date-histograms.js';
import { companionName, type HostFacet, readHostFacet } from './host-facet.js';
import type { RangeFacetOptions } from './options.js';

// Below OpenSearch's default search.max_buckets of 65,535, with room for the host's other aggregations.
const MOST_BUCKETS = 50_000;
// What a JavaScript Date can write, which is far more than any engine's dates hold.
const LAST_YEAR = 270_000;
const DAYS: [number, number] = [toDay(-LAST_YEAR), toDay(LAST_YEAR)];
const YEARS_AHEAD = 10;

const [INT_MIN, INT_MAX] = [-(2 ** 31), 2 ** 31 - 1];

/** In the field's own terms: years, numbers or epoch milliseconds. */
type Bounds = { gte?: number; lte?: number; lt?: number };

function boundsOf({ from, to }: NamedRange, { settings, facet: { field } }: HostFacet): Bounds {
  if (settings.fieldType !== 'date') return { gte: from?.position, [to?.isExcluded ? 'lt' : 'lte']: to?.position };
  if (field.type !== 'date') throw optionError('fieldType', 'it cannot be "date" when valueType is "number"');
  const startOf = (day: number): number => startOfDayInZone(clamp(day, DAYS), field.timeZone);
  return { gte: from ? startOf(from.first) : undefined, lte: to ? startOf(to.last + 1) - 1 : undefined };
}

/**
 * An engine may refuse a bound that the field's type cannot hold, and we do not know whether it has 32 bits or 64, or
 * fractions. So such a range is asked in a lenient form, which matches nothing where it would be refused, beside the
 * part of it that any field can answer.
 */
function partsOf(bounds: Bounds, { settings }: HostFacet, takesFractions: boolean): Part[] {
  const fits = (bound = 0): boolean =>
    bound >= INT_MIN && bound <= INT_MAX && (takesFractions || Number.isInteger(bound));
  if (settings.fieldType !== 'integer' || Object.values(bounds).every(fits)) return [{ bounds, isLenient: false }];
  const last = bounds.lt === undefined ? Math.floor(bounds.lte ?? INT_MAX) : Math.ceil(bounds.lt) - 1;
  const [gte, lte] = [Math.max(Math.ceil(bounds.gte ?? INT_MIN), INT_MIN), Math.min(last, INT_MAX)];
  const whole = gte <= lte ? [{ bounds: { gte, lte }, isLenient: false }] : [];
  return [{ bounds, isLenient: true }, ...whole];
}

interface Part {
  bounds: Bounds;
  isLenient: boolean;
}

/** In Lucene's syntax, such as `[10 TO 20}`. */
function writeBounds({ gte, lte, lt }: Bounds, write: (bound: number) => string = String): string {
  const term = (bound: number | undefined): string => (bound === undefined ? '*' : write(bound));
  return `[${term(gte)} TO ${term(lt ?? lte)}${lt === undefined ? ']' : '}'}`;
}

/** Months and days are most likely to be drawn near the selection, or else the end of the axis, or else today. */
function lastYearInDetail({ selection: [range], facet, context }: HostFacet): number {
  const selected = (range?.to ?? range?.from)?.position;
  const year = selected ?? facet.options.assumedBoundaries?.[1] ?? context.now.getUTCFullYear();
  return clamp(year + YEARS_AHEAD, [-LAST_YEAR, LAST_YEAR]);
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
  const rangeQuery = (bounds: Bounds, lenient = false): Json => {
    if (lenient) return { query_string: { query: writeBounds(bounds), default_field: field, lenient } };
    const given = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
    return { range: { [field]: isDate ? instantBounds(bounds) : Object.fromEntries(given) } };
  };
  const noValue = { bool: { must_not: { exists: { field } } } };
  const parts = selection.flatMap((range) => partsOf(boundsOf(range, host), host, true));
  const should = [
    ...parts.map(({ bounds, isLenient }) => rangeQuery(bounds, isLenient)),
    ...(missing ? [noValue] : []),
  ];

  const aggs: Record<string, Json> = {};
  if (facet.options.segments) {
    if (isDate && facet.field.type === 'date')
      Object.assign(aggs, dateHistograms(configured.key, facet.field, lastYearInDetail(host)));
    else aggs[configured.key] = { terms: { field, size: MOST_BUCKETS }, meta: { [WIDTH_NOTE]: 1 } };
    aggs[companionName(configured.key, 'present')] = { filter: { exists: { field } } };
  }
  if (configured.missing) aggs[companionName(configured.key, 'missing')] = { filter: noValue };
  for (const preset of presets)
    aggs[companionName(configured.key, preset)] = { filter: rangeQuery(boundsOf(preset, host)) };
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
  const field = escapeTerm(facet.field.name);
  const rangeQuery = (bounds: Bounds): string =>
    `${field}:${writeBounds(bounds, host.settings.fieldType === 'date' ? instant : String)}`;
  const leniently = (query: string): string =>
    embed(`{!edismax uf=* qf=${quote(facet.field.name)} pf='' pf2='' pf3='' bq='' bf=''}${query}`);
  const ranges = selection
    .flatMap((range) => partsOf(boundsOf(range, host), host, false))
    .map(({ bounds, isLenient }) => (isLenient ? leniently(rangeQuery(bounds)) : rangeQuery(bounds)));
  const noValue = `(*:* -${field}:[* TO *])`;
  const tag = `rl_${configured.key.replace(/\W/g, '_')}`;
  const domain = { excludeTags: tag };

  const facets: Record<string, Json> = {};
  // Only a terms facet answers with `numBuckets`, which tells us that each bucket is one value.
  if (facet.options.segments) {
    facets[configured.key] = { type: 'terms', field: facet.field.name, limit: -1, numBuckets: true, domain };
    facets[companionName(configured.key, 'present')] = { type: 'query', q: `${field}:[* TO *]`, domain };
  }
  if (configured.missing) facets[companionName(configured.key, 'missing')] = { type: 'query', q: noValue, domain };
  for (const preset of presets)
    facets[companionName(configured.key, preset)] = { type: 'query', q: rangeQuery(boundsOf(preset, host)), domain };
  return {
    fq: `{!lucene tag=${tag}}${[...ranges, ...(missing ? [noValue] : [])].join(' OR ') || '*:*'}`,
    facet: facets,
  };
}
