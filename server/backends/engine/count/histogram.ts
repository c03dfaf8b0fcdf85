import { toDay, yearOf } from '../../../base/dates/calendar.js';
import type { Distribution } from '../../../query/axis.js';
import type { HistogramResult } from '../../../query/counts.js';
import { fieldKey, type RangeField } from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import { countPlan, planHistogram, shortPeriod } from '../../../query/histogram.js';
import type { HistogramRequest, IntervalsRequest } from '../../../query/query.js';
import { positionOf } from '../../../query/scale.js';
import type { Counter } from './counter.js';
import type { Hints } from './hints.js';
import { spreadOf } from './spread.js';
import { findUsedDays } from './used-days.js';

// How far past the closed end of an open selection the data may reach, in years: one for each width of detail bar.
const REACHES = [0, 1, 2, 30, 300, 3_000];

/** Bars are added up from the distribution. Those that cannot be are counted by the engine, at once if foreseen. */
export async function countHistogram(request: HistogramRequest, counter: Counter): Promise<HistogramResult> {
  const { field, match } = request;
  const { hints } = counter;
  const askEngine = rememberingCounter(field, counter);
  const isWhole = ({ from, to }: Interval): boolean =>
    field.type !== 'date' || ((from === null || isNewYear(from)) && (to === null || isNewYear(to + 1)));

  const hint = `${fieldKey(field)} ${match} ${Boolean(counter.objects)}`;
  const foreseesAll = request.boundaries !== undefined && !hints.binnable.get(hint);
  // Bars over fractions depend on how fine the values are.
  const foreseen = hints.fractional.has(fieldKey(field)) ? [] : foreseeBars(request);
  const early = foreseen.filter((bar) => foreseesAll || !isWhole(bar));
  const [{ distribution, count }] = await Promise.all([spreadOf(field, match, counter), askEngine(early, match)]);
  hints.binnable.set(hint, count !== undefined && hints.binnable.get(hint) !== false);
  noteFractions(field, distribution, hints);

  const period = shortPeriod(request, distribution);
  const plan = planHistogram(request, distribution, {
    hasFractions: hints.fractional.has(fieldKey(field)),
    usedDays: period && (await findUsedDays(request, period, (intervals) => askEngine(intervals, 'overlap'))),
  });
  const asked = [...plan.overview, ...plan.detail].filter((bar) => !count || !isWhole(bar));
  const answers = await askEngine(asked, match);
  const addUp = ({ from, to }: Interval): number =>
    count?.(from === null ? -Infinity : positionOf(field, from), to === null ? Infinity : positionOf(field, to)) ?? 0;
  return countPlan(plan, (bar) => answers[asked.indexOf(bar)] ?? addUp(bar));
}

const isNewYear = (day: number): boolean => toDay(yearOf(day)) === day;

export function noteFractions(field: RangeField, distribution: Distribution, { fractional }: Hints): void {
  if (field.type !== 'decimal' || fractional.has(fieldKey(field))) return;
  if ([...distribution].some(([position]) => !Number.isInteger(position))) fractional.add(fieldKey(field));
}

/** Asks the engine for no interval twice. */
function rememberingCounter(
  field: RangeField,
  counter: Counter,
): (intervals: Interval[], match: Match) => Promise<number[]> {
  const known = new Map<string, number>();
  return async (wanted, match) => {
    const keyOf = ({ from, to }: Interval): string => `${match} ${from}..${to}`;
    const unknown = wanted.filter((interval) => !known.has(keyOf(interval)));
    const intervals = [...new Map(unknown.map((interval) => [keyOf(interval), interval])).values()];
    const counts = await countIntervals({ type: 'intervals', field, match, intervals }, counter);
    for (const [place, interval] of intervals.entries()) known.set(keyOf(interval), counts[place] as number);
    return wanted.map((interval) => known.get(keyOf(interval)) as number);
  };
}

/** The bars of each plan that the data could lead to, as far as the request alone tells. */
function foreseeBars(request: HistogramRequest): Interval[] {
  const { field, selection, boundaries } = request;
  const ends = selection.flatMap(({ from, to }) => [from ?? [], to ?? []].flat()).map((end) => positionOf(field, end));
  const isOpen = selection.some(({ from, to }) => from === null || to === null);
  const around = (positions: number[], reach: number): [number, number][] => [
    [Math.min(...positions) - reach, 1],
    [Math.max(...positions) + reach, 1],
  ];
  if (boundaries) {
    const plans = [0, 1e5].map((reach) => planHistogram(request, around(boundaries, reach)));
    return plans.flatMap(({ overview, detail }) => [...overview, ...detail]);
  }
  if (ends.length === 0) return [];
  return (isOpen ? REACHES : [0]).flatMap((reach) => planHistogram(request, around(ends, reach)).detail);
}

export function countIntervals({ field, match, intervals }: IntervalsRequest, counter: Counter): Promise<number[]> {
  const { matching, source } = counter.layout.range(field);
  // An engine tests every record in scope against every interval, so it pays to narrow the scope to their hull first.
  const hull = {
    from: intervals.some(({ from }) => from === null) ? null : Math.min(...intervals.map(({ from }) => from ?? 0)),
    to: intervals.some(({ to }) => to === null) ? null : Math.max(...intervals.map(({ to }) => to ?? 0)),
  };
  // Not so for a column that is listed between bounds: its intervals are looked up in the index.
  const isLookedUp = source.kind === 'filters' && source.listing !== undefined;
  const among = intervals.length > 2 && !isLookedUp ? counter.narrow(matching(hull, 'overlap')) : counter;
  return Promise.all(intervals.map((interval) => among.count(matching(interval, match))));
}
