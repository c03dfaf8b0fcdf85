// Names for parts of the exported types, as any backend's author can make them.
import type { Field, Filter, Query } from '../surface.js';

export type FieldOf<Type extends Field['type']> = Extract<Field, { type: Type }>;
export type RangeField = FieldOf<'date' | 'integer' | 'decimal'>;
export type ListedField = FieldOf<'keyword' | 'path'>;

export type FilterOf<Op extends Filter['op']> = Extract<Filter, { op: Op }>;
export type Interval = Pick<FilterOf<'range'>, 'from' | 'to'>;

export type CountRequest = Query['counts'][number];
export type RequestOf<Type extends CountRequest['type']> = Extract<CountRequest, { type: Type }>;
export type TermsRequest = NonNullable<RequestOf<'terms'>['children']>;

export type Sort = NonNullable<Query['thenBy']>[number];
export type TextQuery = Query['text'];
export type Term = TextQuery['excluded'][number];

/** The keys that a field reads, in a row or in a nested object. */
export function keysOf(field: Field): string[] {
  return 'endName' in field && field.endName ? [field.name, field.endName] : [field.name];
}

/** The filters that have no others inside. */
export function leavesOf(filter: Filter): Filter[] {
  if ('filters' in filter) return filter.filters.flatMap(leavesOf);
  return 'filter' in filter ? leavesOf(filter.filter) : [filter];
}
