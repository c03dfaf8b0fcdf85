import { firstDay, lastDay } from '../dates/period.js';
import { overlaps } from '../facets/range/geometry.js';
import type { HistogramResult } from '../query/counts.js';
import type { RangeField } from '../query/field.js';
import type { Interval } from '../query/filter.js';
import { countPlan, planHistogram } from '../query/histogram.js';
import type { HistogramRequest } from '../query/query.js';
import { scaleOf, valueLimits } from '../query/scale.js';
import { type Bucket, countOf, numberOf, periodOf } from './buckets.js';

interface Span {
  from: number;
  to: number;
  count: number;
  /** Whether each of its records covers all of it, as a record dated only by its year does. */
  isSolid: boolean;
}

/** Buckets that all start a year, or a month, may be that long, whatever the facet's precision says. */
function coarsened(field: RangeField, buckets: readonly Bucket[]): RangeField {
  if (field.type !== 'date' || field.precision === 'year') return field;
  const starts = buckets.flatMap((bucket) => periodOf(bucket, field.timeZone)?.period ?? []);
  if (starts.some(({ day = 1 }) => day > 1)) return field;
  return { ...field, precision: starts.some(({ month = 1 }) => month > 1) ? 'month' : 'year' };
}

function spanOf(bucket: Bucket, field: RangeField): Omit<Span, 'count'> | undefined {
  if (field.type === 'integer') {
    const value = numberOf(bucket);
    return value === undefined ? undefined : { from: value, to: value, isSolid: true };
  }
  const read = periodOf(bucket, field.timeZone);
  if (!read) return undefined;
  // A bucket is named by its first day, and is as long as the precision says.
  const { year, month, day } = read.period;
  const period = {
    year,
    month: field.precision === 'year' ? undefined : month,
    day: field.precision === 'day' ? day : undefined,
  };
  return { from: firstDay(period), to: lastDay(period), isSolid: read.isYear };
}

/** Answers a range facet's questions from a host's buckets, where they can be answered exactly. */
export class BucketCounts {
  readonly #spans: Span[];
  readonly #field: RangeField;

  constructor(buckets: readonly Bucket[], field: RangeField) {
    const [lowest, highest] = valueLimits(field);
    this.#field = field;
    const bucketed = coarsened(field, buckets);
    this.#spans = buckets.flatMap((bucket) => {
      const span = spanOf(bucket, bucketed);
      const count = countOf(bucket);
      return span && count && span.from >= lowest && span.to <= highest ? [{ ...span, count }] : [];
    });
  }

  get isEmpty(): boolean {
    return this.#spans.length === 0;
  }

  /** Null when the interval cuts through a bucket of dates, so that no one can say how many fall on each side. */
  count(interval: Interval): number | null {
    const touched = this.#spans.filter((span) => overlaps(span, interval));
    const isCut = ({ from, to, isSolid }: Span): boolean =>
      !isSolid && (from < (interval.from ?? from) || to > (interval.to ?? to));
    return touched.some(isCut) ? null : touched.reduce((sum, { count }) => sum + count, 0);
  }

  histogram(request: HistogramRequest): HistogramResult {
    const positions = scaleOf(this.#field);
    const distribution = new Map<number, number>();
    for (const { from, count } of this.#spans) {
      const position = positions.stepOf(from);
      distribution.set(position, (distribution.get(position) ?? 0) + count);
    }
    const plan = planHistogram(request, distribution);
    // No chart is better than one whose bars promise other numbers than their links give.
    const detail = plan.detail.some((interval) => this.count(interval) === null) ? [] : plan.detail;
    return countPlan({ ...plan, detail }, (interval) => this.count(interval) ?? 0);
  }
}
