import type { Bounds, Clause, EngineColumn } from '../engine/clause.js';
import { instantBounds } from './instants.js';

export type Json = Record<string, unknown>;

/** A clause in the query DSL that OpenSearch and Elasticsearch share. It needs no scripts. */
export function queryOf(clause: Clause): Json {
  switch (clause.op) {
    case 'all': {
      if (clause.clauses.length === 0) return { match_all: {} };
      const filter = clause.clauses.filter(({ op }) => op !== 'not').map(queryOf);
      return {
        bool: { filter, must_not: clause.clauses.flatMap((part) => (part.op === 'not' ? queryOf(part.clause) : [])) },
      };
    }
    case 'any':
      if (clause.clauses.length === 0) return { match_none: {} };
      return { bool: { should: clause.clauses.map(queryOf), minimum_should_match: 1 } };
    case 'not':
      return { bool: { must_not: queryOf(clause.clause) } };
    case 'child':
      return { nested: { path: clause.path, query: queryOf(clause.clause), score_mode: 'none' } };
    case 'exists':
      return { exists: { field: clause.column.name } };
    case 'in': {
      const { column, values } = clause;
      if (column.type !== 'date') return { terms: { [column.name]: values } };
      // Unlike a range, a term cannot say what format its date is in.
      return { bool: { should: values.map(Number).map((instant) => rangeOf(column, { gte: instant, lte: instant })) } };
    }
    case 'prefix':
      return { prefix: { [clause.column.name]: clause.text } };
    case 'contains':
      return { wildcard: { [clause.column.name]: `*${clause.text.replace(/[*?\\]/g, '\\$&')}*` } };
    case 'between':
      return rangeOf(clause.column, clause.bounds);
    case 'span':
      return rangeOf(clause.column, { gte: clause.gte, lte: clause.lte }, clause.relation);
    case 'words': {
      const fields = clause.columns.map(({ column, boost }) => `${column.name}^${boost}`);
      // With this one flag, no character but a space means anything.
      return {
        simple_query_string: { query: clause.words.join(' '), fields, flags: 'WHITESPACE', default_operator: 'and' },
      };
    }
    case 'raw':
      return clause.opensearch ?? {};
  }
}

function rangeOf({ name, type }: EngineColumn, bounds: Bounds, relation?: string): Json {
  return { range: { [name]: { ...(type.startsWith('date') ? instantBounds(bounds) : bounds), relation } } };
}
