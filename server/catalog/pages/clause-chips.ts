import type { ReaderSearch } from '../../facets/reader-search.js';
import type { SearchClause, SearchState } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';
import { scopeOf } from '../search-text.js';

export interface NamedClause {
  title: string;
  label: string;
  /** The search without it. */
  lifted: SearchState;
}

/** An advanced search's clauses as a reader sees them. Those of which any will do are one, and go together. */
export function namedClauses({ state, wording }: ReaderSearch, config: CatalogConfig): NamedClause[] {
  const { clauses = [] } = state.settings;
  const titleOf = (clause: SearchClause): string =>
    wording.text(scopeOf(clause, config)?.label ?? wording.t('searchChip'));
  const without = (unwanted: SearchClause[]): SearchState =>
    state.with({ clauses: clauses.filter((clause) => !unwanted.includes(clause)) });
  const choices = clauses.filter(({ op }) => op === 'should');
  const named = clauses
    .filter((clause) => !choices.includes(clause))
    .map((clause) => ({
      title: titleOf(clause),
      label: clause.op === 'must' ? clause.query : wording.t('excluded', { label: clause.query }),
      lifted: without([clause]),
    }));
  const [first, ...others] = choices;
  if (!first) return named;
  const labels = others.map((clause) => wording.t('chip', { title: titleOf(clause), label: clause.query }));
  return [...named, { title: titleOf(first), label: [first.query, ...labels].join(' OR '), lifted: without(choices) }];
}
