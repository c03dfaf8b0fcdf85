// An engine can count dates and ranges by year, but only between bounds: an endless span touches every year.
import type { EngineColumn } from '../clause.js';
import type { Listing } from '../layout/layout.js';
import type { Counted } from './binning.js';
import type { Counter } from './counter.js';

/** A stretch of positions. */
export interface Cell {
  from: number;
  to: number;
}

/** Positions in a row that the same number of records touch. */
interface Run extends Cell {
  count: number;
}

// Shorter runs hardly bear on the axis.
const LONG_RUN = 10;
const MOST_RUNS = 12;

/**
 * For each column, about how many records start or end at each position of a cell. The first and last position are
 * exact, and so are the counts of points. `countCovering` counts the records that span all of a stretch.
 */
export function listCell(
  cell: Cell,
  { columns, yearsIn, positionOf }: Listing,
  counter: Counter,
  countCovering: (stretch: Cell) => Promise<number>,
): Promise<Counted[]> {
  const list = async (column: EngineColumn): Promise<Counted> => {
    // One more at either end shows whether the spans there go on.
    const within = { from: cell.from - 1, to: cell.to + 1 };
    const touching = (await counter.allTerms({ column, yearsIn, within }))
      .map(({ value, count }): Counted[number] => [positionOf(Number(value)), count])
      .filter(([position]) => position >= within.from && position <= within.to)
      .sort(([a], [b]) => a - b);
    const ending = column.type.endsWith('Range') ? await withoutPassers(touching, cell, countCovering) : touching;
    return ending.filter(([position, count]) => position >= cell.from && position <= cell.to && count > 0);
  };
  return Promise.all(columns.map(list));
}

/** A long span is counted in each of its years, and would pass for as many records. It shows as a run. */
async function withoutPassers(
  touching: Counted,
  cell: Cell,
  countCovering: (stretch: Cell) => Promise<number>,
): Promise<Counted> {
  const length = ({ from, to }: Run): number => (from < cell.from || to > cell.to ? Infinity : to - from + 1);
  const runs = runsIn(touching)
    .filter((run) => run.from < run.to && length(run) >= LONG_RUN)
    .sort((a, b) => length(b) - length(a))
    .slice(0, MOST_RUNS);
  const passers = await Promise.all(runs.map(countCovering));
  const counts = new Map(touching);
  return touching.map(([position, count]) => {
    // Only as many can pass through a position as touch both its neighbours.
    const neighbours = [position - 1, position + 1].map((next) => counts.get(next) ?? 0);
    const passing = passers[runs.findIndex(({ from, to }) => position >= from && position <= to)] ?? 0;
    return [position, count - Math.min(passing, ...neighbours)];
  });
}

function runsIn(touching: Counted): Run[] {
  const runs: Run[] = [];
  for (const [position, count] of touching) {
    const last = runs.at(-1);
    if (last?.to === position - 1 && last.count === count) last.to = position;
    else runs.push({ from: position, to: position, count });
  }
  return runs;
}
