import { type Day, MAX_YEAR, toDay } from '../base/dates/calendar.js';
import { firstDay, parsePeriod } from '../base/dates/period.js';
import { dayInZone, startOfDayInZone } from '../base/dates/zone.js';
import type { RangeField } from '../query/field.js';
import type { Interval } from '../query/filter.js';
import { type Line, REAL_LINE } from '../query/scale.js';
import { type Bucket, countOf } from './buckets.js';

/** The values that one bucket holds: days, or numbers. */
export interface BucketSpan extends Interval {
  count: number;
  /** Whether the bucket was named by plain years, rather than by dates. */
  isYears: boolean;
}

interface Edge {
  value: unknown;
  /** How OpenSearch wrote it, where it is a date. */
  written?: string;
  isIncluded: boolean;
}

// Solr names a range as in [1910,1920) or (1990,*].
const SOLR_RANGE = /^([[(])([^,]+),([^,]+)([\])])$/;

export function hasEdges(bucket: Bucket): boolean {
  return 'from' in bucket || 'to' in bucket || SOLR_RANGE.test(String(bucket.val));
}

/** The numbers at a listed range's ends. */
export function edgesOf(bucket: Bucket): number[] {
  const [, , low = bucket.from, high = bucket.to] = SOLR_RANGE.exec(String(bucket.val)) ?? [];
  return [low, high].map(Number).filter(Number.isFinite);
}

/** In order, without those that start or end in the middle of a day, or that overlap an earlier one. */
export function spansOfRanges(buckets: readonly Bucket[], field: RangeField, line: Line): BucketSpan[] {
  const spansWith = (includesTo: boolean): BucketSpan[] =>
    buckets.flatMap((bucket) => spanOf(bucket, includesTo, field, line) ?? []);
  // An engine leaves `to` out. Rows such as 1910 to 1919 and 1920 to 1929 only meet if it is included.
  const isHandMade = buckets.every(({ key, val }) => key === undefined && val === undefined);
  const includesTo = isHandMade && line !== REAL_LINE && !meet(spansWith(false)) && meet(spansWith(true));
  const start = ({ from }: BucketSpan): number => from ?? Number.MIN_SAFE_INTEGER;
  const end = ({ to }: BucketSpan): number => to ?? Number.MAX_SAFE_INTEGER;

  const spans: BucketSpan[] = [];
  for (const span of spansWith(includesTo).sort((a, b) => end(a) - end(b) || start(b) - start(a))) {
    const previous = spans.at(-1);
    if (start(span) <= end(span) && (!previous || start(span) > end(previous))) spans.push(span);
  }
  return spans;
}

function meet(spans: readonly BucketSpan[]): boolean {
  const starts = new Set(spans.map(({ from }) => from));
  return spans.some(({ from, to }) => to !== null && to + 1 !== from && starts.has(to + 1));
}

function spanOf(bucket: Bucket, includesTo: boolean, field: RangeField, line: Line): BucketSpan | undefined {
  const [, opening, low, high, closing] = SOLR_RANGE.exec(String(bucket.val)) ?? [];
  const lower = { value: low ?? bucket.from, written: bucket.from_as_string, isIncluded: opening !== '(' };
  const upper = { value: high ?? bucket.to, written: bucket.to_as_string, isIncluded: closing === ']' || includesTo };
  const from = isOpen(lower) ? null : boundaryAt(lower, !lower.isIncluded, field, line);
  const next = isOpen(upper) ? null : boundaryAt(upper, upper.isIncluded, field, line);
  const count = countOf(bucket);
  if (from === undefined || next === undefined || count === null) return undefined;
  const isYears = [lower, upper].every((edge) => isOpen(edge) || isYear(edge));
  return { from, to: next === null ? null : line.before(next), count, isYears };
}

function isOpen({ value }: Edge): boolean {
  return value === undefined || value === null || /^(\*|-?Infinity)$/.test(String(value));
}

function isYear({ value, written }: Edge): boolean {
  return Math.abs(Number(value)) <= MAX_YEAR && Number(written ?? value) === Number(value);
}

/** The first day or number at the edge, or just past it. Undefined when the edge is inside a day. */
function boundaryAt(edge: Edge, isPast: boolean, field: RangeField, line: Line): number | undefined {
  const number = Number(edge.value);
  const whole = isPast ? Math.floor(number) + 1 : Math.ceil(number);
  if (field.type !== 'date') return Number.isNaN(number) ? undefined : isPast ? line.after(number) : number;
  if (isYear(edge)) return toDay(whole);

  const date = dayWritten(String(edge.value));
  if (date !== undefined) return date + Number(isPast);
  const instant = (Number.isNaN(number) ? Date.parse(String(edge.value)) : number) + Number(isPast);
  if (Number.isNaN(instant)) return undefined;
  const day = dayInZone(instant, field.timeZone);
  if (startOfDayInZone(day, field.timeZone) === instant) return day;
  // OpenSearch writes an edge in the aggregation's own zone, as it does a key.
  return dayWritten(/^(.*)T00:00:00(?:\.0+)?[+-]/.exec(edge.written ?? '')?.[1] ?? '');
}

function dayWritten(text: string): Day | undefined {
  const period = parsePeriod(text);
  return typeof period === 'object' && period.day !== undefined ? firstDay(period) : undefined;
}
