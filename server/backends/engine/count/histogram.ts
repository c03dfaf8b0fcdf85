import type { HistogramResult } from '../../../query/counts.js';
import { fieldKey } from '../../../query/field.js';
import type { Interval } from '../../../query/filter.js';
import { countPlan, planHistogram } from '../../../query/histogram.js';
import type { HistogramRequest, IntervalsRequest } from '../../../query/query.js';
import { scaleOf } from '../../../query/scale.js';
import type { Counter } from './counter.js';
import { spreadOf } from './spread.js';

// How far past the closed end of an open selection the data may reach, in years: one for each width of detail bar.
const REACHES = [0, 1, 2, 30, 300, 3_000];

const keyOf = ({ from, to }: Interval): string => `${from}..${to}`;

/** Bars are added up from the distribution. Those that cannot be are counted by the engine, at once if foreseen. */
export async function countHistogram(request: HistogramRequest, counter: Counter): Promise<HistogramResult> {
  const { field, match } = request;
  const counts = new Map<string, number>();
  const askEngine = async (candidates: Interval[]): Promise<void> => {
    const intervals = [...new Map(candidates.map((bar) => [keyOf(bar), bar])).values()].filter(
      (bar) => !counts.has(keyOf(bar)),
    );
    const numbers = await countIntervals({ type: 'intervals', field, match, intervals }, counter);
    for (const [place, bar] of intervals.entries()) counts.set(keyOf(bar), numbers[place] as number);
  };
  const { stepOf, startOf } = scaleOf(field);
  const isWhole = ({ from, to }: Interval): boolean =>
    (from === null || from === startOf(stepOf(from))) && (to === null || to + 1 === startOf(stepOf(to + 1)));

  const { binnable } = counter.hints;
  const hint = `${fieldKey(field)} ${match} ${Boolean(counter.objects)}`;
  const foreseesAll = request.boundaries !== undefined && !binnable.get(hint);
  const foreseen = foreseeBars(request).filter((bar) => foreseesAll || !isWhole(bar));
  const [{ distribution, count }] = await Promise.all([spreadOf(field, match, counter), askEngine(foreseen)]);
  binnable.set(hint, count !== undefined && binnable.get(hint) !== false);

  const plan = planHistogram(request, distribution);
  const bars = [...plan.overview, ...plan.detail];
  for (const bar of count ? bars.filter(isWhole) : []) {
    counts.set(
      keyOf(bar),
      count?.(bar.from === null ? -Infinity : stepOf(bar.from), bar.to === null ? Infinity : stepOf(bar.to)) ?? 0,
    );
  }
  await askEngine(bars);
  return countPlan(plan, (bar) => counts.get(keyOf(bar)) as number);
}

/** The bars of each plan that the data could lead to, as far as the request alone tells. */
function foreseeBars(request: HistogramRequest): Interval[] {
  const { field, selection, boundaries } = request;
  const { stepOf } = scaleOf(field);
  const ends = selection.flatMap(({ from, to }) => [from ?? [], to ?? []].flat()).map(stepOf);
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
  const { matching } = counter.layout.range(field);
  // An engine tests every record in scope against every interval, so it pays to narrow the scope to their hull first.
  const hull = {
    from: intervals.some(({ from }) => from === null) ? null : Math.min(...intervals.map(({ from }) => from ?? 0)),
    to: intervals.some(({ to }) => to === null) ? null : Math.max(...intervals.map(({ to }) => to ?? 0)),
  };
  const among = intervals.length > 2 ? counter.narrow(matching(hull, 'overlap')) : counter;
  return Promise.all(intervals.map((interval) => among.count(matching(interval, match))));
}
