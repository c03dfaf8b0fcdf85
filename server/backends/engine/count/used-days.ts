import { type Days, needsDays } from '../../../query/histogram.js';
import type { HistogramRequest } from '../../../query/query.js';
import { DAYS, MONTHS, type Scale, YEARS } from '../../../query/scale.js';

type CountTouching = (intervals: Days[]) => Promise<number[]>;

/**
 * The first and last day of a short period that a span touches, or just their months where the plan needs no more.
 * The counts are often those of the bars, too. Any column can answer them, and pages in years never ask.
 */
export async function findUsedDays(request: HistogramRequest, period: Days, count: CountTouching): Promise<Days> {
  const months = await trim(period, YEARS, MONTHS, count);
  return needsDays(request, months) ? trim(months, MONTHS, DAYS, count) : months;
}

/** Cuts a period's first and last `whole` into parts, and drops the empty ones at either end. */
async function trim(period: Days, whole: Scale, part: Scale, count: CountTouching): Promise<Days> {
  const outer = new Set([whole.stepOf(period.from), whole.stepOf(period.to)]);
  const parts = [...outer].flatMap((step) => {
    const [first, past] = [part.stepOf(whole.startOf(step)), part.stepOf(whole.startOf(step + 1))];
    return Array.from({ length: past - first }, (_, at) => ({
      from: part.startOf(first + at),
      to: part.startOf(first + at + 1) - 1,
    }));
  });
  const counts = await count(parts);
  const used = parts.filter((_, place) => counts[place] !== 0);
  return { from: used[0]?.from ?? period.from, to: used.at(-1)?.to ?? period.to };
}
