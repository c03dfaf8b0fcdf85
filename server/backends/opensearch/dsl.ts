import { type Bonus, type Bounds, between, type Clause, canHold, type EngineColumn } from '../engine/clause.js';
import { instantBounds } from './instants.js';

export type Json = Record<string, unknown>;

/** A clause in the query DSL that OpenSearch and Elasticsearch share. It needs no scripts. */
export function queryOf(clause: Clause): Json {
  switch (clause.op) {
    case 'all': {
      if (clause.clauses.length === 0) return { match_all: {} };
      const wanted = clause.clauses.filter(({ op }) => op !== 'not');
      const must_not = clause.clauses.flatMap((part) => (part.op === 'not' ? queryOf(part.clause) : []));
      return { bool: { [wanted.some(isScored) ? 'must' : 'filter']: wanted.map(queryOf), must_not } };
    }
    case 'any':
      if (clause.clauses.length === 0) return { match_none: {} };
      return { bool: { should: clause.clauses.map(queryOf), minimum_should_match: 1 } };
    case 'not':
      return { bool: { must_not: queryOf(clause.clause) } };
    case 'child':
      return {
        nested: { path: clause.path, query: queryOf(clause.clause), score_mode: 'none', ignore_unmapped: true },
      };
    case 'exists':
      return { exists: { field: clause.column.name } };
    case 'in': {
      const { column, values } = clause;
      if (column.sharedLimits) return anyNumber(column, values);
      if (column.type !== 'date') return { terms: { [column.name]: values } };
      // Unlike a range, a term cannot say what format its date is in.
      return { bool: { should: values.map(Number).map((instant) => rangeOf(column, { gte: instant, lte: instant })) } };
    }
    case 'prefix':
      return { prefix: { [clause.column.name]: clause.text } };
    case 'contains':
      return { wildcard: { [clause.column.name]: `*${clause.text.replace(/[*?\\]/g, '\\$&')}*` } };
    case 'pattern':
      return { regexp: { [clause.column.name]: { value: clause.pattern, flags: 'INTERVAL' } } };
    case 'between':
      return clause.column.sharedLimits
        ? wideRange(clause.column, clause.bounds)
        : rangeOf(clause.column, clause.bounds);
    case 'span':
      return rangeOf(clause.column, { gte: clause.gte, lte: clause.lte }, clause.relation);
    case 'words': {
      const fields = clause.columns.map(({ column, boost }) => `${column.name}^${boost}`);
      // With this one flag, no character but a space means anything.
      const default_operator = clause.anyOne ? 'or' : 'and';
      return { simple_query_string: { query: clause.words.join(' '), fields, flags: 'WHITESPACE', default_operator } };
    }
    case 'dropped':
      return { match: { [clause.column.name]: { query: clause.word, operator: 'and', zero_terms_query: 'all' } } };
    case 'unscored':
      return { bool: { filter: queryOf(clause.clause) } };
    case 'native':
      return clause.query as Json;
    case 'phrase':
      return { match_phrase: { [clause.column.name]: { query: clause.text, slop: clause.slop, boost: clause.boost } } };
    case 'wordStart':
      // Unlike a prefix query, this one puts the text into the field's case.
      return { simple_query_string: { query: `${clause.text}*`, fields: [clause.column.name], flags: 'PREFIX' } };
    case 'near':
      // With a constant score, it takes every near word and not only the 50 nearest.
      return {
        fuzzy: { [clause.column.name]: { value: clause.word, fuzziness: clause.slips, rewrite: 'constant_score' } },
      };
    case 'ranked':
      return { bool: { must: queryOf(clause.clause), should: clause.bonuses.map(bonusOf) } };
    case 'raw':
      return clause.opensearch ?? {};
  }
}

function isScored(clause: Clause): boolean {
  return 'clauses' in clause
    ? clause.clauses.some(isScored)
    : ['words', 'phrase', 'native', 'ranked'].includes(clause.op);
}

function bonusOf({ clause, points }: Bonus): Json {
  return points ? { constant_score: { filter: queryOf(clause), boost: points } } : queryOf(clause);
}

/** An index refuses a number that its column cannot hold, unless the query is lenient. It then finds nothing there. */
function leniently({ name }: EngineColumn, query: string): Json {
  return { query_string: { query, default_field: name, lenient: true } };
}

function anyNumber(column: EngineColumn, values: string[]): Json {
  const shared = values.filter((value) => canHold({ ...column, limits: column.sharedLimits }, value));
  const others = values.filter((value) => !shared.includes(value)).map((value) => leniently(column, `"${value}"`));
  return { bool: { should: [{ terms: { [column.name]: shared } }, ...others] } };
}

function wideRange({ sharedLimits: limits, ...column }: EngineColumn, bounds: Bounds): Json {
  const [lowest, highest] = limits as readonly [number, number];
  const { gte, lte } = bounds;
  if ([gte, lte].every((end = 0) => end >= lowest && end <= highest)) return rangeOf(column, bounds);
  const shared = between(
    { ...column, limits },
    { gte: Math.max(gte ?? lowest, lowest), lte: Math.min(lte ?? highest, highest) },
  );
  return { bool: { should: [queryOf(shared), leniently(column, `[${gte ?? '*'} TO ${lte ?? '*'}]`)] } };
}

function rangeOf({ name, type }: EngineColumn, bounds: Bounds, relation?: string): Json {
  return { range: { [name]: { ...(type.startsWith('date') ? instantBounds(bounds) : bounds), relation } } };
}
