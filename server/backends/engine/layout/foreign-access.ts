import { type Filter, flagsIn } from '../../../query/filter.js';
import type { IndexInfo } from '../engine.js';
import { exactColumn, reportProblems } from './foreign-columns.js';

/** Refuses a fixed filter that would show a record because the engine left a long value out of its index. */
export function checkHiding(filters: Filter[], index: IndexInfo): void {
  // Only the fixed filter has flags, and it has one beside each test that hides.
  const hiding = filters.filter((filter) => flagsIn([filter]).length > 0).flatMap((filter) => negatedTests(filter));
  reportProblems(hiding.flatMap((test) => problemOf(test, index) ?? []));
}

function negatedTests(filter: Filter, isNegated = false): Filter[] {
  if (filter.op === 'not') return negatedTests(filter.filter, !isNegated);
  if ('filters' in filter) return filter.filters.flatMap((part) => negatedTests(part, isNegated));
  return isNegated ? [filter] : [];
}

function problemOf(test: Filter, index: IndexInfo): string | undefined {
  if (!('field' in test)) return undefined;
  const { field } = test;
  const { longest, parent } = exactColumn(index, field.name) ?? {};
  if (longest === undefined) return undefined;
  const flag = field.type === 'flag' && !index.notesLongValues ? field.flag : undefined;
  const missesSome =
    (flag === 'present' && !parent) ||
    flag === 'notDate' ||
    (test.op === 'in' && test.values.some((value) => value.length > longest));
  if (!missesSome) return undefined;
  return (
    `The field "${field.name}" ignores values of over ${longest} characters (ignore_above), so fixedFilter would show ` +
    'records that it should hide. Test a field without that limit, or name the values that may be shown'
  );
}
