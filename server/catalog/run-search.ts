import type { FacetModel } from '../facets/model.js';
import { FacetPlan, facetModels } from '../facets/plan.js';
import type { ReaderSearch } from '../facets/reader-search.js';
import { SearchFilters } from '../facets/search-filters.js';
import type { Counts } from '../query/counts.js';
import type { Query } from '../query/query.js';
import type { Suggestion } from '../render/page-models.js';
import type { CatalogConfig } from './options/resolve.js';
import { linkedFields } from './pages/fields.js';
import { SuggestionPlan } from './pages/suggestions.js';
import { orderOf } from './search-sort.js';
import { textOf } from './search-text.js';

/** Runs a query under the integrator's fixed filter. Resolves with nothing when no search may or can run. */
export type Ask = (query: Query) => Promise<Counts | undefined>;

export const COUNTS_ONLY = { sort: null, offset: 0, limit: 0 };

export interface SearchOutcome {
  /** Undefined when no search ran. */
  answer: Counts | undefined;
  facets: FacetModel[];
  suggestions: Suggestion[];
}

/** A search that is then rewritten never needs its facets' models. */
interface AnsweredSearch extends Omit<SearchOutcome, 'facets'> {
  facetModels(): Promise<FacetModel[]>;
}

export function pageSize({ state }: ReaderSearch, config: CatalogConfig): number {
  return state.settings.size ?? config.pageSizes[0];
}

/** The last page of so many results that the limits let a reader reach. */
export function lastPageOf(total: number, search: ReaderSearch, config: CatalogConfig): number {
  const size = pageSize(search, config);
  return Math.min(Math.ceil(total / size), Math.floor(config.options.limits.resultDepth / size));
}

/** Some of a search's results, in its order, with no counts. */
export function hitsQuery(search: ReaderSearch, config: CatalogConfig, offset: number, limit: number): Query {
  const { state } = search;
  const { filters } = new SearchFilters(state, config.facets, search);
  return { text: textOf(state, config), filters, ...orderOf(search, config), offset, limit, counts: [] };
}

/** The hits and every facet's counts, in one query. */
export async function runSearch(search: ReaderSearch, config: CatalogConfig, ask: Ask): Promise<AnsweredSearch> {
  const { state } = search;
  const filters = new SearchFilters(state, config.facets, search);
  const plans = config.shownFacets.map((configured) => new FacetPlan(configured, search, filters));
  const suggesting = new SuggestionPlan(search, config, filters);
  const facetRequests = plans.flatMap(({ requests }) => requests);
  const answer = await ask({
    text: textOf(state, config),
    filters: filters.filters,
    ...orderOf(search, config),
    offset: (state.settings.page - 1) * pageSize(search, config),
    limit: pageSize(search, config),
    counts: [...facetRequests, ...suggesting.requests],
    hitValues: linkedFields(config.showFields, config),
  });
  const results = answer?.counts ?? [];
  const suggestions = await suggesting.suggestions(results.slice(facetRequests.length));
  return { answer, suggestions, facetModels: () => facetModels(plans, results) };
}
