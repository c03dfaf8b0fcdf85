import { toDay, yearOf } from '../../../base/dates/calendar.js';
import type { Span } from '../../../ingest/typed-record.js';
import type { Interval, Match } from '../../../query/filter.js';
import { isOpenSpan, OPEN_YEAR, type OpenField } from '../../../query/open-end.js';
import { all, any, type Clause, EVERYTHING, NOTHING, not } from '../clause.js';

type Matching = (interval: Interval, match: Match) => Clause;

/** How to test one span, as it is stored. */
interface StoredSpan {
  matching: Matching;
  startsIn(interval: Interval): Clause;
  hasOpenEnd: Clause;
}

/** Tests a span that is still going on as if it ended on `today`. */
export function matchingAsOf(today: number, { matching, startsIn, hasOpenEnd }: StoredSpan): Matching {
  const isOpen = all(hasOpenEnd, startsIn({ from: null, to: toDay(OPEN_YEAR) - 1 }));
  const whileOpen: Matching = ({ from, to }, match) => {
    if (match === 'within') return to !== null && to < today ? NOTHING : startsIn({ from, to });
    if (from !== null && from > today) return startsIn({ from, to });
    return to === null ? EVERYTHING : startsIn({ from: null, to });
  };
  return (interval, match) => any(all(not(isOpen), matching(interval, match)), all(isOpen, whileOpen(interval, match)));
}

/** For a span's stored years, those that it covers on `today` if it is still going on. */
export function openYearsAsOf(today: number, field: OpenField): (start: number, end?: number) => Span | undefined {
  return (start, end) => (isOpenSpan(field, start, end) ? [start, Math.max(start, yearOf(today))] : undefined);
}
