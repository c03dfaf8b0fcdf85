import type { Field } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import { all, any, between, type Clause, child, not, oneOf } from './clause.js';
import type { IndexLayout } from './layout/layout.js';
import { textClause } from './text.js';

export function clauseOf(filter: Filter, layout: IndexLayout): Clause {
  switch (filter.op) {
    case 'all':
    case 'any':
      return (filter.op === 'all' ? all : any)(...filter.filters.map((part) => clauseOf(part, layout)));
    case 'not':
      return not(clauseOf(filter.filter, layout));
    case 'nested': {
      const flat = flattened(filter.filter, layout);
      return flat ? clauseOf(flat, layout) : child(layout.path(filter.path), clauseOf(filter.filter, layout));
    }
    case 'id':
      return layout.id(filter.id);
    case 'text':
      return textClause(filter.text, layout);
    case 'exists':
      return layout.exists(filter.field);
    case 'in':
      return filter.field.type === 'path'
        ? any(...filter.values.map(layout.tree(filter.field).has))
        : oneOf(layout.column(filter.field), filter.values);
    case 'compare':
      return between(layout.column(filter.field), filter);
    case 'range':
      return layout.range(filter.field).matching(filter, filter.match);
    case 'raw':
      return filter;
  }
}

/** One test, or a choice of tests, passes for some object exactly when it passes for all their values together. */
function flattened(filter: Filter, layout: IndexLayout): Filter | undefined {
  if ('field' in filter) {
    const field = layout.flattened<Field>(filter.field);
    return field && ({ ...filter, field } as Filter);
  }
  if (!('filters' in filter) || (filter.op === 'all' && filter.filters.length !== 1)) return undefined;
  const filters = filter.filters.map((part) => flattened(part, layout));
  return filters.every((part) => part !== undefined) ? { op: 'any', filters } : undefined;
}
