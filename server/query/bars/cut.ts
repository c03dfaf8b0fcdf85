import type { Axis } from '../axis.js';
import type { Interval } from '../filter.js';
import type { HistogramRequest } from '../query.js';
import { type Line, MAX_NUMBER, type Scale, valueLimits, WHOLE_LINE } from '../scale.js';
import { type DetailScale, MAX_BARS, type Ruler } from './ruler.js';

/** A stretch to cut into bars, and whether outliers before or after it need a bar of their own. */
interface Stretch {
  from: number;
  to: number;
  earlier: boolean;
  later: boolean;
}

export function cutOverview(request: HistogramRequest, ruler: Ruler): Interval[] {
  const candidates = ruler.overview.map((scale) => {
    const stretch = closeEnds({ from: null, to: null }, { scale, fillsOpenEnds: true }, request, ruler);
    const steps = scale.stepOf(stretch.to) - scale.stepOf(stretch.from) + 1;
    return { scale, stretch, misfit: Math.abs(Math.log(steps / request.segments)) };
  });
  const [best] = candidates
    .filter(({ scale, stretch }) => barCount(stretch, scale) <= MAX_BARS)
    .sort((a, b) => a.misfit - b.misfit);
  if (!best) return [];
  const bars = cut(best.stretch, best, ruler.line);
  return best.stretch.earlier && ruler.hasOnlyZeroAndBelowBefore ? bars.with(0, { from: null, to: 0 }) : bars;
}

export function cutDetail(request: HistogramRequest, ruler: Ruler): Interval[] {
  const { line } = ruler;
  const selection = union(line === WHOLE_LINE ? request.selection.map(wholeNumbersIn) : request.selection, line);
  if (selection.length === 0) return [];
  for (const detail of ruler.detail) {
    const { scale, leastBars = 0, mostBars = MAX_BARS } = detail;
    const stretches = selection
      .map((interval) => closeEnds(interval, detail, request, ruler))
      .filter(({ from, to }) => from <= to);
    const count = stretches.reduce((sum, stretch) => sum + barCount(stretch, scale), 0);
    if (count < leastBars || count > mostBars) continue;
    const bars = stretches.flatMap((stretch) => cut(stretch, detail, line));
    return bars.length > 1 ? bars : [];
  }
  return [];
}

function wholeNumbersIn({ from, to }: Interval): Interval {
  // Adding zero turns -0 into 0.
  return { from: from === null ? null : Math.ceil(from) + 0, to: to === null ? null : Math.floor(to) };
}

/** In order, with touching and overlapping intervals joined. */
export function union(intervals: Interval[], { after }: Line): Interval[] {
  const start = ({ from }: Interval): number => from ?? Number.MIN_SAFE_INTEGER;
  const joined: Interval[] = [];
  for (const interval of intervals.toSorted((a, b) => start(a) - start(b))) {
    const previous = joined.at(-1);
    if (!previous || (previous.to !== null && start(interval) > after(previous.to))) joined.push({ ...interval });
    else if (previous.to !== null) previous.to = interval.to === null ? null : Math.max(previous.to, interval.to);
  }
  return joined;
}

function closeEnds(
  interval: Interval,
  { scale, fillsOpenEnds }: DetailScale,
  { field }: HistogramRequest,
  { axis, line }: Ruler,
): Stretch {
  const [lowest, highest] = valueLimits(field);
  let [low, high] = reachOf(interval, axis);
  if (fillsOpenEnds) {
    // A scale has no step for some values, such as a logarithmic one for zero.
    if (Number.isFinite(scale.stepOf(low))) low = Math.max(lowest, scale.startOf(scale.stepOf(low)));
    if (Number.isFinite(scale.stepOf(high)))
      high = Math.min(highest, line.before(scale.startOf(scale.stepOf(high) + 1)));
  }
  const { from, to } = interval;
  return {
    from: from ?? low,
    to: to ?? high,
    earlier: from === null && axis.min < low,
    later: to === null && axis.max > high,
  };
}

/** An open end stops at the edge of the bulk, or at the last outlier when the selection holds only outliers. */
function reachOf({ from, to }: Interval, { min, max, low, high }: Axis): [number, number] {
  return [to === null || to >= low ? low : min, from === null || from <= high ? high : max];
}

/** Infinite where the steps are too fine for a double to tell their edges apart. */
function barCount({ from, to, earlier, later }: Stretch, { stepOf }: Scale): number {
  const [first, last] = [stepOf(from), stepOf(to)];
  return Math.max(-first, last) <= MAX_NUMBER ? last - first + 1 + Number(earlier) + Number(later) : Infinity;
}

function cut({ from, to, earlier, later }: Stretch, { scale, joinsLastValue }: DetailScale, line: Line): Interval[] {
  const { stepOf, startOf } = scale;
  const last = stepOf(joinsLastValue && from < to ? line.before(to) : to);
  const bars: Interval[] = earlier ? [{ from: null, to: line.before(from) }] : [];
  for (let step = stepOf(from); step <= last; step++) {
    bars.push({ from: Math.max(from, startOf(step)), to: step === last ? to : line.before(startOf(step + 1)) });
  }
  return later ? [...bars, { from: line.after(to), to: null }] : bars;
}
