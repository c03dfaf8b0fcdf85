// Blacklight's advanced search: `clause[0][field]=title&clause[0][query]=maps&clause[0][op]=must`, or in its older
// plugin `search_field=advanced&title=maps&op=AND`.
import { readQuery } from './read-setting-params.js';
import type { Param, SearchClause } from './search-state.js';

/** What Blacklight's menu sends for no scope, and what its advanced form sends in the place of one. */
export const ALL_FIELDS = 'all_fields';
export const ADVANCED = 'advanced';

const CLAUSE_PARAM = /^clause\[(\d+)\]\[(field|query|op)\]$/;
const OPERATORS = new Map<string | undefined, SearchClause['op']>([
  ['should', 'should'],
  ['OR', 'should'],
  ['must_not', 'must_not'],
]);

type Row = Partial<Record<string, string>>;

/** Takes the clauses out of a URL's other parameters. Each of `namedScopes` is a parameter of the older form. */
export function takeClauses(
  params: readonly Param[],
  namedScopes: readonly string[],
): { clauses: SearchClause[]; rest: Param[] } {
  const rows = new Map<string, Row>();
  const others: Param[] = [];
  for (const [name, value] of params) {
    const [, place, part = ''] = CLAUSE_PARAM.exec(name) ?? [];
    if (place !== undefined) rows.set(place, { ...rows.get(place), [part]: value });
    else if (namedScopes.includes(name)) rows.set(name, { field: name, query: value });
    else others.push([name, value]);
  }
  if (rows.size === 0) return { clauses: [], rest: others };

  const usualOp = others.findLast(([name]) => name === 'op')?.[1];
  const clauses = Array.from(rows.values(), ({ field, query = '', op = usualOp }) => ({
    op: OPERATORS.get(op) ?? 'must',
    scope: field || undefined,
    query: readQuery(query),
  }));
  return {
    clauses: clauses.filter(({ query }) => query !== ''),
    rest: others.filter(([name]) => name !== 'op' && name !== 'commit'),
  };
}

export function clauseParams(clauses: readonly SearchClause[] = []): Param[] {
  return clauses.flatMap(({ op, scope = ALL_FIELDS, query }, place): Param[] => [
    [`clause[${place}][field]`, scope],
    [`clause[${place}][query]`, query],
    ...(op === 'must' ? [] : [[`clause[${place}][op]`, op] satisfies Param]),
  ]);
}
