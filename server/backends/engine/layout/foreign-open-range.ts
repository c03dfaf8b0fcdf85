import { toDay, yearOf } from '../../../base/dates/calendar.js';
import type { Interval } from '../../../query/filter.js';
import { OPEN_YEAR, type OpenField, todayIn } from '../../../query/open-end.js';
import { valuesAt } from '../../../query/scale.js';
import { all, any, type Clause, exists, NOTHING, not } from '../clause.js';
import type { FoundColumn } from '../engine.js';
import { foreignRange } from './foreign-range.js';
import type { RangeAccess } from './layout.js';
import { matchingAsOf, openYearsAsOf } from './open-ends.js';

/** A start and an end column, where some spans are still going on. */
export function foreignOpenRange(
  field: OpenField,
  found: FoundColumn[],
  countsYears: boolean,
  now?: number,
): RangeAccess {
  const [start, end] = found as [FoundColumn, FoundColumn];
  const rangeOver = (...columns: FoundColumn[]): RangeAccess => foreignRange(field, columns, countsYears);
  const [starts, ends, stored] = [rangeOver(start), rangeOver(end), rangeOver(start, end)];
  const endsIn = (year: number): Clause => ends.matching(valuesAt(field, year, year), 'overlap');
  const hasOpenEnd = any(
    endsIn(OPEN_YEAR),
    all(endsIn(0), starts.matching({ from: toDay(1), to: null }, 'overlap')),
    field.openEnd === 'missing' ? not(exists(end.column)) : NOTHING,
  );
  const today = todayIn(field, now);
  // A column of years starts a span on 1 January, so the year in which an interval ends is early enough.
  const startsIn = ({ from, to }: Interval): Clause =>
    all(starts.matching({ from, to: null }, 'within'), starts.matching({ from: null, to }, 'overlap'));
  const matching = matchingAsOf(today, { matching: stored.matching, startsIn, hasOpenEnd });
  const covering = ({ from, to }: Interval): Clause =>
    all(matching({ from: null, to: from }, 'overlap'), matching({ from: to, to: null }, 'overlap'));
  const { source } = stored;
  const listing = source.kind === 'filters' ? source.listing : undefined;
  const toToday = listing && { ...listing, openEndsAt: yearOf(today) };
  return {
    matching,
    source: source.kind === 'filters' ? { kind: 'filters', covering, listing: toToday } : source,
    openYears: openYearsAsOf(today, field),
  };
}
