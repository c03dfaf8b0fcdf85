import type { Precision } from '../base/dates/period.js';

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
  /** What stands between the steps in a record, if not `>`. The nodes' values have `>` all the same. */
  separator?: string;
}

/** Decimal numbers, for comparing and sorting. */
export interface NumberField extends FieldBase {
  type: 'number';
}

/** Text to sort by, compared by code point after `naturalKey`. */
export interface SortTextField extends FieldBase {
  type: 'sortText';
}

/** Whole numbers, or spans of them from `name` to `endName`. Fractions are rounded down. */
export interface IntegerField extends FieldBase {
  type: 'integer';
  endName?: string;
}

/** Numbers just as they are, or spans of them from `name` to `endName`. */
export interface DecimalField extends FieldBase {
  type: 'decimal';
  endName?: string;
}

/** Periods, or spans of them from `name` to `endName`. Its intervals are in days, whatever the precision. */
export interface DateField extends FieldBase {
  type: 'date';
  endName?: string;
  timeZone: string;
  /** The finest bars wanted. It never coarsens a filter. */
  precision: Precision;
  /** Which spans are still going on; see open-end.ts. */
  openEnd?: 'marked' | 'missing';
}

/**
 * The instants of those dates that have a time of day, in epoch milliseconds. They decide between records that a
 * sort by date finds on the same day, where one with no time comes last.
 */
export interface SortTimeField extends FieldBase {
  type: 'sortTime';
  endName?: string;
  timeZone: string;
}

export function timesOf({ name, endName, nested, timeZone }: DateField): SortTimeField {
  return { type: 'sortTime', name, endName, nested, timeZone };
}

/** Whether a record has anything at all under a key, or has something there that cannot be read as that type. */
export type Flag = 'present' | 'notText' | 'notNumber' | 'notDate';

/**
 * A fact about what a record holds, which typed fields lose. It is only ever tested with `exists`.
 * A query may use one that the schema does not list, if the schema has another field of that name.
 */
export interface FlagField extends FieldBase {
  type: 'flag';
  flag: Flag;
}

export type RangeField = DateField | IntegerField | DecimalField;

export type Field = KeywordField | PathField | NumberField | SortTextField | SortTimeField | RangeField | FlagField;

export function isRangeField(field: Field): field is RangeField {
  return field.type === 'date' || field.type === 'integer' || field.type === 'decimal';
}

/** The same numbers with their fractions, or without. An index that has the one can stand in for the other. */
export function twinOf(field: Field): RangeField | undefined {
  if (field.type === 'integer') return { ...field, type: 'decimal' };
  return field.type === 'decimal' ? { ...field, type: 'integer' } : undefined;
}

/** Two fields with the same key hold the same values, so they share a column. */
export function fieldKey(field: Field): string {
  const endName = 'endName' in field ? field.endName : undefined;
  const timeZone = 'timeZone' in field ? field.timeZone : undefined;
  const type = field.type === 'flag' ? field.flag : field.type;
  const openEnd = field.type === 'date' && field.openEnd ? [field.openEnd] : [];
  const separator = field.type === 'path' && field.separator ? [field.separator] : [];
  return JSON.stringify([type, field.nested, field.name, endName, timeZone, ...openEnd, ...separator]);
}

/** A nested field's name from the top of the record: `contributors.role`. */
export function fullName(name: string, nested: string | undefined): string {
  return nested ? `${nested}.${name}` : name;
}

/** The keys that a field reads, in a record or in a nested object. */
export function keysOf(field: Field): string[] {
  return 'endName' in field && field.endName ? [field.name, field.endName] : [field.name];
}

export function fullNamesOf(field: Field): string[] {
  return keysOf(field).map((key) => fullName(key, field.nested));
}
