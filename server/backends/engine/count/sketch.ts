// Listing a million distinct prices takes an engine seconds. An outline of where they lie is enough to choose the bars,
// which the engine then counts exactly.
import { decimalPlaces } from '../../../base/number.js';
import { any, between, type EngineColumn } from '../clause.js';
import { asWritten } from '../stored-numbers.js';
import { sum } from './binning.js';
import type { Counter } from './counter.js';
import type { Outline } from './hints.js';

const PERCENTS = [0.1, 1, 5, 10, 15, 20, 25, 30, 40, 50, 51, 60, 70, 75, 80, 85, 90, 95, 99, 99.9];
const SAMPLED_VALUES = 1_000;
const POINTS = 1_000;
// The most that `toFixed` takes.
const MOST_PLACES = 100;

/** Looks at a column of the whole index, once. */
export async function outlineOf(column: EngineColumn, counter: Counter): Promise<Outline> {
  const cuts = await counter.percentiles(column, PERCENTS);
  const at = (percent: number): number | undefined => cuts[PERCENTS.indexOf(percent)];
  // A hundredth of the records from each end and from the middle show how many digits the values have.
  const slices = [{ lte: at(1) }, { gte: at(50), lte: at(51) }, { gte: at(99) }];
  const sample = counter.narrow(any(...slices.map((bounds) => between(column, bounds))));
  const { buckets } = await sample.terms({ column, limit: SAMPLED_VALUES });
  const places = Math.max(0, ...buckets.map(({ value }) => decimalPlaces(Number(value))));
  return { cuts: [...new Set(cuts)], places: Math.min(places, MOST_PLACES) };
}

/** Stand-ins for a column's values, with its true lowest and highest. `records` is about how many have one. */
export async function sketch(
  column: EngineColumn,
  { cuts, places }: Outline,
  counter: Counter,
): Promise<{ points: number[]; records: number }> {
  const cells = [undefined, ...cuts].map((gte, place) => ({ gte, lt: cuts[place] }));
  const [ends, [leastPositive], counts] = await Promise.all([
    counter.extremes(column),
    // A logarithmic axis starts here.
    counter.narrow(between(column, { gt: 0 })).extremes(column),
    Promise.all(cells.map((cell) => counter.count(between(column, cell)))),
  ]);
  const records = sum(counts);
  if (records === 0) return { points: [], records };

  const [min, max] = ends.map((end) => asWritten(column, end)) as [number, number];
  const positive = leastPositive === undefined ? max : asWritten(column, leastPositive);
  const points = cells.flatMap(({ gte = min, lt = max }, place) => {
    const [from, to] = [Math.max(gte, min), Math.min(lt, max)];
    const length = Math.round((POINTS * (counts[place] as number)) / records);
    return Array.from({ length }, (_, at) => Number((from + ((to - from) * (at + 0.5)) / length).toFixed(places)));
  });
  const possible = points.filter((point) => point >= min && point <= max && (point <= 0 || point >= positive));
  return { points: [min, positive, max, ...possible], records };
}
