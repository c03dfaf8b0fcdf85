import { ADVANCED, ALL_FIELDS, takeClauses } from '../url/advanced-search.js';
import type { SearchClause, SearchSettings } from '../url/search-state.js';
import type { CatalogConfig } from './options/resolve.js';
import { scopeOf } from './search-text.js';

type Settings = Partial<SearchSettings>;

/** Settles a URL's words: those of the box and those of an advanced search, each in a scope that the catalogue has. */
export function readWords(given: Settings, config: CatalogConfig): { settings: Settings; unknownScope?: string } {
  const { scopes } = config.options.search;
  const scopeParam = config.format.options.urlParamsMapping.scope;
  const isMark = ([name, value]: readonly string[]): boolean => name === scopeParam && value === ADVANCED;
  const { extra = [] } = given;
  const isAdvanced = !Object.hasOwn(scopes, ADVANCED) && (given.scope === ADVANCED || extra.some(isMark));
  const { clauses, rest } = takeClauses(extra, isAdvanced ? [ALL_FIELDS, ...Object.keys(scopes)] : []);

  let unknownScope: string | undefined;
  const known = (scope: string | undefined): Pick<SearchClause, 'scope' | 'fields'> => {
    const found = scopeOf({ scope }, config);
    if (!found && scope !== ALL_FIELDS) unknownScope ??= scope;
    return { scope: found?.key, fields: found?.fields };
  };
  // With no clause read, the words of an advanced search are in parameters that we do not know, and the reader is told.
  const isRead = isAdvanced && clauses.length > 0;
  const { scope } = known(isRead ? undefined : given.scope);
  const scoped = clauses.map((clause) => ({ ...clause, ...known(clause.scope) }));

  // The words in the box are ranked and marked, so a clause that can stand there does.
  const isOnlyChoice = scoped.filter(({ op }) => op === 'should').length === 1;
  const leading = given.query ? undefined : scoped.find(({ op }) => op === 'must' || (op === 'should' && isOnlyChoice));
  const others = scoped.filter((clause) => clause !== leading);
  const settings = {
    ...given,
    ...(leading ? { query: leading.query, scope: leading.scope } : { scope }),
    clauses: others.length > 0 ? others : undefined,
    extra: isRead ? rest.filter((param) => !isMark(param)) : rest,
  };
  return { settings, unknownScope };
}
