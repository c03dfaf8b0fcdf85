import { fieldKey, type RangeField } from '../../../query/field.js';
import type { Match } from '../../../query/filter.js';
import { MAX_NUMBER, REAL_LINE, type Scale, scaleOf, WHOLE_LINE } from '../../../query/scale.js';
import { all, type Clause, not } from '../clause.js';
import { LAST_YEAR } from '../layout/foreign-range.js';
import type { RangeSource } from '../layout/layout.js';
import { type Counted, spreadOfEnds, sum, type UncheckedSpread } from './binning.js';
import type { Counter } from './counter.js';

/** A stretch of positions. */
interface Cell {
  from: number;
  to: number;
}

interface CountedCell extends Cell {
  starts: number;
  ends: number;
}

type Source = Extract<RangeSource, { kind: 'filters' }>;

// Fractions are told apart down to here.
const FINEST = 0.001;
const PARTS = 10;
const MOST_CELLS = 1_200;

/**
 * Finds a field's distribution with filters alone, for columns that an engine cannot list by year.
 * It counts cells, and divides those where a span starts or ends until each is one position. The cuts are remembered,
 * so later searches take one request, in which the stretches that were empty are still checked.
 */
export async function survey(
  field: RangeField,
  source: Source,
  match: Match,
  counter: Counter,
): Promise<UncheckedSpread> {
  const scale = scaleOf(field, source.holdsFractions ? FINEST : 1);
  const countCell = cellCounter(field, source, scale, counter);
  const limit = field.type === 'date' ? LAST_YEAR : MAX_NUMBER;
  const known = counter.hints.cuts.get(fieldKey(field)) ?? [-limit, limit + 1];
  let pending = cellsBetween(known);
  let found: CountedCell[] = [];
  while (pending.length > 0) {
    const counted = await Promise.all(pending.map(countCell));
    found = [...found, ...counted.filter(({ starts, ends }) => starts + ends > 0)].sort((a, b) => a.from - b.from);
    // With too many positions to tell apart, only the lowest and the highest are pinned down.
    const hasRoom = sum(found.map(({ from, to }) => Math.min(PARTS, to - from + 1))) <= MOST_CELLS;
    const toDivide = new Set(
      found.filter(({ from, to }, place) => from < to && (hasRoom || place === 0 || place === found.length - 1)),
    );
    found = found.filter((cell) => !toDivide.has(cell));
    pending = [...toDivide].flatMap(divide);
  }

  const cuts = [...new Set([...known, ...found.flatMap(({ from, to }) => [from, to + 1])])].sort((a, b) => a - b);
  if (cuts.length <= 2 * MOST_CELLS + 4) counter.hints.cuts.set(fieldKey(field), cuts);
  const side = (key: 'starts' | 'ends'): Counted =>
    found
      .filter((cell) => cell[key] > 0)
      .map((cell) => [source.holdsFractions ? scale.startOf(cell.from) : cell.from, cell[key]]);
  const tally = spreadOfEnds(side('starts'), side('ends'), match);
  return !source.holdsFractions && found.every(({ from, to }) => from === to)
    ? tally
    : { spread: { distribution: tally.spread.distribution }, entries: [] };
}

function cellCounter(
  field: RangeField,
  { covering, holdsFractions }: Source,
  { startOf }: Scale,
  counter: Counter,
): (cell: Cell) => Promise<CountedCell> {
  const { matching } = counter.layout.range(field);
  const { before } = holdsFractions ? REAL_LINE : WHOLE_LINE;
  const touching = (from: number, to: number): Clause =>
    matching({ from: startOf(from), to: before(startOf(to + 1)) }, 'overlap');
  return async ({ from, to }) => {
    const here = touching(from, to);
    if (covering && from === to) {
      const countWithout = (neighbour: number): Promise<number> =>
        counter.count(all(here, not(touching(neighbour, neighbour))));
      const [starts, ends] = await Promise.all([countWithout(from - 1), countWithout(to + 1)]);
      return { from, to, starts, ends };
    }
    const passesThrough = covering?.({ from: before(startOf(from)), to: startOf(to + 1) });
    const count = await counter.count(passesThrough ? all(here, not(passesThrough)) : here);
    return { from, to, starts: count, ends: count };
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
