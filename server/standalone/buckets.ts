import { type Day, fromDay, MAX_YEAR } from '../base/dates/calendar.js';
import { type Period, parsePeriod } from '../base/dates/period.js';
import { dayInZone } from '../base/dates/zone.js';
import { isRecord } from '../base/record.js';

/** An OpenSearch or Elasticsearch bucket. Solr's, with `val` and `count`, are read too. */
export interface Bucket {
  key?: number | string;
  key_as_string?: string;
  doc_count?: number;
  val?: number | string;
  count?: number;
  /** The ends of a range aggregation's bucket. `to` is left out of it. */
  from?: number | string | null;
  to?: number | string | null;
  from_as_string?: string;
  to_as_string?: string;
}

/** The member of an OpenSearch aggregation's `meta` in which we note how wide its buckets are. */
export const WIDTH_NOTE = 'rangelight_interval';

/** As SQLite holds them. */
export const BOOLEANS_AS_NUMBERS = new Map([
  ['true', 1],
  ['false', 0],
]);

/** The object that has the aggregation's `buckets`. */
export function holderOf(aggregations: unknown, aggName: string): Record<string, unknown> | undefined {
  const aggregation = isRecord(aggregations) ? aggregations[aggName] : undefined;
  if (Array.isArray(aggregation)) return { buckets: aggregation };
  // A filter aggregation holds the one with the buckets.
  const holders = isRecord(aggregation) ? [aggregation, aggregation[aggName], ...Object.values(aggregation)] : [];
  return holders.filter(isRecord).find((holder) => holder.buckets);
}

/** The aggregation's buckets as a list, keyed or not. Empty when there is no such aggregation. */
export function extractBuckets(aggregations: unknown, aggName: string): Bucket[] {
  const buckets = holderOf(aggregations, aggName)?.buckets;
  if (Array.isArray(buckets)) return buckets.filter(isRecord);
  return Object.entries(isRecord(buckets) ? buckets : {}).flatMap(([key, bucket]) =>
    isRecord(bucket) ? [{ ...(typeof bucket.key === 'number' ? { key_as_string: key } : { key }), ...bucket }] : [],
  );
}

export function getKey(bucket: Bucket): string | number | undefined {
  return bucket.key_as_string || (bucket.key ?? bucket.val);
}

/** A row from a database has its key in one of these columns, with or without its table's name. Null is no value. */
export function keyed(row: Bucket, columns: string[]): Bucket {
  if (getKey(row) !== undefined) return row;
  const column = [...columns.flatMap((name) => [name, name.replace(/.*\./, '')]), 'key', 'value'].find((name) =>
    Object.hasOwn(row, name),
  );
  return column ? { ...row, key: (row as Record<string, Bucket['key']>)[column] ?? '' } : row;
}

/** Whether it comes from a database, and not from an engine. */
export function isRow({ doc_count, val }: Bucket): boolean {
  return doc_count === undefined && val === undefined;
}

/** Of a bucket, or of an aggregation that is a single bucket. Null when it has none. */
export function countOf(bucket: unknown): number | null {
  const count = isRecord(bucket) ? Number(bucket.doc_count ?? bucket.count) : Number.NaN;
  return count >= 0 ? count : null;
}

export function sumOf(buckets: readonly Bucket[]): number {
  return buckets.reduce((sum, bucket) => sum + (countOf(bucket) ?? 0), 0);
}

export function numberOf(bucket: Bucket): number | undefined {
  const key = bucket.key ?? bucket.val ?? bucket.key_as_string;
  return key === '' || !Number.isFinite(Number(key)) ? undefined : Number(key);
}

/** `isYear` says that the field holds whole years, rather than dates that the engine grouped. */
export function periodOf(bucket: Bucket, timeZone: string): { period: Period; isYear: boolean } | undefined {
  const text = String(getKey(bucket));
  const key = numberOf(bucket);
  const number = key === undefined ? key : Math.floor(key);
  const dated = (day: Day): ReturnType<typeof periodOf> => ({ period: fromDay(day), isYear: false });
  if (number !== undefined && Math.abs(number) <= MAX_YEAR && Math.floor(Number(text)) === number) {
    return { period: { year: number }, isYear: true };
  }
  // Solr gives instants in UTC. OpenSearch writes a key in the aggregation's own zone, so its date is taken as written.
  if (/T.*Z$/.test(text) && !Number.isNaN(Date.parse(text)) && bucket.val !== undefined)
    return dated(dayInZone(Date.parse(text), timeZone));
  const written = /^[+-]?\d{1,4}$|^[+-]\d{5,6}$|^[+-]?\d{4,6}-\d\d(?:-\d\d)?(?=$|[T ])/.exec(text)?.[0];
  const period = written === undefined ? undefined : parsePeriod(written);
  if (typeof period === 'object') return { period, isYear: false };
  return number === undefined ? undefined : dated(dayInZone(number, timeZone));
}
