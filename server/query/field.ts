import type { Precision } from '../dates/period.js';

interface FieldBase {
  /** The key in a record (dots reach into objects), or the field's name in an engine. */
  name: string;
  /** The list of objects that holds this field, when filters must hold for the same object. */
  nested?: string;
}

/** Exact strings; a record may have several. */
export interface KeywordField extends FieldBase {
  type: 'keyword';
}

/** Places in a hierarchy. A record has the value of each of its nodes and of all their ancestors; see path.ts. */
export interface PathField extends FieldBase {
  type: 'path';
}

/** Decimal numbers, for comparing and sorting. */
export interface NumberField extends FieldBase {
  type: 'number';
}

/** Text to sort by, compared by code point after `sortKey`. */
export interface SortTextField extends FieldBase {
  type: 'sortText';
}

/** Whole numbers, or spans of them from `name` to `endName`. Fractions are rounded down. */
export interface IntegerField extends FieldBase {
  type: 'integer';
  endName?: string;
}

/** Periods, or spans of them from `name` to `endName`. Its intervals are in days, whatever the precision. */
export interface DateField extends FieldBase {
  type: 'date';
  endName?: string;
  timeZone: string;
  /** The finest bars wanted. It never coarsens a filter. */
  precision: Precision;
}

export type RangeField = DateField | IntegerField;

export type Field = KeywordField | PathField | NumberField | SortTextField | RangeField;

/** Two fields with the same key hold the same values, so they share a column. */
export function fieldKey(field: Field): string {
  const endName = 'endName' in field ? field.endName : undefined;
  const timeZone = field.type === 'date' ? field.timeZone : undefined;
  return JSON.stringify([field.type, field.nested, field.name, endName, timeZone]);
}
