import type { CountResult } from '../query/counts.js';
import type { ScopedCountRequest } from '../query/query.js';
import type { ConfiguredFacet } from './configure.js';
import { facetContext } from './context.js';
import { excludedItems } from './exclusions.js';
import type { Browse, FacetContext } from './facet.js';
import { type FacetModel, facetModel } from './model.js';
import type { ReaderSearch } from './reader-search.js';
import { numbersIn } from './results.js';
import type { SearchFilters } from './search-filters.js';

/** One facet's share of a query: what it asks, and what it makes of the answers. */
export class FacetPlan {
  readonly requests: ScopedCountRequest[];
  readonly #names: string[];
  readonly #configured: ConfiguredFacet;
  readonly #context: FacetContext;
  readonly #search: ReaderSearch;

  constructor(configured: ConfiguredFacet, search: ReaderSearch, filters: SearchFilters, browse?: Browse) {
    this.#configured = configured;
    this.#search = search;
    this.#context = facetContext(configured, search, browse);
    const counts = configured.facet.counts(this.#context);
    this.#names = Object.keys(counts);
    this.requests = Object.values(counts).map((request) => filters.scope(request, configured));
    if (configured.missing && !browse) this.requests.push(filters.missingRequest(configured));
  }

  /** `results` answer `requests`, in order. With none, the facet shows its selection alone. */
  async model(results: readonly CountResult[]): Promise<FacetModel> {
    const named = Object.fromEntries(this.#names.slice(0, results.length).map((name, index) => [name, results[index]]));
    const view = await this.#configured.facet.view(named, this.#context);
    const [missing = null] = numbersIn(results[this.#names.length]);
    const model = facetModel(this.#configured, this.#context, view, missing, this.#search.links.format.options);
    model.excluded = await excludedItems(this.#configured, this.#context);
    return model;
  }
}

/** Gives each plan its own answers out of those to all their requests. */
export function facetModels(plans: readonly FacetPlan[], results: readonly CountResult[]): Promise<FacetModel[]> {
  const rest = [...results];
  return Promise.all(plans.map((plan) => plan.model(rest.splice(0, plan.requests.length))));
}
