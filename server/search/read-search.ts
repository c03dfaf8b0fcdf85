import type { CatalogConfig } from '../config/resolve.js';
import type { Problem, ReadContext } from '../facets/facet.js';
import type { MessageKey } from '../locale/message.js';
import { readUrl } from '../state/read-url.js';
import { type SearchSettings, SearchState } from '../state/search-state.js';
import { readSelections } from './read-selections.js';

export interface SearchReading {
  /** Without whatever could not be read or was past a limit. */
  state: SearchState;
  /** By facet key. */
  problems: ReadonlyMap<string, Problem>;
  /** Why the search as a whole is refused: a limit that it is past, or a URL that cannot be taken apart. */
  refusals: string[];
  /** Whether any limit is passed, so that no search may run. */
  isRefused: boolean;
  fromForm: boolean;
}

export function readSearch(queryString: string, config: CatalogConfig, context: ReadContext): SearchReading {
  const { limits } = config.options;
  const refusals: string[] = [];
  const isOver = (amount: number, limit: number, message: MessageKey): boolean => {
    if (amount > limit) refusals.push(context.wording.t(message, { limit }));
    return amount > limit;
  };

  const draft = readUrl(
    isOver(queryString.length, limits.addressLength, 'addressLimit') ? '' : queryString,
    config.format,
  );
  if (draft.isUnreadable) refusals.push(context.wording.t('badAddress'));
  const { selections, problems } = readSelections(draft, config.facets, context);
  const filters = [...selections.values()].flatMap(({ values, anyOf, open, missing }) => [
    ...values,
    ...anyOf,
    ...open,
    ...(missing ? [''] : []),
  ]);
  if (isOver(filters.length, limits.filters, 'filterLimit')) selections.clear();

  const settings = withoutDefaults({ ...draft.settings, extra: draft.extra }, config);
  if (isOver(settings.query?.length ?? 0, limits.queryLength, 'queryLimit')) settings.query = '';
  if (isOver(settings.size ?? 0, limits.pageSize, 'pageSizeLimit')) settings.size = undefined;
  if (isOver((settings.page ?? 1) * (settings.size ?? config.pageSizes[0]), limits.resultDepth, 'depthLimit'))
    settings.page = 1;

  return {
    state: new SearchState(settings, selections),
    problems,
    refusals,
    isRefused: refusals.length > 0 || [...problems.values()].some(({ refused }) => refused),
    fromForm: draft.fromForm,
  };
}

/** One search has one URL, and a sort from another system's bookmark falls back to ours. */
function withoutDefaults(
  settings: Partial<SearchSettings>,
  { sorts, pageSizes, options }: CatalogConfig,
): Partial<SearchSettings> {
  const choice = sorts.find(({ key }) => key === settings.sort) ?? sorts[0];
  return {
    ...settings,
    sort: choice === sorts[0] ? undefined : choice.key,
    order: choice.sort && settings.order !== choice.sort.order ? settings.order : undefined,
    size: settings.size === pageSizes[0] ? undefined : settings.size,
    layout: settings.layout === options.layout ? undefined : settings.layout,
  };
}
