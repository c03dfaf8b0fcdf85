// "Closest fit first": the records with a span wholly inside the selection, then those with one inside it when it
// is widened a little, and so on. Steps need only filters, so every backend and every kind of field gives the same
// order. An exact measure would need arithmetic, which Solr does in single precision and OpenSearch only in scripts.
import { toDay, yearOf } from '../base/dates/calendar.js';
import { powerOfTen, withoutDust } from '../base/number.js';
import { union } from './bars/cut.js';
import type { RangeField } from './field.js';
import { anyOf, type Filter, type Interval } from './filter.js';
import type { TierSort } from './query.js';
import { REAL_LINE, valueLimits, WHOLE_LINE } from './scale.js';

/** How far each step widens the selection at both ends, in the selection's unit. */
const MARGINS = [0, 1, 2, 3, 5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 3000, 30_000];
/** More ranges than this are taken as one, from the first to the last, to stay within an engine's limit on clauses. */
const MOST_RANGES = 4;

/** Null if the selection has no end to fit. */
export function fitSort(field: RangeField, selection: Interval[]): TierSort | null {
  const ranges = fewOf(union(selection, field.type === 'decimal' ? REAL_LINE : WHOLE_LINE));
  if (ranges.every(({ from, to }) => from === null && to === null)) return null;
  const widen = widener(field, ranges);
  const inside = (interval: Interval): Filter => ({ op: 'range', field, match: 'within', ...interval });
  const tiers: Filter[] = [
    ...MARGINS.map((margin) => anyOf(ranges.map((range) => inside(widen(range, margin))))),
    { op: 'exists', field },
  ];
  const path = field.nested;
  return { tiers: path ? tiers.map((filter) => ({ op: 'nested', path, filter })) : tiers };
}

function fewOf(ranges: Interval[]): Interval[] {
  return ranges.length <= MOST_RANGES ? ranges : [{ from: ranges[0]?.from ?? null, to: ranges.at(-1)?.to ?? null }];
}

function widener(field: RangeField, ranges: Interval[]): (range: Interval, margin: number) => Interval {
  const [lowest, highest] = valueLimits(field);
  const within = (value: number): number => Math.max(lowest, Math.min(highest, value));
  const move = moverFor(field, ranges);
  return ({ from, to }, margin) => ({
    from: from === null ? null : within(move(from, -margin)),
    to: to === null ? null : within(move(to, margin)),
  });
}

/** The unit is a year for whole years, a day for other dates, and for numbers a power of ten that suits their range. */
function moverFor(field: RangeField, ranges: Interval[]): (end: number, units: number) => number {
  if (field.type !== 'date') {
    const unit = numberUnit(field, ranges);
    return (end, units) => (units === 0 ? end : withoutDust(end + units * unit));
  }
  const startsYear = (day: number): boolean => yearOf(day) !== yearOf(day - 1);
  const isInYears = ranges.every(
    ({ from, to }) => (from === null || startsYear(from)) && (to === null || startsYear(to + 1)),
  );
  if (!isInYears) return (day, days) => day + days;
  return (day, years) => (startsYear(day) ? toDay(yearOf(day) + years) : toDay(yearOf(day) + years + 1) - 1);
}

/** From a hundredth to a tenth of the distance between the outer ends, or of a lone end's from zero. */
function numberUnit({ type }: RangeField, ranges: Interval[]): number {
  const ends = ranges.flatMap(({ from, to }) => [from, to]).filter((end) => end !== null);
  const size = Math.max(...ends) - Math.min(...ends) || Math.abs(ends[0] ?? 0) || 1;
  const unit = powerOfTen(Math.floor(Math.log10(withoutDust(size))) - 1);
  return type === 'integer' ? Math.max(1, unit) : unit;
}
