// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { yearOf } from '../../../base/dates/calendar.js';
import { nextUp } from '../../../base/number.js';
import type { Distribution } from '../../../query/axis.js';
import type { CountedInterval, HistogramResult, NumbersResult } from '../../../query/counts.js';
import type { Interval, Match } from '../../../query/filter.js';
import { type Days, planHistogram, shortPeriod } from '../../../query/histogram.js';
import type { HistogramRequest, IntervalsRequest } from '../../../query/query.js';
import type { Column } from '../columns.js';
import { type Among, type Groups, groupBy } from './groups.js';
import { derived, firstPast } from './lookup.js';

// Measurements may all differ. So many of them show where the rest lie, and are quick to fit an axis to.
const MOST_FRACTIONS = 20_000;

export function countIntervals({ field, match, intervals }: IntervalsRequest, among: Among): NumbersResult {
  const groups = groupBy(field, among);
  return { type: 'numbers', counts: intervals.map((interval) => countBars(groups, [interval], match)[0]!.count) };
}

export function countHistogram(request: HistogramRequest, among: Among): HistogramResult {
  const { field, match } = request;
  const groups = groupBy(field, among);
  const positions = (field.type === 'date' ? yearPositions : exactPositions)(groups.column);
  const distribution = distributionOf(groups, positions, hasFractions(groups.column) ? MOST_FRACTIONS : Infinity);
  const period = shortPeriod(request, distribution);
  const { extent, overview, detail } = planHistogram(request, distribution, {
    hasFractions: hasFractions(groups.column),
    usedDays: period && daysUsed(groups, period),
  });
  return {
    type: 'histogram',
    extent,
    overview: countBars(groups, overview, match),
    detail: countBars(groups, detail, match),
  };
}

/** The years, or the exact days or numbers, at which a column's spans start or end, and the place among them of each span's two ends. */
interface Positions {
  positions: Float64Array;
  startsAt: Int32Array;
  endsAt: Int32Array;
}

const yearPositions = derived((column: Column) => findPositions(column, yearOf));
const exactPositions = derived((column: Column) => findPositions(column, (value) => value));
const hasFractions = derived(
  ({ lows, highs }: Column) => !(lows.every(Number.isInteger) && highs.every(Number.isInteger)),
);

function findPositions({ lows, highs }: Column, positionOf: (value: number) => number): Positions {
  const starts = lows.map(positionOf);
  const ends = highs.map(positionOf);
  const all = new Float64Array(starts.length * 2);
  all.set(starts);
  all.set(ends, starts.length);
  const positions = all.sort().filter((position, place) => position !== all[place - 1]);
  const placeOf = (position: number): number => firstPast(positions.length, (at) => positions[at]! >= position);
  return { positions, startsAt: Int32Array.from(starts, placeOf), endsAt: Int32Array.from(ends, placeOf) };
}

/** Of more than `most` positions, it has an even sample, with the ends of a linear axis and of a logarithmic one. */
function distributionOf(groups: Groups, { positions, startsAt, endsAt }: Positions, most: number): Distribution {
  const starting = recordsAt(groups, startsAt, positions.length);
  const ending = recordsAt(groups, endsAt, positions.length);
  const used = new Int32Array(positions.length);
  let length = 0;
  for (let place = 0; place < positions.length; place++) if (starting[place] || ending[place]) used[length++] = place;

  const stride = Math.max(1, Math.ceil(length / most));
  const leastPositive = firstPast(length, (at) => positions[used[at]!]! > 0);
  const distribution: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    if (at % stride !== 0 && at !== leastPositive && at !== length - 1) continue;
    const place = used[at]!;
    distribution.push([positions[place]!, Math.max(starting[place]!, ending[place]!)]);
  }
  return distribution;
}

/** The first and last day of a period that a span touches. */
function daysUsed({ starts, members, tally, column: { lows, highs } }: Groups, period: Days): Days {
  let [first, last] = [Infinity, -Infinity];
  for (const code of tally.codes) {
    for (let at = starts[code]!, end = starts[code + 1]!; at < end; at++) {
      const span = members[at]!;
      if (highs[span]! < period.from || lows[span]! > period.to) continue;
      first = Math.min(first, lows[span]!);
      last = Math.max(last, highs[span]!);
    }
  }
  return { from: Math.max(first, period.from), to: Math.min(last, period.to) };
}

/** How many records have a span at each position. */
function recordsAt({ starts, members, tally }: Groups, placeOfSpan: Int32Array, length: number): Int32Array {
  const { codes, sizes } = tally;
  const counts = new Int32Array(length);
  const lastGroupAt = new Int32Array(length).fill(-1);
  for (let group = 0; group < codes.length; group++) {
    const code = codes[group]!;
    for (let at = starts[code]!, end = starts[code + 1]!; at < end; at++) {
      const place = placeOfSpan[members[at]!]!;
      if (lastGroupAt[place] !== group) counts[place]! += sizes[group]!;
      lastGroupAt[place] = group;
    }
  }
  return counts;
}

/**
 * The bars are in order and do not overlap. A span marks only where its run of bars begins and ends, so its length
 * costs nothing. A group's spans come in order of their starts, so skipping the bars it has reached counts it once.
 */
function countBars(groups: Groups, bars: Interval[], match: Match): CountedInterval[] {
  if (bars.length === 0) return [];
  const { starts, members } = groups;
  const { codes, sizes } = groups.tally;
  const { positions, startsAt, endsAt } = exactPositions(groups.column);
  // The first bar to take a span is found by one of its ends, and the last by the other.
  const [early, late] = match === 'overlap' ? [startsAt, endsAt] : [endsAt, startsAt];
  const barsEnded = edgesReached(positions, bars, ({ to }) => nextUp(to ?? Infinity));
  const barsBegun = edgesReached(positions, bars, ({ from }) => from ?? -Infinity);
  const changes = new Int32Array(bars.length + 1);
  for (let group = 0; group < codes.length; group++) {
    const code = codes[group]!;
    let reached = 0;
    for (let at = starts[code]!, end = starts[code + 1]!; at < end; at++) {
      const span = members[at]!;
      const first = Math.max(reached, barsEnded[early[span]!]!);
      const past = barsBegun[late[span]!]!;
      if (first >= past) continue;
      changes[first]! += sizes[group]!;
      changes[past]! -= sizes[group]!;
      reached = past;
    }
  }
  let count = 0;
  return bars.map(({ from, to }, bar) => {
    count += changes[bar]!;
    return { from, to, count };
  });
}

/** For each position, how many bars have their edge at or before it. A byte will do, as a chart has at most 60. */
function edgesReached(positions: Float64Array, bars: Interval[], edgeOf: (bar: Interval) => number): Uint8Array {
  const reached = new Uint8Array(positions.length);
  let end = positions.length;
  for (let count = bars.length; count > 0; count--) {
    const edge = edgeOf(bars[count - 1]!);
    const start = firstPast(end, (place) => positions[place]! >= edge);
    reached.fill(count, start, end);
    end = start;
  }
  return reached;
}
