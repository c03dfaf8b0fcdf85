import type { MessageKey } from '../base/locale/message.js';
import type { Problem, ReadContext } from '../facets/facet.js';
import { readSelections } from '../facets/read-selections.js';
import { type RouteAddress, writtenLength } from '../url/address-length.js';
import { readUrl } from '../url/read-url.js';
import { type SearchSettings, SearchState, type Selection } from '../url/search-state.js';
import type { CatalogConfig } from './options/resolve.js';

/** One value may hold so many nodes open at no cost, so that no single link to a deep node is refused. */
const FREE_HELD_OPEN = 12;
/** A refused page shows the rest of its search only up to this written length. */
export const LONGEST_ON_REFUSED_PAGE = 500;

export interface SearchReading {
  /** What the page shows: `allowed`, unless the page is refused and that is long. */
  state: SearchState;
  /** The search without whatever could not be read or was past a limit. */
  allowed: SearchState;
  /** By facet key. */
  problems: ReadonlyMap<string, Problem>;
  /** Why the search as a whole is refused: a limit that it is past, or a URL that cannot be taken apart. */
  refusals: string[];
  /** Whether any limit is passed, so that no search may run. */
  isRefused: boolean;
  fromForm: boolean;
}

export function readSearch(
  queryString: string,
  config: CatalogConfig,
  context: ReadContext,
  route?: RouteAddress,
): SearchReading {
  const { limits } = config.options;
  const refusals: string[] = [];
  const isOver = (amount: number, limit: number, message: MessageKey): boolean => {
    if (amount > limit) refusals.push(context.wording.t(message, { limit }));
    return amount > limit;
  };

  const sentLength = queryString.length + (route?.queryString.length ?? 0);
  const isSentTooLong = isOver(sentLength, limits.addressLength, 'addressLimit');
  const draft = readUrl(isSentTooLong ? '' : queryString, config.format);
  if (draft.isUnreadable) refusals.push(context.wording.t('badAddress'));
  const { selections, problems } = readSelections(draft, config.facets, context);
  if (isOver(filterCount(selections, config), limits.filters, 'filterLimit')) selections.clear();

  const settings = withoutDefaults({ ...draft.settings, extra: draft.extra }, config);
  if (isOver(settings.query?.length ?? 0, limits.queryLength, 'queryLimit')) settings.query = '';
  if (isOver(settings.size ?? 0, limits.pageSize, 'pageSizeLimit')) settings.size = undefined;
  if (isOver((settings.page ?? 1) * (settings.size ?? config.pageSizes[0]), limits.resultDepth, 'depthLimit'))
    settings.page = 1;

  const read = new SearchState(settings, selections);
  const length = writtenLength(read, config.format, route);
  const isTooLong = isSentTooLong || isOver(length, limits.addressLength, 'addressLimit');
  const isRefused = refusals.length > 0 || [...problems.values()].some(({ refused }) => refused);
  const allowed = isTooLong ? new SearchState() : read;
  return {
    state: isRefused && length > LONGEST_ON_REFUSED_PAGE ? new SearchState() : allowed,
    allowed,
    problems,
    refusals,
    isRefused,
    fromForm: draft.fromForm,
  };
}

/** Selected values, opened nodes, and the nodes that a selection holds open. */
function filterCount(selections: ReadonlyMap<string, Selection>, { facets }: CatalogConfig): number {
  let count = 0;
  for (const [key, { values, anyOf, open, missing }] of selections) {
    const held = facets.get(key)?.facet.heldOpen?.([...values, ...anyOf]) ?? [];
    const onlyHeld = held.filter((node) => !open.includes(node));
    count +=
      values.length + anyOf.length + open.length + Number(missing) + Math.max(0, onlyHeld.length - FREE_HELD_OPEN);
  }
  return count;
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
