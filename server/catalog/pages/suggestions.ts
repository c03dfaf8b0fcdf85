import { FacetPlan, facetModels } from '../../facets/plan.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { SearchFilters } from '../../facets/search-filters.js';
import type { CountResult } from '../../query/counts.js';
import { type ScopedCountRequest, TEXT_TAG } from '../../query/query.js';
import type { Suggestion } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';

const LEAST_CHARACTERS = 2;
const MOST_SUGGESTIONS = 6;

/** Facet values that contain the search text. Picking one puts a filter in place of the text. */
export class SuggestionPlan {
  readonly requests: ScopedCountRequest[];
  readonly #plans: FacetPlan[];

  constructor(search: ReaderSearch, config: CatalogConfig, filters: SearchFilters) {
    const { state } = search;
    const { query } = state.settings;
    const facets =
      query.length < LEAST_CHARACTERS ? [] : [...config.facets.values()].filter(({ autocomplete }) => autocomplete);
    const withoutText = { ...search, state: state.withQuery('') };
    const browse = { sort: 'count', offset: 0, limit: MOST_SUGGESTIONS, contains: query } as const;
    this.#plans = facets.map((configured) => new FacetPlan(configured, withoutText, filters, browse));
    this.requests = this.#plans
      .flatMap(({ requests }) => requests)
      .map((request) => ({ ...request, exclude: [...request.exclude, TEXT_TAG] }));
  }

  async suggestions(results: readonly CountResult[]): Promise<Suggestion[]> {
    const models = await facetModels(this.#plans, results);
    return models
      .flatMap(({ title, items }) =>
        items.filter(({ selected, count }) => !selected && count).map((item) => ({ ...item, title })),
      )
      .sort((a, b) => (b.count ?? 0) - (a.count ?? 0))
      .slice(0, MOST_SUGGESTIONS);
  }
}
