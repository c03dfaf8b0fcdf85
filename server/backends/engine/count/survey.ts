import { fieldKey, type RangeField } from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import { MAX_NUMBER, REAL_LINE, scaleOf, WHOLE_LINE } from '../../../query/scale.js';
import { all, type Clause, NOTHING, not } from '../clause.js';
import { LAST_YEAR } from '../layout/foreign-range.js';
import type { RangeSource } from '../layout/layout.js';
import { type Counted, spreadOfEnds, sum, type UncheckedSpread } from './binning.js';
import type { Counter } from './counter.js';
import { type Cell, listCell } from './listed-cell.js';

interface CountedCell extends Cell {
  starts: Counted;
  ends: Counted;
  /** Whether its positions are told apart. If not, all its records stand at its first. */
  isSettled: boolean;
}

type Source = Extract<RangeSource, { kind: 'filters' }>;

// Fractions are told apart down to here.
const FINEST = 0.001;
const PARTS = 10;
// How many cells one request may count. A filter on a column that can be listed costs far more than one on numbers.
const MOST_CELLS = { filtered: 1_200, listed: 70 };
const WIDEST_LISTED = 1_000;
// Most collections lie in here, and are then surveyed in one step.
const USUAL_YEARS = [1200, 2200];

/**
 * Finds the distribution of a field whose values an engine cannot just list. It counts cells, and divides those where
 * a span starts or ends until each is one position, or narrow enough to list. The cuts are remembered, so later
 * searches take one step, in which the stretches that were empty are still checked.
 */
export async function survey(
  field: RangeField,
  source: Source,
  match: Match,
  counter: Counter,
): Promise<UncheckedSpread> {
  const countCell = cellCounter(field, source, counter);
  const most = source.listing ? MOST_CELLS.listed : MOST_CELLS.filtered;
  const limit = field.type === 'date' ? LAST_YEAR : MAX_NUMBER;
  const known = counter.hints.cuts.get(fieldKey(field));
  let pending = cellsBetween(known ?? [-limit, ...(source.listing ? USUAL_YEARS : []), limit + 1]);
  let found: CountedCell[] = [];
  while (pending.length > 0) {
    const counted = await Promise.all(pending.map(countCell));
    found = [...found, ...counted.filter(({ starts, ends }) => starts.length + ends.length > 0)];
    found.sort((a, b) => a.from - b.from);
    // With too many positions to tell apart, only the lowest and the highest are pinned down.
    const hasRoom = sum(found.map((cell) => (cell.isSettled ? 1 : divide(cell).length))) <= most;
    const toDivide = new Set(
      found.filter(({ isSettled }, place) => !isSettled && (hasRoom || place === 0 || place === found.length - 1)),
    );
    found = found.filter((cell) => !toDivide.has(cell));
    pending = [...toDivide].flatMap(divide);
  }

  const learnt = found.flatMap((cell) => cutsAround(cell, known));
  const cuts = [...new Set([-limit, limit + 1, ...(known ?? []), ...learnt])].sort((a, b) => a - b);
  if (cuts.length <= 2 * most + 4) counter.hints.cuts.set(fieldKey(field), cuts);
  const side = (key: 'starts' | 'ends'): Counted => found.flatMap((cell) => cell[key]);
  const tally = spreadOfEnds(side('starts'), side('ends'), match);
  // A list tells which years spans touch, and not which of them are the same spans.
  const addsUp = !source.holdsFractions && !(source.listing && source.covering);
  return addsUp && found.every(({ isSettled }) => isSettled)
    ? tally
    : { spread: { distribution: tally.spread.distribution }, entries: [] };
}

/** A new cell is remembered without its empty ends. One that is known stays whole, as a search sees only part of it. */
function cutsAround({ from, to, starts, ends, isSettled }: CountedCell, known: number[] = []): number[] {
  if (!isSettled || from === to || (known.includes(from) && known.includes(to + 1))) return [from, to + 1];
  const positions = [...starts, ...ends].map(([position]) => position);
  return [Math.min(...positions), Math.max(...positions) + 1];
}

function cellCounter(field: RangeField, source: Source, counter: Counter): (cell: Cell) => Promise<CountedCell> {
  const { covering, holdsFractions, listing } = source;
  const { matching } = counter.layout.range(field);
  const { startOf } = scaleOf(field, holdsFractions ? FINEST : 1);
  const { before } = holdsFractions ? REAL_LINE : WHOLE_LINE;
  const touching = (from: number, to: number): Clause =>
    matching({ from: startOf(from), to: before(startOf(to + 1)) }, 'overlap');
  const spanning = ({ from, to }: Cell): Clause => {
    const interval: Interval = { from: before(startOf(from + 1)), to: startOf(to) };
    return covering?.(interval) ?? NOTHING;
  };
  const tally = async (position: number, clause: Clause): Promise<Counted> => {
    const count = await counter.count(clause);
    return count > 0 ? [[holdsFractions ? startOf(position) : position, count]] : [];
  };

  return async (cell) => {
    const { from, to } = cell;
    const here = touching(from, to);
    const endsHere = all(here, not(spanning({ from: from - 1, to: to + 1 })));
    if (listing && to - from < WIDEST_LISTED) {
      const among = counter.narrow(endsHere);
      const { openEndsAt: now = Infinity } = listing;
      const [[starts = [], ends = starts], openEnds] = await Promise.all([
        listCell(cell, listing, among, (run) => among.count(spanning(run))),
        now >= from && now <= to ? tally(now, all(touching(now, now), not(touching(now + 1, now + 1)))) : [],
      ]);
      return { from, to, starts, ends: [...ends, ...openEnds], isSettled: true };
    }
    const without = (neighbour: number): Clause => all(here, not(touching(neighbour, neighbour)));
    const sides = covering && from === to ? [without(from - 1), without(to + 1)] : [endsHere];
    const [starts = [], ends = starts] = await Promise.all(sides.map((side) => tally(from, side)));
    return { from, to, starts, ends, isSettled: from === to };
  };
}

function cellsBetween(cuts: number[]): Cell[] {
  return cuts.slice(1).map((next, place) => ({ from: cuts[place] as number, to: next - 1 }));
}

function divide({ from, to }: Cell): Cell[] {
  const width = Math.ceil((to - from + 1) / PARTS);
  const starts = Array.from({ length: PARTS }, (_, part) => from + part * width).filter((start) => start <= to);
  return cellsBetween([...starts, to + 1]);
}
