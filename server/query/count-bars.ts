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

/** A count, to which each group adds once, however many of its spans lead to it. */
class Tally {
  count = 0;
  #lastGroup = -1;

  add(group: number, count: number): void {
    if (group !== this.#lastGroup) this.count += count;
    this.#lastGroup = group;
  }
}

function distributionOf({ field }: HistogramRequest, groups: readonly SpanGroup[]): Distribution {
  const counts = new Map<number, number>();
  const arePoints = groups.every(({ spans }) => spans.every((span) => span[0] === span[1]));
  for (const side of arePoints ? ([0] as const) : ([0, 1] as const)) {
    for (const [position, { count }] of talliesAt(side, field, groups)) {
      counts.set(position, Math.max(count, counts.get(position) ?? 0));
    }
  }
  return counts;
}

/** By the positions at which spans start, or end. */
function talliesAt(side: 0 | 1, field: HistogramRequest['field'], groups: readonly SpanGroup[]): Map<number, Tally> {
  const [lowest, highest] = valueLimits(field);
  const tallies = new Map<number, Tally>();
  groups.forEach(({ spans, count }, group) => {
    for (const { [side]: value } of spans) {
      if (value < lowest || value > highest) continue;
      const position = positionOf(field, value);
      if (!tallies.has(position)) tallies.set(position, new Tally());
      tallies.get(position)?.add(group, count);
    }
  });
  return tallies;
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
  if (intervals.length === 0) return [];
  const starts = intervals.map(({ from }) => from ?? -Infinity);
  const ends = intervals.map(({ to }) => to ?? Infinity);
  const tallies = intervals.map(() => new Tally());
  groups.forEach(({ spans, count }, group) => {
    // Taking a pair apart as a list would double the time.
    for (const { 0: from, 1: to } of spans) {
      for (let bar = firstFrom(ends, from); bar < starts.length && (starts[bar] as number) <= to; bar++) {
        const isInside = (starts[bar] as number) <= from && to <= (ends[bar] as number);
        if (match === 'overlap' || isInside) tallies[bar]?.add(group, count);
      }
    }
  });
  return intervals.map(({ from, to }, bar) => ({ from, to, count: tallies[bar]?.count ?? 0 }));
}

/** The place of the first of some rising numbers that is at least this one. */
function firstFrom(numbers: number[], least: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((numbers[middle] as number) < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
