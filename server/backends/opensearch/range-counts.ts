// A `filters` aggregation tests each record against every filter, while a `range` aggregation finds the record's
// place among its ranges by halving. So many counts on one column of numbers go as the latter.
import { nextUp } from '../../base/number.js';
import type { Clause } from '../engine/clause.js';

export interface ColumnRange {
  field: string;
  from?: number;
  /** Left out of the range. */
  to?: number;
}

/** The clause as a range of a `range` aggregation, if that is sure to count the same records. */
export function asColumnRange(clause: Clause): ColumnRange | undefined {
  if (clause.op !== 'between' || !clause.column.hasNumberValues) return undefined;
  const { name, rounding } = clause.column;
  const { gt, gte, lt, lte } = clause.bounds;
  // Some versions round an aggregation's bounds to the column's floats, which would undo a step to the next double.
  if (typeof rounding === 'string' && (gt ?? lte) !== undefined) return undefined;
  return { field: name, from: gt === undefined ? gte : nextUp(gt), to: lte === undefined ? lt : nextUp(lte) };
}
