import type { MessageKey } from '../base/locale/message.js';
import type { Reader } from '../facets/facet.js';
import { readSelections } from '../facets/read-selections.js';
import type { ReaderSearch } from '../facets/reader-search.js';
import { lengthInPage, type RouteAddress, writtenLength } from '../url/address-length.js';
import { homePath, Links } from '../url/links.js';
import { readUrl } from '../url/read-url.js';
import { type SearchSettings, SearchState, type Selection } from '../url/search-state.js';
import type { CatalogConfig } from './options/resolve.js';
import { readWords } from './read-words.js';

/** One value may hold so many nodes open at no cost, so that no single link to a deep node is refused. */
const FREE_HELD_OPEN = 12;
/** A refused page repeats the rest of its search, and its path, only up to this written length. */
const LONGEST_ON_REFUSED_PAGE = 500;

const PLAIN_ROUTE: RouteAddress = { base: '', path: '', queryString: '' };

export function readSearch(
  queryString: string,
  config: CatalogConfig,
  reader: Reader,
  route = PLAIN_ROUTE,
): ReaderSearch {
  const { limits, idPrefix } = config.options;
  const reasons: string[] = [];
  const refuse = (message: MessageKey, limit: number): void => {
    reasons.push(reader.wording.t(message, { limit }));
  };

  const isSentTooLong = queryString.length + route.queryString.length > limits.addressLength;
  const draft = readUrl(isSentTooLong ? '' : queryString, config.format);
  if (draft.isUnreadable) reasons.push(reader.wording.t('badAddress'));
  const { selections, problems } = readSelections(draft, config.facets, reader);
  if (filterCount(selections, config) > limits.filters) {
    refuse('filterLimit', limits.filters);
    selections.clear();
  }

  const { settings: given, unknownScope } = readWords({ ...draft.settings, extra: draft.extra }, config);
  const unknownSort = config.sorts.some(({ key }) => key === given.sort) ? undefined : given.sort;
  const settings = withoutDefaults(given, config);
  const { query = '', clauses = [] } = settings;
  if ([query, ...clauses.map((clause) => clause.query)].join(' ').length > limits.queryLength) {
    refuse('queryLimit', limits.queryLength);
    Object.assign(settings, { query: '', clauses: undefined });
  }
  if ((settings.size ?? 0) > limits.pageSize) {
    refuse('pageSizeLimit', limits.pageSize);
    settings.size = undefined;
  }
  if ((settings.page ?? 1) * (settings.size ?? config.pageSizes[0]) > limits.resultDepth) {
    refuse('depthLimit', limits.resultDepth);
    settings.page = 1;
  }

  const state = new SearchState(settings, selections);
  const length = writtenLength(state, config.format, route);
  const isTooLong = isSentTooLong || length > limits.addressLength;
  if (isTooLong) refuse('addressLimit', limits.addressLength);

  const links = new Links(config.format, route.path, route.base);
  const search = { ...reader, state, problems, unknownScope, unknownSort, fromForm: draft.fromForm, links, idPrefix };
  const isRefused = reasons.length > 0 || [...problems.values()].some(({ refused }) => refused);
  if (!isRefused) return search;

  const allowed = isTooLong ? new SearchState() : state;
  const isPathLong = lengthInPage(route.path) > LONGEST_ON_REFUSED_PAGE;
  return {
    ...search,
    refusal: { reasons, allowed },
    state: length > LONGEST_ON_REFUSED_PAGE ? new SearchState() : allowed,
    links: isPathLong ? new Links(config.format, homePath(route.base), route.base) : links,
  };
}

/** Selected and excluded values, opened nodes, and the nodes that a selection holds open. */
function filterCount(selections: ReadonlyMap<string, Selection>, { facets }: CatalogConfig): number {
  let count = 0;
  for (const [key, { values, anyOf, excluded, open, missing }] of selections) {
    const held = facets.get(key)?.facet.heldOpen?.([...values, ...anyOf]) ?? [];
    const onlyHeld = held.filter((node) => !open.includes(node));
    count += values.length + anyOf.length + excluded.length + open.length + Number(missing);
    count += Math.max(0, onlyHeld.length - FREE_HELD_OPEN);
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
    asTyped: settings.query ? settings.asTyped : undefined,
    sort: choice === sorts[0] ? undefined : choice.key,
    order: choice.sort && settings.order !== choice.sort.order ? settings.order : undefined,
    size: settings.size === pageSizes[0] ? undefined : settings.size,
    layout: settings.layout === options.layout ? undefined : settings.layout,
  };
}
