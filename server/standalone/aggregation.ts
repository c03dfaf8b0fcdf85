import { isPromise } from '../base/and-then.js';
import { nearestSpelling } from '../base/options/nearest-name.js';
import { optionError } from '../base/options/parse.js';
import { isRecord } from '../base/record.js';
import type { RangeField } from '../query/field.js';
import { hasEdges } from './bucket-edges.js';
import { NAMED_WIDTHS, type Width, widthOf } from './bucket-width.js';
import { type Bucket, countOf, extractBuckets, getKey, holderOf, keyed, sumOf, WIDTH_NOTE } from './buckets.js';
import { finestBuckets } from './date-histograms.js';
import { companionName } from './names.js';

/** What a host's aggregation says. */
export interface HostAggregation {
  buckets: Bucket[];
  /** The buckets' width, where the engine's answer tells it. */
  stated?: Width;
  /** Whether it answers `openSearchRange` or `solrRange` with a bucket for each value of the field. */
  isEachValue: boolean;
  /** Whether some record is known to be in several buckets, which then cannot be added up. */
  overlap: boolean;
  /** The records below and above the buckets, which Solr's range facet counts on request. */
  before: number;
  after: number;
}

const AUTOMATIC_UNITS: Record<string, Width['unit']> = { y: 'position', M: 'month', d: 'day' };
const warned = new Set<string>();

/** Throws a SetupError that names the slip, when what it is given cannot be what the host meant. */
export function readAggregation(
  aggregations: Record<string, unknown>,
  aggName: string,
  field: RangeField,
): HostAggregation {
  checkPlace(aggregations, aggName);
  const holder = holderOf(aggregations, aggName) ?? {};
  const buckets = extractBuckets(aggregations, aggName).map((row) =>
    hasEdges(row) ? row : keyed(row, [aggName, field.name, 'year']),
  );
  checkMembers(buckets);

  const note = isRecord(holder.meta) ? holder.meta[WIDTH_NOTE] : undefined;
  const isEachValue = note === 1 || holder.numBuckets !== undefined;
  // A terms aggregation that was cut short leaves some values uncounted, and we cannot tell which.
  const isCutShort = leavesValuesOut(aggregations, aggName) === true;
  if (isCutShort)
    warnOnce(`The aggregation "${aggName}" leaves values out, so it has no chart. Raise its size or limit.`);
  const hasInstants = field.type === 'date' && buckets.some(({ val }) => String(val).endsWith('Z'));
  const dated = countOf(aggregations[companionName(aggName, 'present')]);
  const overlap = dated !== null && sumOf(buckets) > dated;
  if (overlap) {
    warnOnce(
      `The field "${field.name}" of "${aggName}" holds spans or several values a record, so its buckets cannot be ` +
        'added up. It has a chart only while each bucket can be a bar. For one that is always there, use createCatalog.',
    );
  }
  const finest = finestBuckets(buckets, aggregations, aggName);
  return {
    buckets: isCutShort ? [] : finest.buckets,
    overlap,
    stated: isEachValue ? widthOf(hasInstants ? 'day' : 1) : statedWidth(finest.unit ?? note ?? holder.interval),
    isEachValue,
    before: countOf(holder.before) ?? 0,
    after: countOf(holder.after) ?? 0,
  };
}

/** Whether a terms aggregation was cut short. Undefined if it does not say. */
export function leavesValuesOut(aggregations: Record<string, unknown>, aggName: string): boolean | undefined {
  const { sum_other_doc_count: others, numBuckets } = holderOf(aggregations, aggName) ?? {};
  if (others !== undefined) return Number(others) > 0;
  if (numBuckets === undefined) return undefined;
  // Over several shards, Solr only estimates the number. Where we count the records too, we ask for every value.
  if (companionName(aggName, 'present') in aggregations) return false;
  return Number(numBuckets) > extractBuckets(aggregations, aggName).length;
}

/** Reads our own note, or the `interval` that an auto_date_histogram chose, such as `10y`. */
function statedWidth(text: unknown): Width | undefined {
  if (text === 'day' || text === 'month' || text === 'year') return NAMED_WIDTHS[text];
  const [, size, letter = ''] = /^([1-9]\d*)([yMd])$/.exec(String(text)) ?? [];
  const unit = AUTOMATIC_UNITS[letter];
  return unit && { unit, size: Number(size) };
}

export function refusePromise(value: unknown): void {
  if (isPromise(value)) throw optionError('aggregations', 'it holds a promise; await it first');
}

/** Names the slip, when an aggregation is not where it should be. */
export function checkPlace(aggregations: Record<string, unknown>, aggName: string): void {
  refusePromise(aggregations[aggName]);
  refusePromise(Object(aggregations[aggName]).buckets);
  if (aggregations[aggName] !== undefined) return;

  const wrapper = Object.keys(aggregations).find((name) => holderOf(aggregations[name], aggName));
  if (wrapper) throw optionError('aggregations', `"${aggName}" is one level down; pass its member "${wrapper}"`);
  if (aggregations.buckets)
    throw optionError('aggregations', `expected it under its name: { ${aggName}: { buckets } }`);
  const others = Object.keys(aggregations).filter((name) => holderOf(aggregations, name));
  const nearest = nearestSpelling(aggName, others);
  if (nearest) throw optionError('agg.aggName', `there is no aggregation "${aggName}". Did you mean "${nearest}"?`);
  // A host may well leave one facet's aggregation out of a search, so this is no error.
  if (others.length > 0)
    warnOnce(`There is no aggregation "${aggName}", so it has no counts. The aggregations are ${others.join(', ')}.`);
}

function checkMembers(buckets: readonly Bucket[]): void {
  const [first] = buckets;
  const isNamed = (bucket: Bucket): boolean => 'key' in bucket || getKey(bucket) !== undefined || hasEdges(bucket);
  if (!first || buckets.some((bucket) => isNamed(bucket) && countOf(bucket) !== null)) return;
  const members = Object.keys(first).join(', ');
  throw optionError('aggregations', `expected buckets such as { key, doc_count }, but the first has { ${members} }`);
}

function warnOnce(sentence: string): void {
  const [subject = ''] = sentence.split(', so ');
  if (!warned.has(subject)) process.emitWarning(sentence, 'RangelightWarning');
  warned.add(subject);
}
