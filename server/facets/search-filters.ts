import { allOf, anyOf, type Filter } from '../query/filter.js';
import { type ScopedCountRequest, TEXT_TAG } from '../query/query.js';
import { searchFor } from '../query/text-query.js';
import type { SearchClause, SearchState } from '../url/search-state.js';
import type { ConfiguredFacet } from './configure.js';
import type { FacetCount, Reader } from './facet.js';

const facetTag = (key: string): string => `facet:${key}`;
const excludedTag = (key: string): string => `without:${key}`;
const nestedTag = (path: string): string => `nested:${path}`;
const CLAUSES_TAG = 'clauses';

function clausesFilter(clauses: readonly SearchClause[]): Filter {
  const filtersFor = (wanted: SearchClause['op']): Filter[] =>
    clauses
      .filter(({ op }) => op === wanted)
      .map(({ query, fields, scope }) => ({ op: 'text', text: searchFor(query, { key: scope, fields }) }));
  const choices = filtersFor('should');
  return allOf([
    ...filtersFor('must'),
    ...filtersFor('must_not').map((filter): Filter => ({ op: 'not', filter })),
    ...(choices.length > 0 ? [anyOf(choices)] : []),
  ]);
}

/** The records that fail a facet's filter. In a nested facet, every one of their objects does. */
function lacking(filter: Filter, { nested }: ConfiguredFacet): Filter {
  return { op: 'not', filter: nested ? { op: 'nested', path: nested, filter } : filter };
}

/** The records with no value for a facet. */
function missingFilter(configured: ConfiguredFacet): Filter {
  const { field } = configured.facet;
  return lacking(field ? { op: 'exists', field } : anyOf([]), configured);
}

/** A search's filters, and which of them each facet's counts leave out. */
export class SearchFilters {
  /** By tag. */
  readonly filters: Record<string, Filter> = {};
  /** For each nested path, the conditions on one object, by facet key. */
  readonly #objectFilters = new Map<string, Map<string, Filter>>();
  readonly #facets: ReadonlyMap<string, ConfiguredFacet>;

  constructor(state: SearchState, facets: ReadonlyMap<string, ConfiguredFacet>, context: Reader) {
    this.#facets = facets;
    if (state.settings.clauses?.length) this.filters[CLAUSES_TAG] = clausesFilter(state.settings.clauses);
    for (const configured of facets.values()) {
      const { key, facet, nested } = configured;
      const selection = state.selection(key);
      const filtersOf = (values: readonly string[]): Filter[] => values.map((value) => facet.filter(value, context));
      const join = facet.combine === 'and' ? allOf : anyOf;
      const chosen = [
        ...filtersOf(selection.values),
        ...(selection.anyOf.length > 0 ? [anyOf(filtersOf(selection.anyOf))] : []),
      ];
      const ofRecord = [...(nested ? [] : chosen), ...(selection.missing ? [missingFilter(configured)] : [])];
      if (ofRecord.length > 0) this.filters[facetTag(key)] = join(ofRecord);
      // Every link keeps what is left out, so this filter applies to the facet's own counts too.
      if (selection.excluded.length > 0) {
        this.filters[excludedTag(key)] = lacking(anyOf(filtersOf(selection.excluded)), configured);
      }
      if (nested && chosen.length > 0) {
        this.#objectFilters.set(nested, (this.#objectFilters.get(nested) ?? new Map()).set(key, join(chosen)));
      }
    }
    for (const [path, byFacet] of this.#objectFilters) {
      this.filters[nestedTag(path)] = { op: 'nested', path, filter: allOf([...byFacet.values()]) };
    }
  }

  /** Applies every filter but the facet's own, and for a nested facet, the others of its path to the same object. */
  scope({ unfiltered, ...request }: FacetCount, configured: ConfiguredFacet): ScopedCountRequest {
    const { exclude, objects } = unfiltered
      ? { exclude: [...Object.keys(this.filters), TEXT_TAG], objects: [] }
      : this.#others(configured);
    const path = configured.nested;
    if (!path) return { ...request, exclude };
    if (request.type !== 'filters')
      return { ...request, exclude, objects: objects.length > 0 ? allOf(objects) : undefined };
    const filters = request.filters.map(
      (filter): Filter => ({ op: 'nested', path, filter: allOf([...objects, filter]) }),
    );
    return { type: 'filters', filters, exclude };
  }

  /** Counts the records that the facet's "no value" link finds. */
  missingRequest(configured: ConfiguredFacet): ScopedCountRequest {
    const { exclude, objects } = this.#others(configured);
    const path = configured.nested;
    const others: Filter[] = path && objects.length > 0 ? [{ op: 'nested', path, filter: allOf(objects) }] : [];
    return { type: 'filters', filters: [allOf([...others, missingFilter(configured)])], exclude };
  }

  #others({ key, facet, nested }: ConfiguredFacet): { exclude: string[]; objects: Filter[] } {
    const own = (facet.members ?? [key]).filter((member) => this.#facets.get(member)?.facet.combine !== 'and');
    const tags = [...own.map(facetTag), ...(nested ? [nestedTag(nested)] : [])];
    const objectFilters = [...(this.#objectFilters.get(nested ?? '') ?? [])];
    return {
      exclude: tags.filter((tag) => tag in this.filters),
      objects: objectFilters.filter(([member]) => !own.includes(member)).map(([, filter]) => filter),
    };
  }
}
