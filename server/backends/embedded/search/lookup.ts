import { type Field, fieldKey } from '../../../query/field.js';
import type { Column, IndexColumns, Nest } from '../columns.js';

export function columnOf(columns: IndexColumns, field: Field): Column {
  return columns.fields.get(fieldKey(field)) ?? refuse(field);
}

export function orderOf(columns: IndexColumns, field: Field): Int32Array {
  return columns.textOrders.get(fieldKey(field)) ?? refuse(field);
}

function refuse({ name, type }: Field): never {
  throw new Error(`The query uses "${name}" as a ${type} field, which is not in the schema.`);
}

export function nestOf(columns: IndexColumns, path: string): Nest {
  const nest = columns.nests.get(path);
  if (!nest) throw new Error(`The query uses the nested path "${path}", which no field of the schema has.`);
  return nest;
}

/** Works something out from a part of an index when it is first wanted, once in each thread. */
export function derived<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, derive(key));
    return known.get(key) as Value;
  };
}

/** The first place from 0 to `length` that is past the point sought; `isPast` must never turn false again. */
export function firstPast(length: number, isPast: (place: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
