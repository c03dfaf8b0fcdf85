import { optionError } from '../base/options/parse.js';
import { isRecord } from '../base/record.js';
import type { Field, Flag, FlagField } from './field.js';
import { anyOf, type Filter } from './filter.js';

const UNREADABLE: Partial<Record<Field['type'], Flag>> = { keyword: 'notText', number: 'notNumber', date: 'notDate' };

function flagOn({ name }: Field, flag: Flag): FlagField {
  return { type: 'flag', name, flag };
}

/** Every flag that `failClosed` may add to a condition on this field. */
export function flagsFor(field: Field): FlagField[] {
  const unreadable = UNREADABLE[field.type];
  return [flagOn(field, 'present'), ...(unreadable ? [flagOn(field, unreadable)] : [])];
}

/**
 * Makes a filter pass only the records that are sure to pass it. `exists` asks whether anything is written, readable or
 * not. A value that cannot be read fails a test, and might have passed it, so it fails the test's opposite too.
 */
export function failClosed(filter: Filter, isNegated = false): Filter {
  switch (filter.op) {
    case 'all':
    case 'any':
      return { op: filter.op, filters: filter.filters.map((part) => failClosed(part, isNegated)) };
    case 'not':
      return { op: 'not', filter: failClosed(filter.filter, !isNegated) };
    case 'exists':
      return { op: 'exists', field: flagOn(filter.field, 'present') };
    case 'in':
    case 'compare':
    case 'range': {
      const unreadable = UNREADABLE[filter.field.type];
      if (!isNegated || !unreadable) return filter;
      return anyOf([filter, { op: 'exists', field: flagOn(filter.field, unreadable) }]);
    }
    default:
      return filter;
  }
}

/** `lte: user?.clearance` with no user must not pass for a condition that has no upper bound. */
export function refuseUndefined(condition: unknown, path: string): void {
  if (!isRecord(condition) && !Array.isArray(condition)) return;
  for (const [key, part] of Object.entries(condition)) {
    if (part === undefined) throw optionError(`${path}.${key}`, 'it is undefined. Give it a value, or leave it out');
    refuseUndefined(part, `${path}.${key}`);
  }
}
