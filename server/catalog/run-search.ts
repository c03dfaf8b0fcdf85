import type { FacetModel } from '../facets/model.js';
import { FacetPlan, facetModels } from '../facets/plan.js';
import { SearchFilters } from '../facets/search-filters.js';
import type { Counts } from '../query/counts.js';
import type { Sort } from '../query/query.js';
import { linkedFields } from './pages/records.js';
import type { PageScene, Search } from './pages/scene.js';
import { type Suggestion, SuggestionPlan } from './pages/suggestions.js';

export interface SearchOutcome {
  /** Undefined when no search ran. */
  answer: Counts | undefined;
  facets: FacetModel[];
  suggestions: Suggestion[];
}

export function pageSize({ state, config }: PageScene): number {
  return state.settings.size ?? config.pageSizes[0];
}

function sortOf({ state: { settings }, config: { sorts } }: PageScene): Sort | null {
  const { sort } = sorts.find(({ key }) => key === settings.sort) ?? sorts[0];
  return sort && { ...sort, order: settings.order ?? sort.order };
}

/** The hits and every facet's counts, in one query. */
export async function runSearch(scene: PageScene, search: Search): Promise<SearchOutcome> {
  const { state, config } = scene;
  const filters = new SearchFilters(state, config.facets, scene);
  const plans = config.shownFacets.map((configured) => new FacetPlan(configured, scene, filters));
  const suggesting = new SuggestionPlan(scene, filters);
  const facetRequests = plans.flatMap(({ requests }) => requests);
  const answer = await search({
    text: state.settings.query,
    filters: filters.filters,
    sort: sortOf(scene),
    offset: (state.settings.page - 1) * pageSize(scene),
    limit: pageSize(scene),
    counts: [...facetRequests, ...suggesting.requests],
    hitValues: linkedFields(config.showFields, config),
  });
  const results = answer?.counts ?? [];
  const [facets, suggestions] = await Promise.all([
    facetModels(plans, results),
    suggesting.suggestions(results.slice(facetRequests.length)),
  ]);
  return { answer, facets, suggestions };
}
