import { andThen } from '../base/and-then.js';
import type { SearchState } from '../url/search-state.js';
import type { ConfiguredFacet } from './configure.js';
import { elementId } from './element-id.js';
import type { FacetContext, FacetItem, Reader } from './facet.js';

/** A value that the reader has left out. */
export interface Exclusion {
  value: string;
  /** Says that it is left out, as in "Not painting". */
  label: string;
  /** The search with the value let back in. */
  lifted: SearchState;
}

export function exclusionsOf(
  { key, facet }: ConfiguredFacet,
  search: Reader & { state: SearchState },
): Exclusion[] | Promise<Exclusion[]> {
  const { state, wording } = search;
  const { excluded } = state.selection(key);
  const found = excluded.length > 0 ? facet.labels?.(excluded, search) : undefined;
  return andThen(found, (labels) =>
    excluded.map((value, index) => ({
      value,
      label: wording.t('excluded', { label: labels?.[index] ?? value }),
      lifted: state.withoutExcluded(key, value),
    })),
  );
}

/** The id of the link that leaves an item out. The link that lets it back in has the same, so focus moves to that. */
export function exclusionId(itemId: string): string {
  return `${itemId}-not`;
}

export function excludedItems(configured: ConfiguredFacet, context: FacetContext): FacetItem[] | Promise<FacetItem[]> {
  if (context.browse) return [];
  return andThen(exclusionsOf(configured, context), (exclusions) =>
    exclusions.map(({ value, label, lifted }) => ({
      id: exclusionId(elementId(`${context.id}-v`, value)),
      value,
      label,
      count: null,
      selected: true,
      href: context.url(lifted),
    })),
  );
}
