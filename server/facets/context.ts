import { ANY_VALUE, formNames } from '../url/format.js';
import { BROWSE_PARAMS } from '../url/links.js';
import type { SearchState } from '../url/search-state.js';
import { searchParams } from '../url/write-url.js';
import type { ConfiguredFacet } from './configure.js';
import { elementId } from './element-id.js';
import type { Browse, FacetContext } from './facet.js';
import type { ReaderSearch } from './reader-search.js';

export function facetContext(configured: ConfiguredFacet, search: ReaderSearch, browse?: Browse): FacetContext {
  const { key } = configured;
  const { state, wording, links } = search;
  const { format } = links;
  const id = elementId(`${search.idPrefix}-f`, key);
  const selected = state.selected(key);
  const url = (next: SearchState): string => links.to(next);
  return {
    key,
    id,
    title: wording.text(configured.title),
    wording,
    now: search.now,
    state,
    selected,
    problem: search.problems.get(key),
    browse,
    url,
    item(value, label, count) {
      const isSelected = selected.includes(value);
      const href = url(isSelected ? state.withoutValues(key, value) : withValue(state, configured, value));
      const canExclude = configured.facet.excludable && !isSelected && count !== 0 && value !== ANY_VALUE;
      return {
        id: elementId(`${id}-${browse ? 'b' : 'v'}`, value),
        value,
        label,
        count,
        selected: isSelected,
        href,
        excludeUrl: canExclude ? url(state.withExcluded(key, value)) : undefined,
      };
    },
    browseUrl: (of = {}) =>
      links.toValues(of.key ?? key, of.state ?? state, of.parent ? [[BROWSE_PARAMS.parent, of.parent]] : []),
    countUrl: links.toCount(key),
    form: ({ keepsSelection } = {}) => ({
      action: links.searchPath,
      hidden: searchParams(keepsSelection ? state.with({}) : state.withOnly(key), format),
      nameOf: (part) => `${formNames(format.options).filters}[${key}][${part}]`,
    }),
  };
}

/** Whether "no value" can be one alternative among the selected values. */
export function joinsMissing({ facet, nested }: ConfiguredFacet): boolean {
  return facet.combine === 'or' && nested === undefined;
}

function withValue(state: SearchState, configured: ConfiguredFacet, value: string): SearchState {
  const { key, facet } = configured;
  if (facet.combine === 'single') return state.withOnly(key, value);
  const dropsMissing = state.selection(key).missing && !joinsMissing(configured);
  return (dropsMissing ? state.withSelection(key, { missing: false }) : state).withValue(key, value);
}
