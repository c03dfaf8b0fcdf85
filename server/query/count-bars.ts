import type { Distribution } from './axis.js';
import type { CountedInterval, HistogramResult } from './counts.js';
import type { Interval, Match } from './filter.js';
import { type Days, planHistogram, shortPeriod } from './histogram.js';
import type { HistogramRequest } from './query.js';
import { positionOf, valueLimits } from './scale.js';

/** Records that have the same values in a range field. */
export interface SpanGroup {
  /** Both ends included, in days since 1970 for a date field. A single value has both the same. An end may be infinite. */
  spans: (readonly [from: number, to: number])[];
  /** How many records. */
  count: number;
}

/**
 * Answers a histogram request from the values of the matching records, with the bars that every backend draws.
 * `hasFractions` is whether any record at all has a fraction there, so that bars keep their manner whatever the search.
 */
export function countBars(
  request: HistogramRequest,
  groups: readonly SpanGroup[],
  hasFractions = false,
): HistogramResult {
  const distribution = distributionOf(request, groups);
  const period = shortPeriod(request, distribution);
  const plan = planHistogram(request, distribution, { hasFractions, usedDays: period && usedDays(period, groups) });
  return {
    type: 'histogram',
    extent: plan.extent,
    overview: countIn(plan.overview, request.match, groups),
    detail: countIn(plan.detail, request.match, groups),
  };
}

function distributionOf({ field }: HistogramRequest, groups: readonly SpanGroup[]): Distribution {
  const [lowest, highest] = valueLimits(field);
  const tally = (side: 0 | 1): Map<number, number> => {
    const counts = new Map<number, number>();
    for (const { spans, count } of groups) {
      const seen: number[] = [];
      for (const span of spans) {
        const position = positionOf(field, span[side]);
        if (span[side] < lowest || span[side] > highest || seen.includes(position)) continue;
        seen.push(position);
        counts.set(position, (counts.get(position) ?? 0) + count);
      }
    }
    return counts;
  };
  const counts = tally(0);
  if (groups.every(({ spans }) => spans.every(([from, to]) => from === to))) return counts;
  for (const [position, count] of tally(1)) counts.set(position, Math.max(count, counts.get(position) ?? 0));
  return counts;
}

function usedDays(period: Days, groups: readonly SpanGroup[]): Days {
  const used = { from: period.to, to: period.from };
  for (const [from, to] of groups.flatMap(({ spans }) => spans)) {
    if (from > period.to || to < period.from) continue;
    used.from = Math.min(used.from, Math.max(from, period.from));
    used.to = Math.max(used.to, Math.min(to, period.to));
  }
  return used;
}

/** The bars are in order, and do not overlap. */
function countIn(intervals: Interval[], match: Match, groups: readonly SpanGroup[]): CountedInterval[] {
  const starts = Float64Array.from(intervals, ({ from }) => from ?? -Infinity);
  const ends = Float64Array.from(intervals, ({ to }) => to ?? Infinity);
  const tallies = intervals.map(() => ({ count: 0, lastGroup: -1 }));
  for (const [place, { spans, count }] of groups.entries()) {
    for (const [from, to] of spans) {
      for (let bar = firstFrom(ends, from); (starts[bar] ?? Number.NaN) <= to; bar++) {
        const tally = tallies[bar];
        const isInside = (starts[bar] as number) <= from && to <= (ends[bar] as number);
        if (!tally || tally.lastGroup === place || (match === 'within' && !isInside)) continue;
        tally.count += count;
        tally.lastGroup = place;
      }
    }
  }
  return intervals.map((interval, bar) => ({ ...interval, count: tallies[bar]?.count ?? 0 }));
}

/** The place of the first of some rising numbers that is at least this one. */
function firstFrom(numbers: Float64Array, least: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
