import { formNames, type UrlFormat } from '../url/format.js';
import type { Param, SearchState } from '../url/search-state.js';
import { searchParams, writeUrl } from '../url/write-url.js';
import type { ConfiguredFacet } from './configure.js';
import { elementId } from './element-id.js';
import type { Browse, FacetContext, Problem, ReadContext } from './facet.js';

/** One reader's search, and where its links lead. */
export interface SearchScene extends ReadContext {
  state: SearchState;
  problems: ReadonlyMap<string, Problem>;
  format: UrlFormat;
  idPrefix: string;
  /** The path of the page that shows results. Empty for the current one, whatever a proxy calls it. */
  searchPath: string;
  /** The page that lists a facet's values under a search. `params` choose among them. */
  valuesUrl(key: string, state: SearchState, params: Param[]): string;
}

export const BROWSE_PARAMS = {
  page: 'facet.page',
  sort: 'facet.sort',
  initial: 'facet.prefix',
  contains: 'facet.query',
  parent: 'facet.parent',
} as const;

export function searchUrl(state: SearchState, { searchPath, format }: SearchScene): string {
  const queryString = writeUrl(state, format);
  return queryString ? `${searchPath}?${queryString}` : searchPath || '?';
}

export function facetContext(configured: ConfiguredFacet, scene: SearchScene, browse?: Browse): FacetContext {
  const { key } = configured;
  const { state, wording, format } = scene;
  const id = elementId(`${scene.idPrefix}-f`, key);
  const selected = state.selected(key);
  const url = (next: SearchState): string => searchUrl(next, scene);
  return {
    key,
    id,
    title: wording.text(configured.title),
    wording,
    now: scene.now,
    state,
    selected,
    problem: scene.problems.get(key),
    browse,
    url,
    item(value, label, count) {
      const isSelected = selected.includes(value);
      const href = url(isSelected ? state.withoutValues(key, value) : withValue(state, configured, value));
      return { id: elementId(`${id}-${browse ? 'b' : 'v'}`, value), value, label, count, selected: isSelected, href };
    },
    browseUrl: (of = {}) =>
      scene.valuesUrl(of.key ?? key, of.state ?? state, of.parent ? [[BROWSE_PARAMS.parent, of.parent]] : []),
    form: () => ({
      action: scene.searchPath,
      hidden: searchParams(state.withOnly(key), format),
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
  return (joinsMissing(configured) ? state : state.withSelection(key, { missing: false })).withValue(key, value);
}
