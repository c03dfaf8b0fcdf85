import type { Field, FlagField, KeywordField, NumberField, PathField, RangeField } from './field.js';
import type { TextQuery } from './text-query.js';

/**
 * Includes both ends; null is an open end. In days for a date field, and plain numbers for any other.
 * An end that is left out, as in `10..<20`, is given as the last double before it.
 */
export interface Interval {
  from: number | null;
  to: number | null;
}

/** Whether one of a record's spans must touch an interval, or lie wholly inside it. */
export type Match = 'overlap' | 'within';

/** A fragment in an engine's own language. It comes from the configuration, never from a reader. */
export interface RawFilter {
  op: 'raw';
  solr?: string;
  opensearch?: Record<string, unknown>;
}

/**
 * A condition on a record. A test on a field holds when any one of the field's values passes it.
 * Fields with `nested` appear only inside the `nested` filter of that path, which holds when one object passes.
 */
export type Filter =
  | { op: 'all'; filters: Filter[] }
  | { op: 'any'; filters: Filter[] }
  | { op: 'not'; filter: Filter }
  | { op: 'nested'; path: string; filter: Filter }
  | { op: 'id'; id: string }
  | { op: 'text'; text: TextQuery }
  | { op: 'exists'; field: Field }
  | { op: 'in'; field: KeywordField | PathField; values: string[] }
  | { op: 'compare'; field: NumberField; gt?: number; gte?: number; lt?: number; lte?: number }
  | ({ op: 'range'; field: RangeField; match: Match } & Interval)
  | RawFilter;

/** With no filters, everything passes. */
export function allOf(filters: Filter[]): Filter {
  return filters.length === 1 && filters[0] ? filters[0] : { op: 'all', filters };
}

/** With no filters, nothing passes. */
export function anyOf(filters: Filter[]): Filter {
  return filters.length === 1 && filters[0] ? filters[0] : { op: 'any', filters };
}

/** The filter and everything inside it. */
export function flatten(filter: Filter): Filter[] {
  if ('filters' in filter) return [filter, ...filter.filters.flatMap(flatten)];
  return 'filter' in filter ? [filter, ...flatten(filter.filter)] : [filter];
}

export function fieldsIn(filter: Filter): Field[] {
  return flatten(filter).flatMap((part) => ('field' in part ? [part.field] : []));
}

export function flagsIn(filters: Filter[]): FlagField[] {
  return filters.flatMap(fieldsIn).filter((field) => field.type === 'flag');
}
