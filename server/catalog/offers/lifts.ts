import type { ConfiguredFacet } from '../../facets/configure.js';
import { exclusionsOf } from '../../facets/exclusions.js';
import { missingLabel } from '../../facets/model.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { parseText, writeText } from '../../query/text-query.js';
import { isFiltering, type SearchState } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';
import { namedClauses } from '../pages/clause-chips.js';
import type { Alternative } from './offers.js';

/** Each is counted with all the other filters, so the work grows with the square of their number. */
const MOST_LIFTS = 16;

/** The search without each thing that narrows its words; and, for when no one of them is the cause, without any filter. */
export async function liftedSearches(
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<{ singly: Alternative[]; together: Alternative[] }> {
  const { state, wording } = search;
  const filtering = [...config.facets.values()].filter(({ key }) => isFiltering(state.selection(key)));
  const ofFacets = (await Promise.all(filtering.map((configured) => facetLifts(configured, search)))).flat();
  const ofClauses = namedClauses(search, config).map(({ title, label, lifted }) => ({
    label: wording.t('removeFilter', { filter: wording.t('chip', { title, label }) }),
    state: lifted,
  }));
  const unfiltered = state.with({ clauses: undefined }, []);
  return {
    singly: [...wordLifts(search), ...ofClauses, ...ofFacets].slice(0, MOST_LIFTS),
    together: state.hasFilters ? [{ label: wording.t('removeAllFilters'), state: unfiltered }] : [],
  };
}

function wordLifts({ state, wording }: ReaderSearch): Alternative[] {
  const { query, scope } = state.settings;
  const text = parseText(query);
  const lifts: Alternative[] = [];
  if (query && scope) lifts.push({ label: wording.t('searchAllFields'), state: state.with({ scope: undefined }) });
  if (text.excluded.length > 0) {
    const filter = writeText({ ...text, required: [] });
    const rest = writeText({ ...text, excluded: [] });
    lifts.push({ label: wording.t('removeFilter', { filter }), state: state.withQuery(rest) });
  }
  return lifts;
}

/** Where any of a facet's values will do, taking one away finds no more, so they go together. */
async function facetLifts(configured: ConfiguredFacet, search: ReaderSearch): Promise<Alternative[]> {
  const { key, facet } = configured;
  const { state, wording } = search;
  const { values, anyOf, missing } = state.selection(key);
  const selected = state.selected(key);
  const labels = (selected.length > 0 && (await facet.labels?.(selected, search))) || selected;
  const labelOf = (value: string): string => labels[selected.indexOf(value)] ?? value;
  const noValue = missing ? [missingLabel(configured, search)] : [];
  const lift = (names: string[], without: SearchState): Alternative[] => {
    const filter = wording.t('chip', { title: wording.text(configured.title), label: names.join(', ') });
    return names.length > 0 ? [{ label: wording.t('removeFilter', { filter }), state: without }] : [];
  };
  const exclusions = (await exclusionsOf(configured, search)).flatMap(({ label, lifted }) => lift([label], lifted));
  if (facet.combine !== 'and') return [...lift([...labels, ...noValue], state.withOnly(key)), ...exclusions];
  return [
    ...values.flatMap((value) => lift([labelOf(value)], state.withoutValues(key, value))),
    ...lift(anyOf.map(labelOf), state.withSelection(key, { anyOf: [] })),
    ...lift(noValue, state.withSelection(key, { missing: false })),
    ...exclusions,
  ];
}
