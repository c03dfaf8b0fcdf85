import { all, any, type Clause, type EngineColumn, exists, NOTHING, not, oneOf } from '../../backends/engine/clause.js';
import { foreignTree } from '../../backends/engine/layout/foreign-tree.js';
import { SetupError } from '../../base/errors.js';
import type { Field } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import { type Bounds, boundsOf, lenientRange, partsOf, type TypeOfField } from './bounds.js';

/** A filter as a clause on an index that we cannot inspect, and know only by what the host says of its fields. */
export function clauseOf(filter: Filter, typeOf: TypeOfField, engine: 'solr' | 'opensearch'): Clause {
  const inner = (part: Filter): Clause => clauseOf(part, typeOf, engine);
  const columnOf = (field: Field): EngineColumn => ({
    name: field.name,
    type: typeOf(field) ?? 'string',
    multiple: true,
  });
  switch (filter.op) {
    case 'all':
    case 'any':
      return (filter.op === 'all' ? all : any)(...filter.filters.map(inner));
    case 'not':
      return not(inner(filter.filter));
    case 'exists':
      return exists(columnOf(filter.field));
    case 'in': {
      const column = columnOf(filter.field);
      if (filter.field.type === 'path') return any(...filter.values.map(foreignTree(filter.field, column).has));
      return any(...filter.values.map((value) => equalTo(column, value)));
    }
    case 'compare': {
      const { gt, gte, lt, lte } = filter;
      return { op: 'between', column: { ...columnOf(filter.field), type: 'decimal' }, bounds: { gt, gte, lt, lte } };
    }
    case 'range':
      return within(columnOf(filter.field), boundsOf(filter, filter.field, typeOf(filter.field)));
    case 'raw':
      if (filter[engine]) return filter;
  }
  throw unwritable(filter, engine);
}

export function unwritable({ op }: Filter, language: string): SetupError {
  return new SetupError(
    `A facet has a "${op}" filter that cannot be written for ${language}. Use "where", or createCatalog.`,
  );
}

function within(column: EngineColumn, bounds: Bounds): Clause {
  const parts = partsOf(bounds, column.type === 'integer' ? 'integer' : 'decimal');
  return any(
    ...parts.map(
      (part): Clause =>
        part.isLenient ? lenientRange(column.name, part.bounds) : { op: 'between', column, bounds: part.bounds },
    ),
  );
}

function equalTo(column: EngineColumn, value: string): Clause {
  const clause = oneOf(column, [value]);
  if (clause === NOTHING || column.type !== 'integer') return clause;
  return within(column, { gte: Number(value), lte: Number(value) });
}
