import { toDay, yearOf } from '../base/dates/calendar.js';
import { overlaps } from '../facets/kinds/range/geometry.js';
import type { RangeField } from '../query/field.js';
import type { Interval } from '../query/filter.js';
import { type Line, REAL_LINE, type Scale, valueLimits, WHOLE_LINE } from '../query/scale.js';
import type { HostAggregation } from './aggregation.js';
import { spansOfDecimalKeys } from './bucket-decimals.js';
import { type BucketSpan, edgesOf, hasEdges, spansOfRanges } from './bucket-edges.js';
import { spansOfKeys, widthOf } from './bucket-width.js';
import { numberOf } from './buckets.js';
import type { CountsSettings } from './options.js';

/** Counts the records in an interval from a host's buckets, where that can be done exactly. */
export class BucketCounts {
  /** In order. */
  readonly spans: BucketSpan[];
  /** The equal steps that the buckets lie on, of which the unlisted ones are empty. Listed ranges have none. */
  readonly grid?: Scale;
  /** Real when the field has fractions, as far as the buckets or the host tell. */
  readonly line: Line;
  /** Whether a record may be in several buckets. */
  readonly overlap: boolean;
  /** Whether the records are dated by whole years, so that each is found by any day of its year. */
  readonly #holdsYears: boolean;

  constructor(aggregation: HostAggregation, field: RangeField, settings: CountsSettings) {
    const { isEachValue, before, after } = aggregation;
    this.overlap = aggregation.overlap;
    this.line = field.type !== 'date' && hasFractions(aggregation, settings) ? REAL_LINE : WHOLE_LINE;
    const { spans, grid } = readSpans(aggregation, field, settings, this.line);
    const inLimits = spans.flatMap((span) => withinLimits(span, field) ?? []);
    const hasOutsiders = before + after > 0;
    this.spans = hasOutsiders ? withOutsiders(inLimits, aggregation, this.line) : inLimits;
    this.grid = hasOutsiders ? undefined : grid;

    const mayHaveDays =
      field.type !== 'date' || settings.fieldType === 'date' || (field.precision !== 'year' && !isEachValue);
    this.#holdsYears = !mayHaveDays && spans.every(({ isYears }) => isYears);
  }

  /** Null when the interval cuts through a bucket, joins some that overlap, or reaches where the listed ranges do not. */
  count(asked: Interval): number | null {
    if (this.spans.length === 0) return null;
    const interval = this.#holdsYears ? wholeYears(asked) : asked;
    const [from, to] = [interval.from ?? -Infinity, interval.to ?? Infinity];
    const touched = this.spans.filter((span) => overlaps(span, interval));
    const isCut = (span: BucketSpan): boolean =>
      span.count > 0 && ((span.from ?? -Infinity) < from || (span.to ?? Infinity) > to);
    if (touched.some(isCut) || (!this.grid && !covers(touched, from, to, this.line))) return null;
    if (this.overlap && touched.filter(({ count }) => count > 0).length > 1) return null;
    return touched.reduce((sum, { count }) => sum + count, 0);
  }
}

function hasFractions({ buckets }: HostAggregation, { interval, fieldType }: CountsSettings): boolean {
  const numbers = buckets.flatMap((bucket) => (hasEdges(bucket) ? edgesOf(bucket) : (numberOf(bucket) ?? [])));
  return fieldType === 'decimal' || ![...numbers, Number(interval ?? 1)].every(Number.isInteger);
}

function readSpans(
  { buckets, stated, isEachValue }: HostAggregation,
  field: RangeField,
  { interval }: CountsSettings,
  line: Line,
): { spans: BucketSpan[]; grid?: Scale } {
  if (buckets.some(hasEdges)) return { spans: spansOfRanges(buckets.filter(hasEdges), field, line) };
  if (line === REAL_LINE) return spansOfDecimalKeys(buckets, interval as number | undefined, isEachValue);
  return spansOfKeys(buckets, field, { given: interval === undefined ? undefined : widthOf(interval), stated });
}

function wholeYears({ from, to }: Interval): Interval {
  return { from: from === null ? null : toDay(yearOf(from)), to: to === null ? null : toDay(yearOf(to) + 1) - 1 };
}

function covers(spans: readonly BucketSpan[], from: number, to: number, { after }: Line): boolean {
  let next = from;
  for (const span of spans) {
    if ((span.from ?? -Infinity) > next) return false;
    next = after(span.to ?? Infinity);
  }
  return next > to || next === Infinity;
}

/** No link can name a value beyond the limits. */
function withinLimits(span: BucketSpan, field: RangeField): BucketSpan | undefined {
  const [lowest, highest] = valueLimits(field);
  if (!overlaps(span, { from: lowest, to: highest })) return undefined;
  const { from, to } = span;
  return {
    ...span,
    from: from === null ? null : Math.max(from, lowest),
    to: to === null ? null : Math.min(to, highest),
  };
}

/** Solr does not say where its last bucket ends and `after` begins, so the two are taken as one. */
function withOutsiders(spans: readonly BucketSpan[], { before, after }: HostAggregation, line: Line): BucketSpan[] {
  const [first, last] = [spans[0], spans.at(-1)];
  if (!first || !last || first.from === null) return [];
  return [
    { ...first, from: null, to: line.before(first.from), count: before },
    ...spans.slice(0, -1),
    after > 0 ? { ...last, to: null, count: last.count + after } : last,
  ];
}
