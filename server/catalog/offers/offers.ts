import { elementId } from '../../facets/element-id.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { OfferModel } from '../../render/page-models.js';
import type { SearchState } from '../../url/search-state.js';
import { countEach, filterOf } from '../count-searches.js';
import type { CatalogConfig } from '../options/resolve.js';
import type { Ask } from '../run-search.js';
import { liftedSearches } from './lifts.js';
import { findPeriod, withoutPeriod } from './period.js';

/** A search that the reader may prefer. */
export interface Alternative {
  label: string;
  state: SearchState;
}

export interface Offers {
  /** The same search, with the date among its words as a filter. */
  period?: OfferModel;
  /** For a search that finds nothing: the same, less one thing that narrows it. */
  lifts: OfferModel[];
}

/** Takes one query, and none when there is nothing to offer. */
export async function findOffers(
  total: number | undefined,
  search: ReaderSearch,
  config: CatalogConfig,
  ask: Ask,
): Promise<Offers> {
  const dated = await datedSearches(search, config);
  const { singly, together } = total === 0 ? await liftedSearches(search, config) : { singly: [], together: [] };
  const all = [...dated, ...singly, ...together];
  const counts = await countEach(
    all.map(({ state }) => filterOf(state, search, config)),
    ask,
  );
  const offersAmong = (alternatives: Alternative[]): OfferModel[] =>
    alternatives.flatMap((alternative) => {
      const { label, state } = alternative;
      const count = counts[all.indexOf(alternative)];
      const id = elementId(`${search.idPrefix}-offer`, label);
      return count ? [{ id, label, href: search.links.to(state), count }] : [];
    });
  const lifts = offersAmong(singly);
  return { period: offersAmong(dated)[0], lifts: lifts.length > 0 ? lifts : offersAmong(together) };
}

/** With the other words as they were typed, and then as they were rewritten. */
async function datedSearches(search: ReaderSearch, config: CatalogConfig): Promise<Alternative[]> {
  const { state, wording, rewrite } = search;
  const typed = rewrite?.typed ?? state.settings.query;
  const period = findPeriod(typed, search, config);
  if (!period) return [];
  const { key, facet, title } = period.facet;
  const [label = period.value] = (await facet.labels?.([period.value], search)) ?? [];
  const filter = wording.t('chip', { title: wording.text(title), label });
  const queries = new Set([typed, state.settings.query].map((query) => withoutPeriod(query, period)));
  return Array.from(queries, (text) => ({
    label: text ? wording.t('wordsWithFilter', { text, filter }) : filter,
    state: state.withQuery(text).withOnly(key, period.value),
  }));
}
