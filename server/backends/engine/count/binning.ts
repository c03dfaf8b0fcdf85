import { nextDown } from '../../../base/number.js';
import type { Span } from '../../../ingest/typed-record.js';
import type { Distribution } from '../../../query/axis.js';
import type { Match } from '../../../query/filter.js';

/** Where a field's values lie, by position: year, or number. */
export interface Spread {
  distribution: Distribution;
  /** The exact number of records in a stretch of positions. Absent when only the engine can tell. */
  count?: (from: number, to: number) => number;
}

/** A spread whose counts hold only if each total in `entries` is the number of records with a value. */
export interface UncheckedSpread {
  spread: Spread;
  entries: number[];
}

/** So many records have just these spans of positions. */
export interface Shape {
  spans: Span[];
  count: number;
}

export type Counted = [position: number, count: number][];

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function spreadOfShapes(shapes: Shape[], match: Match): Spread {
  const tally = (side: 0 | 1): Counted => {
    const counts = new Map<number, number>();
    const add = (position: number, count: number): unknown => counts.set(position, (counts.get(position) ?? 0) + count);
    for (const { spans, count } of shapes) {
      if (spans.length === 1) add((spans[0] as Span)[side], count);
      else for (const position of new Set(spans.map((span) => span[side]))) add(position, count);
    }
    return [...counts];
  };
  // To overlap, a span must end after `from` and start before `to`. To lie within, the other way about.
  const [late, early] = match === 'overlap' ? ([1, 0] as const) : ([0, 1] as const);
  const several = shapes.filter(({ spans }) => spans.length !== 1);
  // Every bar looks at every shape, so the usual ones, of one span, are laid out flat.
  const single = shapes.filter(({ spans }) => spans.length === 1);
  const [lates, earlies] = [late, early].map((side) => single.map(({ spans }) => (spans[0] as Span)[side])) as [
    number[],
    number[],
  ];
  const counts = single.map(({ count }) => count);
  return {
    distribution: greaterOf(tally(0), tally(1)),
    count(from, to) {
      let total = 0;
      for (let at = 0; at < counts.length; at++) {
        if ((lates[at] as number) >= from && (earlies[at] as number) <= to) total += counts[at] as number;
      }
      for (const { spans, count } of several) {
        if (spans.some((span) => span[late] >= from && span[early] <= to)) total += count;
      }
      return total;
    },
  };
}

/** The records that overlap a stretch are those that start by its end, less those that end before its start. */
export function spreadOfEnds(starts: Counted, ends: Counted, match: Match): UncheckedSpread {
  const upTo = (counted: Counted, last: number): number =>
    counted.reduce((total, [position, count]) => (position <= last ? total + count : total), 0);
  // If as many end as start at each position, and none ends before it starts, every span is a point.
  const endsAt = new Map(ends);
  const canCount = match === 'overlap' || starts.every(([position, count]) => endsAt.get(position) === count);
  return {
    spread: {
      distribution: greaterOf(starts, ends),
      count: canCount ? (from, to) => upTo(starts, to) - upTo(ends, nextDown(from)) : undefined,
    },
    entries: [upTo(starts, Infinity), upTo(ends, Infinity)],
  };
}

function greaterOf(starts: Counted, ends: Counted): Distribution {
  const greater = new Map(starts);
  for (const [position, count] of ends) greater.set(position, Math.max(count, greater.get(position) ?? 0));
  return greater;
}
