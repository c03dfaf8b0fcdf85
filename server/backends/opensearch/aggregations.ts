import { toDay } from '../../base/dates/calendar.js';
import { startOfDayInZone } from '../../base/dates/zone.js';
import type { Clause, EngineColumn } from '../engine/clause.js';
import type { Group, GroupAnswer, TermsAnswer, TermsProbe } from '../engine/engine.js';
import { asWritten } from '../engine/stored-numbers.js';
import { type Json, queryOf } from './dsl.js';
import { asColumnRange } from './range-counts.js';

export interface Aggregation {
  doc_count: number;
  key?: string | number;
  key_as_string?: string;
  value?: number | null;
  values?: { value: number | null }[];
  buckets?: Aggregation[];
  sum_other_doc_count?: number;
  doc_count_error_upper_bound?: number;
  [name: string]: unknown;
}

// Under the default `search.max_buckets` of 65,535, with room for the rest of a page.
const MOST_BUCKETS = 60_000;
// Each shard then sends every value that it has, so no count is understated.
const EVERY_VALUE = 2 ** 31 - 1;
const SAMPLE_FACTOR = 5;
// The default `index.max_regex_length` is 1,000, and escaping may double a prefix.
const LONGEST_PREFIX = 200;

/** The field, if the clause asks for its absence and it is listed too, so has the doc values that `missing` reads. */
function missingField(clause: Clause, { terms }: Group): string | undefined {
  if (clause.op !== 'not' || clause.clause.op !== 'exists') return undefined;
  const { name } = clause.clause.column;
  return terms.some(({ column, objects }) => column.name === name && !objects) ? name : undefined;
}

export function groupAggregations(group: Group): Json {
  const { counts, terms, distinct } = group;
  const aggs: Json = {};
  const filters: Json = {};
  const ranges = new Map<string, Json[]>();
  for (const [place, clause] of counts.entries()) {
    const field = missingField(clause, group);
    const range = asColumnRange(clause);
    const key = `c${place}`;
    if (field) aggs[key] = { missing: { field } };
    else if (range)
      ranges.set(range.field, [...(ranges.get(range.field) ?? []), { key, from: range.from, to: range.to }]);
    else filters[key] = queryOf(clause);
  }
  for (const [place, [field, list]] of [...ranges].entries())
    aggs[`r${place}`] = { range: { field, ranges: list, keyed: true } };
  if (Object.keys(filters).length > 0) aggs.counts = { filters: { filters } };
  for (const [place, probe] of terms.entries()) {
    const { objects } = probe;
    const values = termsAggregation(probe, Boolean(objects));
    aggs[`t${place}`] = objects
      ? inside({ nested: { path: objects.path } }, inside({ filter: queryOf(objects.clause) }, values))
      : values;
  }
  for (const [place, { column, path }] of distinct.entries()) {
    const estimate = { cardinality: { field: column.name } };
    aggs[`d${place}`] = path ? inside({ nested: { path } }, estimate) : estimate;
  }
  for (const [place, { name: field }] of group.extremes.entries()) {
    aggs[`min${place}`] = { min: { field } };
    aggs[`max${place}`] = { max: { field } };
  }
  for (const [place, { column, percents }] of group.percentiles.entries())
    aggs[`p${place}`] = { percentiles: { field: column.name, percents, keyed: false } };
  return aggs;
}

function inside(outer: Json, inner: Json): Json {
  return { ...outer, aggs: { inner } };
}

function unwrap(aggregation: Aggregation): Aggregation {
  return aggregation.inner ? unwrap(aggregation.inner as Aggregation) : aggregation;
}

function termsAggregation(probe: TermsProbe, inObjects: boolean): Json {
  const { column, limit, sampled, prefix, partition, yearsIn, within, child } = probe;
  const aggs = {
    records: inObjects ? { reverse_nested: {} } : undefined,
    child: child && termsAggregation(child, inObjects),
  };
  if (yearsIn) {
    const years = { calendar_interval: 'year', time_zone: yearsIn, min_doc_count: 1, format: 'epoch_millis' };
    const startOf = (year: number): number => startOfDayInZone(toDay(year), yearsIn);
    // Some versions leave out the bucket of the upper bound.
    const hard_bounds = within && { min: startOf(within.from), max: startOf(within.to + 1) };
    return { date_histogram: { field: column.name, ...years, hard_bounds }, aggs };
  }
  if (within) {
    const hard_bounds = { min: within.from, max: within.to + 1 };
    return { histogram: { field: column.name, interval: 1, min_doc_count: 1, hard_bounds }, aggs };
  }
  const size = limit ?? MOST_BUCKETS;
  const pattern = prefix
    ? `${[...prefix]
        .slice(0, LONGEST_PREFIX)
        .join('')
        .replace(/[^\w\u0080-\uffff]/g, '\\$&')}.*`
    : undefined;
  return {
    terms: {
      field: column.name,
      size,
      shard_size: sampled ? SAMPLE_FACTOR * size : EVERY_VALUE,
      show_term_doc_count_error: sampled,
      include: partition ? { partition: partition.index, num_partitions: partition.of } : pattern,
      // The default for a large `shard_size` would replay the documents for nothing.
      collect_mode: 'depth_first',
    },
    aggs,
  };
}

/** `part` gives one of the group's aggregations by its name. */
export function readGroup(group: Group, part: (name: string) => Aggregation): GroupAnswer {
  const { counts, terms, distinct } = group;
  const rangeFields = [...new Set(counts.flatMap((clause) => asColumnRange(clause)?.field ?? []))];
  const counted = (clause: Clause, key: string): Aggregation => {
    if (missingField(clause, group)) return part(key);
    const range = asColumnRange(clause);
    const { buckets } = part(range ? `r${rangeFields.indexOf(range.field)}` : 'counts');
    return (buckets as unknown as Record<string, Aggregation>)[key] as Aggregation;
  };
  const valuesOf = (metrics: { value?: number | null }[] = []): number[] => metrics.flatMap(({ value }) => value ?? []);
  return {
    counts: counts.map((clause, place) => counted(clause, `c${place}`).doc_count),
    terms: terms.map((probe, place) => readTerms(probe, unwrap(part(`t${place}`)))),
    distinct: distinct.map((_, place) => unwrap(part(`d${place}`)).value ?? 0),
    extremes: group.extremes.map((_, place) => valuesOf([part(`min${place}`), part(`max${place}`)])),
    percentiles: group.percentiles.map((_, place) => valuesOf(part(`p${place}`).values)),
  };
}

function valueOfBucket({ key, key_as_string: text }: Aggregation, column: EngineColumn): string {
  if (column.type === 'boolean') return String(text);
  return String(column.type === 'decimal' ? asWritten(column, Number(key)) : key);
}

/** A value that is not listed has at most the last listed count, plus what the shards left unsent. */
function readTerms(probe: TermsProbe, aggregation: Aggregation): TermsAnswer {
  const {
    buckets: listed = [],
    sum_other_doc_count: others = 0,
    doc_count_error_upper_bound: unsent = 0,
  } = aggregation;
  const doubt = unsent === 0 ? 0 : (listed.at(-1)?.doc_count ?? 0) + (unsent < 0 ? Infinity : unsent);
  const firstDoubtful = listed.findIndex((bucket) => bucket.doc_count <= doubt || bucket.doc_count_error_upper_bound);
  const certain = firstDoubtful < 0 ? listed : listed.slice(0, firstDoubtful);
  // A value with an understated count further down could still belong above the last of these.
  const rival = listed
    .slice(certain.length)
    .reduce((most, bucket) => Math.max(most, bucket.doc_count + (bucket.doc_count_error_upper_bound ?? 0)), 0);
  const buckets = certain
    .filter((bucket) => bucket.doc_count > rival)
    .map((bucket) => ({
      value: valueOfBucket(bucket, probe.column),
      count: ((bucket.records as Aggregation | undefined) ?? bucket).doc_count,
      child: probe.child && readTerms(probe.child, bucket.child as Aggregation),
    }));
  return { buckets, complete: others === 0 && buckets.length === listed.length };
}
