import type { Reader } from '../facets/facet.js';
import { numbersIn } from '../facets/results.js';
import { SearchFilters } from '../facets/search-filters.js';
import { allOf, type Filter } from '../query/filter.js';
import { isBlank, NO_TEXT } from '../query/text-query.js';
import type { SearchState } from '../url/search-state.js';
import type { CatalogConfig } from './options/resolve.js';
import { type Ask, COUNTS_ONLY } from './run-search.js';
import { textOf } from './search-text.js';

/** How many records pass each filter, in one query. All are 0 when there is no answer. */
export async function countEach(filters: Filter[], ask: Ask): Promise<number[]> {
  if (filters.length === 0) return [];
  const answer = await ask({
    ...COUNTS_ONLY,
    text: NO_TEXT,
    filters: {},
    counts: [{ type: 'filters', filters, exclude: [] }],
  });
  return answer ? numbersIn(answer.counts[0]) : filters.map(() => 0);
}

/** The records that a search finds, by its words and its filters together. */
export function filterOf(state: SearchState, reader: Reader, config: CatalogConfig): Filter {
  const text = textOf(state, config);
  const filters = Object.values(new SearchFilters(state, config.facets, reader).filters);
  return allOf(isBlank(text) ? filters : [{ op: 'text', text }, ...filters]);
}
