import { type Axis, type Distribution, fitAxis } from './axis.js';
import type { HistogramResult } from './counts.js';
import type { Interval } from './filter.js';
import type { HistogramRequest } from './query.js';
import { DAYS, MONTHS, type Scale, scaleOf, valueLimits } from './scale.js';

export const MAX_BARS = 60;
// Past two years, a reader expects years next, not months.
const MAX_MONTH_BARS = 24;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);
export const ROUND_WIDTHS = POWERS_OF_TEN.flatMap((power) => [power, 2 * power, 5 * power]);

export interface HistogramPlan {
  extent: [number, number] | null;
  overview: Interval[];
  detail: Interval[];
}

/** A stretch to cut into bars, and whether outliers before or after it need a bar of their own. */
interface Stretch {
  from: number;
  to: number;
  earlier: boolean;
  later: boolean;
}

/** The intervals that a backend must count to answer a histogram request. */
export function planHistogram(request: HistogramRequest, distribution: Distribution): HistogramPlan {
  const fitted = fitAxis(distribution);
  if (!fitted) return { extent: null, overview: [], detail: [] };
  const [low, high] = request.boundaries ?? [fitted.low, fitted.high];
  const axis = { ...fitted, low, high };
  return { extent: [axis.min, axis.max], overview: planOverview(request, axis), detail: planDetail(request, axis) };
}

/** Joins a plan with the number of records in each of its intervals. */
export function countPlan(plan: HistogramPlan, count: (interval: Interval) => number): HistogramResult {
  const counted = (intervals: Interval[]): HistogramResult['overview'] =>
    intervals.map((interval) => ({ ...interval, count: count(interval) }));
  return { type: 'histogram', extent: plan.extent, overview: counted(plan.overview), detail: counted(plan.detail) };
}

function planOverview({ field, segments }: HistogramRequest, axis: Axis): Interval[] {
  const [lowest, highest] = valueLimits(field);
  const candidates = ROUND_WIDTHS.map((width) => {
    const scale = scaleOf(field, width);
    const first = Math.floor(axis.low / width);
    const last = Math.floor(axis.high / width);
    const stretch = {
      from: Math.max(lowest, scale.startOf(first)),
      to: Math.min(highest, scale.startOf(last + 1) - 1),
      earlier: axis.min < first * width,
      later: axis.max >= (last + 1) * width,
    };
    return { scale, stretch, misfit: Math.abs(Math.log((last - first + 1) / segments)) };
  });
  const [best] = candidates
    .filter(({ scale, stretch }) => barCount(stretch, scale) <= MAX_BARS)
    .sort((a, b) => a.misfit - b.misfit);
  return best ? cut(best.stretch, best.scale) : [];
}

function planDetail(request: HistogramRequest, axis: Axis): Interval[] {
  const { field } = request;
  const stretches = union(request.selection).flatMap((interval) => closeEnds(interval, axis, scaleOf(field)));
  const precision = field.type === 'date' ? field.precision : 'year';
  const ladder: [Scale, number][] = POWERS_OF_TEN.map((width) => [scaleOf(field, width), MAX_BARS]);
  if (precision !== 'year') ladder.unshift([MONTHS, MAX_MONTH_BARS]);
  if (precision === 'day') ladder.unshift([DAYS, MAX_BARS]);

  const [scale] =
    ladder.find(([scale, most]) => stretches.reduce((sum, part) => sum + barCount(part, scale), 0) <= most) ?? [];
  const bars = scale ? stretches.flatMap((stretch) => cut(stretch, scale)) : [];
  return bars.length > 1 ? bars : [];
}

/** In order, with touching and overlapping intervals joined. */
function union(intervals: Interval[]): Interval[] {
  const start = ({ from }: Interval): number => from ?? Number.MIN_SAFE_INTEGER;
  const joined: Interval[] = [];
  for (const interval of intervals.toSorted((a, b) => start(a) - start(b))) {
    const previous = joined.at(-1);
    if (!previous || (previous.to !== null && start(interval) > previous.to + 1)) joined.push({ ...interval });
    else if (previous.to !== null) previous.to = interval.to === null ? null : Math.max(previous.to, interval.to);
  }
  return joined;
}

/** An open end stops at the edge of the bulk, or at the last outlier when the selection holds only outliers. */
function closeEnds({ from, to }: Interval, axis: Axis, positions: Scale): Stretch[] {
  const low = to === null || positions.stepOf(to) >= axis.low ? axis.low : axis.min;
  const high = from === null || positions.stepOf(from) <= axis.high ? axis.high : axis.max;
  const stretch = {
    from: from ?? positions.startOf(low),
    to: to ?? positions.startOf(high + 1) - 1,
    earlier: from === null && axis.min < low,
    later: to === null && axis.max > high,
  };
  return stretch.from <= stretch.to ? [stretch] : [];
}

function barCount({ from, to, earlier, later }: Stretch, scale: Scale): number {
  return scale.stepOf(to) - scale.stepOf(from) + 1 + Number(earlier) + Number(later);
}

function cut({ from, to, earlier, later }: Stretch, scale: Scale): Interval[] {
  const bars: Interval[] = earlier ? [{ from: null, to: from - 1 }] : [];
  for (let step = scale.stepOf(from); step <= scale.stepOf(to); step++) {
    bars.push({ from: Math.max(from, scale.startOf(step)), to: Math.min(to, scale.startOf(step + 1) - 1) });
  }
  return later ? [...bars, { from: to + 1, to: null }] : bars;
}
