import { clamp, isOutlier } from '../facets/kinds/range/geometry.js';
import type { CountedInterval, HistogramResult } from '../query/counts.js';
import type { RangeField } from '../query/field.js';
import type { Interval } from '../query/filter.js';
import { type HistogramPlan, MAX_BARS, planHistogram } from '../query/histogram.js';
import type { HistogramRequest } from '../query/query.js';
import { type Scale, scaleOf, valueLimits } from '../query/scale.js';
import type { BucketCounts } from './bucket-counts.js';
import type { Span } from './bucket-edges.js';

/** The bars that a backend would draw where the buckets can count them, and otherwise bars of whole buckets. */
export function bucketChart(buckets: BucketCounts, request: HistogramRequest): HistogramResult {
  const { spans, grid } = buckets;
  const filled = spans.filter(({ count }) => count > 0);
  const countable = (bars: readonly Interval[]): CountedInterval[] =>
    bars.flatMap(({ from, to }) => {
      const count = buckets.count({ from, to });
      return count === null ? [] : { from, to, count };
    });
  const allOrNone = (bars: readonly Interval[]): CountedInterval[] | undefined => {
    const counted = countable(bars);
    return counted.length === bars.length ? counted : undefined;
  };

  const usual = planHistogram(request, distributionOn(scaleOf(request.field), filled));
  const { extent } = usual;
  if (!extent) return { type: 'histogram', extent, overview: [], detail: [] };
  if (!grid) {
    const bars = countable(joinRanges(spans, request.segments));
    const overview = bars.every(isOutlier) ? [] : bars;
    return { type: 'histogram', extent, overview, detail: allOrNone(usual.detail) ?? [] };
  }
  const coarse = planOnGrid(grid, filled, request);
  return {
    type: 'histogram',
    extent,
    overview: allOrNone(usual.overview) ?? allOrNone(coarse.overview) ?? [],
    detail: allOrNone(usual.detail) ?? allOrNone(coarse.detail) ?? [],
  };
}

/** Whether a slider, which moves evenly by years or numbers, would line up with these bars. */
export function suitsSlider(bars: readonly Interval[], field: RangeField): boolean {
  const { stepOf, startOf } = scaleOf(field);
  const closed = bars.flatMap(({ from, to }) => (from === null || to === null ? [] : { from, next: to + 1 }));
  const widths = new Set(closed.map(({ from, next }) => stepOf(next) - stepOf(from)));
  const isInLine = closed.every(
    ({ from }, index) => startOf(stepOf(from)) === from && from === (closed[index - 1]?.next ?? from),
  );
  return isInLine && widths.size <= 1 && !widths.has(0);
}

function distributionOn({ stepOf }: Scale, spans: readonly Span[]): Map<number, number> {
  const distribution = new Map<number, number>();
  for (const { from, to, count } of spans) {
    const steps = new Set([from ?? [], to ?? []].flat().map(stepOf));
    for (const step of steps) distribution.set(step, (distribution.get(step) ?? 0) + count);
  }
  return distribution;
}

/** Plans as for a field of numbers in which each bucket is one number. */
function planOnGrid(grid: Scale, spans: readonly Span[], request: HistogramRequest): Omit<HistogramPlan, 'extent'> {
  const limits = valueLimits(request.field);
  const positions = scaleOf(request.field);
  const toSteps = ({ from, to }: Interval): Interval => ({
    from: from === null ? null : grid.stepOf(from),
    to: to === null ? null : grid.stepOf(to),
  });
  const toValues = ({ from, to }: Interval): Interval => ({
    from: from === null ? null : clamp(grid.startOf(from), limits),
    to: to === null ? null : clamp(grid.startOf(to + 1) - 1, limits),
  });
  const isWholeBuckets = (interval: Interval): boolean => {
    const { from, to } = toValues(toSteps(interval));
    return from === interval.from && to === interval.to;
  };
  const { boundaries, selection } = request;
  const { overview, detail } = planHistogram(
    {
      ...request,
      field: { type: 'integer', name: request.field.name },
      boundaries: boundaries && [
        grid.stepOf(positions.startOf(boundaries[0])),
        grid.stepOf(positions.startOf(boundaries[1] + 1) - 1),
      ],
      selection: selection.every(isWholeBuckets) ? selection.map(toSteps) : [],
    },
    distributionOn(grid, spans),
  );
  return { overview: overview.map(toValues), detail: detail.map(toValues) };
}

/** A bar for each range, or for each few neighbours when there are too many. */
function joinRanges(spans: readonly Span[], segments: number): Interval[] {
  const closed = spans.filter((span) => !isOutlier(span));
  const size = Math.max(1, Math.round(closed.length / segments), Math.ceil(closed.length / (MAX_BARS - 2)));
  const bars = Array.from({ length: Math.ceil(closed.length / size) }, (_, index) => {
    const joined = closed.slice(index * size, (index + 1) * size);
    return { from: joined[0]?.from ?? null, to: joined.at(-1)?.to ?? null };
  });
  const open = spans.filter((span) => isOutlier(span) && span.count > 0);
  return [...open.filter(({ from }) => from === null), ...bars, ...open.filter(({ from }) => from !== null)];
}
