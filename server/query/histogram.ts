import type { Distribution } from './axis.js';
import { cutDetail, cutOverview } from './bars/cut.js';
import { type Days, dateRuler } from './bars/date-ruler.js';
import { numberRuler } from './bars/number-ruler.js';
import type { HistogramResult } from './counts.js';
import type { Interval } from './filter.js';
import type { HistogramRequest } from './query.js';
import { ROUND_NUMBERS } from './scale.js';

export { type Days, needsDays, shortPeriod } from './bars/date-ruler.js';
export { MAX_BARS } from './bars/ruler.js';

export interface HistogramPlan {
  extent: [number, number] | null;
  overview: Interval[];
  detail: Interval[];
}

/** What a plan needs to know that the distribution does not tell. */
export interface Findings {
  /** Whether any record of the index has a fraction, so that bars keep their manner whatever the search. */
  hasFractions?: boolean;
  /** The first and last day of the `shortPeriod` that a span touches. Without them, bars are years. */
  usedDays?: Days;
}

/** The intervals that a backend must count to answer a histogram request. */
export function planHistogram(
  request: HistogramRequest,
  distribution: Distribution,
  { hasFractions = false, usedDays }: Findings = {},
): HistogramPlan {
  const { field } = request;
  const ruler =
    field.type === 'date'
      ? dateRuler(request, field, distribution, usedDays)
      : numberRuler(request, distribution, hasFractions);
  if (!ruler) return { extent: null, overview: [], detail: [] };
  return { extent: ruler.extent, overview: cutOverview(request, ruler), detail: cutDetail(request, ruler) };
}

/** Joins a plan with the number of records in each of its intervals. */
export function countPlan(plan: HistogramPlan, count: (interval: Interval) => number): HistogramResult {
  const counted = (intervals: Interval[]): HistogramResult['overview'] =>
    intervals.map((interval) => ({ ...interval, count: count(interval) }));
  return { type: 'histogram', extent: plan.extent, overview: counted(plan.overview), detail: counted(plan.detail) };
}

/** Whether these bars are cut for fractions, as 10 to under 20, and not for days or whole numbers, as 10 to 19. */
export function areHalfOpen(bars: readonly Interval[]): boolean {
  return bars.some(({ from, to }) => !Number.isInteger(from ?? 0) || !Number.isInteger(to ?? 0));
}

/** Whether the bars go 1, 2, 5, 10. A logarithmic facet has even ones too, for a narrow selection or a host's buckets. */
export function areLogarithmic(bars: readonly Interval[]): boolean {
  const { stepOf } = ROUND_NUMBERS;
  const steps = bars.flatMap(({ from, to }) =>
    from === null || to === null ? [] : { first: stepOf(from), last: stepOf(to) },
  );
  return steps.every(({ first, last }, place) => first === last && first > (steps[place - 1]?.last ?? -Infinity));
}
