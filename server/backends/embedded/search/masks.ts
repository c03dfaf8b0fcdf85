// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Filter } from '../../../query/filter.js';
import type { Column, Sets } from '../columns.js';
import type { Mask } from './bits.js';
import { dictionaryOf } from './dictionary.js';
import { firstPast } from './lookup.js';

export type FieldFilter = Extract<Filter, { op: 'exists' | 'in' | 'compare' | 'range' }>;

/** Which of a column's codes pass a test on its field. */
export function codeMask(column: Column, filter: FieldFilter): Mask {
  switch (filter.op) {
    case 'exists':
      return new Uint8Array(column.totals.length).fill(1, 1);
    case 'in':
      return setsWithAny(column, termMask(column, filter.values));
    case 'compare':
      return setsWithAny(column, numberMask(column, filter));
    case 'range':
      return setsWithAny(column, spanMask(column, filter));
  }
}

/** Which sets have a member that passes. */
export function setsWithAny({ starts, members }: Sets, passing: Mask): Mask {
  const mask = new Uint8Array(starts.length - 1);
  for (let code = 0; code < mask.length; code++) {
    let any = 0;
    for (let at = starts[code]!, end = starts[code + 1]!; at < end; at++) any |= passing[members[at]!]!;
    mask[code] = any;
  }
  return mask;
}

export function termMask(column: Column, values: string[]): Mask {
  const dictionary = dictionaryOf(column);
  const mask = new Uint8Array(dictionary.values.length);
  for (const place of values.map((value) => dictionary.placeOf(value))) if (place >= 0) mask[place] = 1;
  return mask;
}

function numberMask({ lows }: Column, filter: Extract<Filter, { op: 'compare' }>): Mask {
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = filter;
  const first = firstPast(lows.length, (place) => lows[place]! > gt && lows[place]! >= gte);
  const end = firstPast(lows.length, (place) => lows[place]! >= lt || lows[place]! > lte);
  return new Uint8Array(lows.length).fill(1, first, end);
}

function spanMask({ lows, highs }: Column, filter: Extract<Filter, { op: 'range' }>): Mask {
  const from = filter.from ?? -Infinity;
  const to = filter.to ?? Infinity;
  // To overlap, a span must end after `from` and start before `to`. To lie within, the other way about.
  const [late, early] = filter.match === 'overlap' ? [highs, lows] : [lows, highs];
  const mask = new Uint8Array(lows.length);
  for (let place = 0; place < mask.length; place++) if (late[place]! >= from && early[place]! <= to) mask[place] = 1;
  return mask;
}
