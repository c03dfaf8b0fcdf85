import type { Interval } from '../query-parts.js';
import type { Statement } from '../sql.js';

export type Side = 'first' | 'last';
export type Comparison = '<' | '<=' | '>=' | '>';

/** One value of a range field: a number, or the days since 1970 that a date covers. It may itself be a range. */
export interface Point {
  /** A number, which may be infinite. NULL if there is no value that can be read. */
  end(side: Side): string;
  exists(): string;
  /** The same as comparing `end`, written so that an index can serve. Days are only compared by `<=` and `>=`. */
  compare(side: Side, comparison: Comparison, bound: number): string;
  /** A quicker or finer way to sort. Two points with the same `unit` can be compared by it. */
  order?: { unit: string; key(): string };
  /** The time that decides between dates of one day, where `order` does not. */
  instant?(): string;
  /** A test that holds whenever the point touches an interval, and that an index on a range can serve. */
  mayTouch?(interval: Interval): string;
}

/** A point that is known only by its ends. */
export function pointOf(statement: Statement, end: Point['end']): Point {
  return {
    end,
    exists: () => `${end('first')} IS NOT NULL`,
    compare: (side, comparison, bound) => `${end(side)} ${comparison} ${statement.value(bound, 'float8')}`,
  };
}

/** The lowest or highest of these that is not NULL. */
export function outermost(side: Side, values: string[]): string {
  return values.length > 1 ? `${side === 'first' ? 'least' : 'greatest'}(${values.join(', ')})` : (values[0] as string);
}
