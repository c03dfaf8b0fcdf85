import { clamp, isOutlier, overlaps } from '../facets/kinds/range/geometry.js';
import type { CountedInterval, HistogramResult } from '../query/counts.js';
import type { RangeField } from '../query/field.js';
import type { Interval } from '../query/filter.js';
import { type Days, type HistogramPlan, MAX_BARS, planHistogram, shortPeriod } from '../query/histogram.js';
import type { HistogramRequest } from '../query/query.js';
import { type Line, positionOf, REAL_LINE, type Scale, valueLimits, valuesAt } from '../query/scale.js';
import type { BucketCounts } from './bucket-counts.js';
import type { BucketSpan } from './bucket-edges.js';

export interface BucketChart extends HistogramResult {
  /** Whether a slider would line up with the overview's bars. */
  suitsSlider: boolean;
}

/** The bars that a backend would draw where the buckets can count them, and otherwise bars of whole buckets. */
export function bucketChart(buckets: BucketCounts, asked: HistogramRequest): BucketChart {
  const request = buckets.overlap ? { ...asked, segments: MAX_BARS } : asked;
  const { spans, grid, line } = buckets;
  const filled = spans.filter(({ count }) => count > 0);
  const countable = (bars: readonly Interval[]): CountedInterval[] =>
    bars.flatMap(({ from, to }) => {
      const count = buckets.count({ from, to });
      return count === null ? [] : { from, to, count };
    });
  const firstCountable = (...plans: Interval[][]): CountedInterval[] | undefined => {
    const bars = plans.find((plan) => countable(plan).length === plan.length);
    return bars && countable(bars);
  };

  const plans = usualPlans(filled, line, request);
  const { extent, detail } = plans.finest;
  const chart = { type: 'histogram', extent } as const;
  if (!extent) return { ...chart, overview: [], detail: [], suitsSlider: true };
  if (!grid) {
    const bars = countable(joinRanges(spans, request.segments));
    const overview = bars.every(isOutlier) ? [] : bars;
    const suitsSlider = areEven(overview, request.field, line);
    return { ...chart, overview, detail: firstCountable(detail) ?? [], suitsSlider };
  }
  const coarse = planOnGrid(grid, line, filled, request);
  const usual = firstCountable(...plans.overviews);
  const overview = usual ?? firstCountable(coarse.overview) ?? [];
  const suitsSlider = usual !== undefined || areEven(overview, request.field, line);
  return { ...chart, overview, detail: firstCountable(detail, coarse.detail) ?? [], suitsSlider };
}

/** What a backend would plan. Buckets of months cannot count weeks, so there may be more than one overview to try. */
function usualPlans(
  filled: readonly BucketSpan[],
  line: Line,
  request: HistogramRequest,
): { finest: HistogramPlan; overviews: Interval[][] } {
  const { field } = request;
  const hasFractions = line === REAL_LINE;
  // Where a half-open bucket ends says nothing of how fine the values are.
  const starts = hasFractions ? filled.map((span) => ({ ...span, to: span.from ?? span.to })) : filled;
  const distribution = distributionOn((value) => positionOf(field, value), starts);
  const areYears = filled.every(({ isYears }) => isYears);
  const period = areYears ? undefined : shortPeriod(request, distribution);
  const findings = { hasFractions, usedDays: period && daysUsed(filled, period) };
  const finest = planHistogram(request, distribution, findings);
  if (field.type !== 'date' || field.precision === 'year') return { finest, overviews: [finest.overview] };
  const overviewBy = (precision: 'month' | 'year'): Interval[] =>
    planHistogram({ ...request, field: { ...field, precision } }, distribution, findings).overview;
  return {
    finest,
    overviews: areYears ? [overviewBy('year')] : [finest.overview, overviewBy('month'), overviewBy('year')],
  };
}

function daysUsed(filled: readonly BucketSpan[], period: Days): Days {
  const inside = filled.filter((span) => overlaps(span, period));
  return {
    from: Math.max(period.from, inside[0]?.from ?? period.from),
    to: Math.min(period.to, inside.at(-1)?.to ?? period.to),
  };
}

/** Whether the bars follow each other, and each holds as many whole years, or as much of the numbers, as the rest. */
function areEven(bars: readonly Interval[], field: RangeField, { after }: Line): boolean {
  const closed = bars.flatMap(({ from, to }) => (from === null || to === null ? [] : { from, next: after(to) }));
  const position = (value: number): number => positionOf(field, value);
  const widths = closed.map(({ from, next }) => position(next) - position(from));
  const [width = 1] = widths;
  const isInLine = closed.every(
    ({ from }, index) => valuesAt(field, position(from), 0).from === from && from === (closed[index - 1]?.next ?? from),
  );
  return isInLine && width > 0 && widths.every((other) => Math.abs(other / width - 1) < 1e-9);
}

function distributionOn(stepOf: Scale['stepOf'], spans: readonly BucketSpan[]): Map<number, number> {
  const distribution = new Map<number, number>();
  for (const { from, to, count } of spans) {
    const steps = new Set([from ?? [], to ?? []].flat().map(stepOf));
    for (const step of steps) distribution.set(step, (distribution.get(step) ?? 0) + count);
  }
  return distribution;
}

/** Plans as for a field of numbers in which each bucket is one number. */
function planOnGrid(
  grid: Scale,
  line: Line,
  spans: readonly BucketSpan[],
  request: HistogramRequest,
): Omit<HistogramPlan, 'extent'> {
  const limits = valueLimits(request.field);
  const toSteps = ({ from, to }: Interval): Interval => ({
    from: from === null ? null : grid.stepOf(from),
    to: to === null ? null : grid.stepOf(to),
  });
  const toValues = ({ from, to }: Interval): Interval => ({
    from: from === null ? null : clamp(grid.startOf(from), limits),
    to: to === null ? null : clamp(line.before(grid.startOf(to + 1)), limits),
  });
  const isWholeBuckets = (interval: Interval): boolean => {
    const { from, to } = toValues(toSteps(interval));
    return from === interval.from && to === interval.to;
  };
  const { boundaries, selection } = request;
  const covered = boundaries && valuesAt(request.field, ...boundaries);
  const { overview, detail } = planHistogram(
    {
      ...request,
      scale: 'linear',
      field: { type: 'integer', name: request.field.name },
      boundaries: covered && [grid.stepOf(covered.from), grid.stepOf(covered.to)],
      selection: selection.every(isWholeBuckets) ? selection.map(toSteps) : [],
    },
    distributionOn(grid.stepOf, spans),
  );
  return { overview: overview.map(toValues), detail: detail.map(toValues) };
}

/** A bar for each range, or for each few neighbours when there are too many. */
function joinRanges(spans: readonly BucketSpan[], segments: number): Interval[] {
  const closed = spans.filter((span) => !isOutlier(span));
  const size = Math.max(1, Math.round(closed.length / segments), Math.ceil(closed.length / (MAX_BARS - 2)));
  const bars = Array.from({ length: Math.ceil(closed.length / size) }, (_, index) => {
    const joined = closed.slice(index * size, (index + 1) * size);
    return { from: joined[0]?.from ?? null, to: joined.at(-1)?.to ?? null };
  });
  const open = spans.filter((span) => isOutlier(span) && span.count > 0);
  return [...open.filter(({ from }) => from === null), ...bars, ...open.filter(({ from }) => from !== null)];
}
