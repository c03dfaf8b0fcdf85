import { toDay, yearOf } from '../../../base/dates/calendar.js';
import { dayInZone, startOfDayInZone } from '../../../base/dates/zone.js';
import { nextUp } from '../../../base/number.js';
import type { RangeField } from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import {
  all,
  any,
  type Bounds,
  between,
  type Clause,
  type EngineColumn,
  EVERYTHING,
  exists,
  NOTHING,
  not,
  span,
} from '../clause.js';
import type { FoundColumn } from '../engine.js';
import type { RangeAccess } from './layout.js';

/** Between a field's values (days, or numbers) and its column's (years, instants, or the same numbers). */
interface Conversion {
  /** Where the unit that holds this value starts. */
  floor(value: number): number;
  /** Where the first unit that starts at or after this value starts. */
  ceil(value: number): number;
  positionOf(stored: number): number;
}

const NUMBERS: Conversion = { floor: (value) => value, ceil: (value) => value, positionOf: Math.floor };
const DECIMALS: Conversion = { ...NUMBERS, positionOf: (stored) => stored };
const YEARS: Conversion = { floor: yearOf, ceil: (day) => yearOf(day - 1) + 1, positionOf: Math.floor };

/** Dates are clamped to these years, whose instants are still exact in a double. */
export const LAST_YEAR = 200_000;

function instants(timeZone: string): Conversion {
  const [first, last] = [toDay(-LAST_YEAR - 1), toDay(LAST_YEAR + 2)];
  const start = (day: number): number => startOfDayInZone(Math.max(first, Math.min(last, day)), timeZone);
  // An engine names a year by its first instant, which its own rules for the zone may put a little before ours.
  return { floor: start, ceil: start, positionOf: (instant) => yearOf(dayInZone(instant, timeZone) + 1) };
}

/** A range field over a column of points, a start and an end column, or a column of native ranges. */
export function foreignRange(field: RangeField, found: FoundColumn[], countsYears: boolean): RangeAccess {
  const [start, end] = found.map(({ column }) => column) as [EngineColumn, EngineColumn?];
  const timeZone = field.type === 'date' && start.type.startsWith('date') ? field.timeZone : undefined;
  const unit = timeZone ? instants(timeZone) : { date: YEARS, integer: NUMBERS, decimal: DECIMALS }[field.type];
  const after = (value: number): number => (field.type === 'decimal' ? nextUp(value) : value + 1);
  const boundsOf = ({ from, to }: Interval, match: Match): Bounds => {
    const [low, high] = match === 'within' ? [unit.ceil, unit.floor] : [unit.floor, unit.ceil];
    return { gte: from === null ? undefined : low(from), lt: to === null ? undefined : high(after(to)) };
  };

  const listing = found.every(({ countable, listsWithin }) => countable || listsWithin)
    ? { columns: found.map(({ column }) => column), yearsIn: timeZone, positionOf: unit.positionOf }
    : undefined;

  if (start.type.endsWith('Range')) {
    const covering = (interval: Interval): Clause => span(start, 'contains', boundsOf(interval, 'overlap'));
    return {
      matching: (interval, match) =>
        span(start, match === 'within' ? 'within' : 'intersects', boundsOf(interval, match)),
      source: { kind: 'filters', covering, listing },
    };
  }

  const matching = (interval: Interval, match: Match): Clause =>
    end ? pairMatching([start, end], boundsOf(interval, match), match) : between(start, boundsOf(interval, match));
  if (found.every(({ countable }) => countable) && (!timeZone || countsYears)) {
    return { matching, source: { kind: 'values', start, end, yearsIn: timeZone, positionOf: unit.positionOf } };
  }
  const covering = ({ from, to }: Interval): Clause =>
    all(matching({ from: null, to: from }, 'overlap'), matching({ from: to, to: null }, 'overlap'));
  const holdsFractions = field.type === 'decimal' && found.some(({ column }) => column.type === 'decimal');
  return { matching, source: { kind: 'filters', covering: end && covering, holdsFractions, listing } };
}

/** Asks of both columns alike, so it holds for ends in the wrong order and for a missing end too. */
function pairMatching(columns: EngineColumn[], { gte, lt }: Bounds, match: Match): Clause {
  const either = (bounds: Bounds): Clause => any(...columns.map((column) => between(column, bounds)));
  const hasValue = any(...columns.map(exists));
  if (match === 'within') {
    const tooEarly = gte === undefined ? NOTHING : either({ lt: gte });
    const tooLate = lt === undefined ? NOTHING : either({ gte: lt });
    return all(hasValue, not(tooEarly), not(tooLate));
  }
  if (gte === undefined && lt === undefined) return hasValue;
  return all(gte === undefined ? EVERYTHING : either({ gte }), lt === undefined ? EVERYTHING : either({ lt }));
}
