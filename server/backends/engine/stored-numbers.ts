// A float, half_float or scaled_float column rounds what it is given. We take each of its values for the shortest
// decimal that is stored so, which is most likely the one that was written: 9.99, and not 9.989999771118164.
import { nextDown, nextUp, shortestStoredAs, withoutNegativeZero } from '../../base/number.js';
import type { Bounds, EngineColumn } from './clause.js';

const MOST_FLOAT = 3.4028234663852886e38;
const MOST_HALF = 65_504;

const within = (most: number, value: number): number => Math.max(-most, Math.min(most, value));

function roundToHalf(value: number): number {
  // Ten bits follow the leading one, and no step is finer than 2 to the power of -24.
  const step = 2 ** Math.max(-24, Math.floor(Math.log2(Math.abs(value))) - 10);
  return Math.round(value / step) * step;
}

const FLOATS = {
  float: { store: (value: number) => Math.fround(within(MOST_FLOAT, value)), least: 2 ** -149 },
  half: { store: (value: number) => roundToHalf(within(MOST_HALF, value)), least: 2 ** -24 },
};

/** The number that a stored one stands for. */
export function asWritten({ rounding }: EngineColumn, stored: number): number {
  if (rounding === undefined) return stored;
  if (typeof rounding === 'number') return withoutNegativeZero(Math.round(stored * rounding) / rounding);
  return shortestStoredAs(stored, FLOATS[rounding].store);
}

/** Bounds on the written numbers, one a side, as bounds on the stored ones that no engine's rounding can move. */
export function storedBounds(column: EngineColumn, bounds: Bounds): Bounds {
  const { rounding } = column;
  if (rounding === undefined) return aroundZero(bounds, Number.MIN_VALUE);
  const from = bounds.gt === undefined ? bounds.gte : nextUp(bounds.gt);
  const to = bounds.lt === undefined ? bounds.lte : nextDown(bounds.lt);
  if (typeof rounding === 'number') return scaledBounds(from, to, rounding);

  const { store, least } = FLOATS[rounding];
  const stored: Bounds = {};
  if (from !== undefined) stored[asWritten(column, from) >= from ? 'gte' : 'gt'] = store(from);
  if (to !== undefined) stored[asWritten(column, to) <= to ? 'lte' : 'lt'] = store(to);
  return aroundZero(stored, least);
}

/** A quarter of a step outside the first and last step that pass, whether the engine rounds inwards or to the nearest. */
function scaledBounds(from: number | undefined, to: number | undefined, factor: number): Bounds {
  const stepAt = (value: number, direction: 1 | -1): number => {
    const nearest = Math.round(value * factor);
    return Math.sign(value - nearest / factor) === direction ? nearest + direction : nearest;
  };
  return {
    gte: from === undefined ? undefined : (stepAt(from, 1) - 0.25) / factor,
    lte: to === undefined ? undefined : (stepAt(to, -1) + 0.25) / factor,
  };
}

/** Lucene puts -0 below 0. Going by the last number before both keeps them together. */
function aroundZero({ gt, gte, lt, lte }: Bounds, least: number): Bounds {
  return { ...(gte === 0 ? { gt: -least } : { gt, gte }), ...(lt === 0 ? { lte: -least } : { lt, lte }) };
}
