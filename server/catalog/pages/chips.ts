import { elementId } from '../../facets/element-id.js';
import { exclusionsOf } from '../../facets/exclusions.js';
import { missingLabel } from '../../facets/model.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Chip, ChipsModel } from '../../render/page-models.js';
import type { SearchState } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';
import { scopeOf } from '../search-text.js';
import { namedClauses } from './clause-chips.js';

/** Hidden facets have chips too, or their filters could not be seen or removed. */
export async function chipsModel(search: ReaderSearch, config: CatalogConfig): Promise<ChipsModel> {
  const { state, wording, idPrefix } = search;
  const chip = (key: string | null, title: string, label: string, without: SearchState, value = ''): Chip => ({
    id: elementId(`${idPrefix}-chip`, JSON.stringify([key, value])),
    key,
    title,
    label,
    text: wording.t('chip', { title, label }),
    removeUrl: search.links.to(without),
  });
  const byFacet = [...config.facets.values()].map(async (configured) => {
    const { key, facet } = configured;
    const title = wording.text(configured.title);
    const values = state.selected(key);
    const labels = values.length > 0 ? await facet.labels?.(values, search) : undefined;
    const chips = values.map((value, index) =>
      chip(key, title, labels?.[index] ?? value, state.withoutValues(key, value), value),
    );
    for (const { value, label, lifted } of await exclusionsOf(configured, search)) {
      chips.push({ ...chip(`-${key}`, title, label, lifted, value), key, excluded: true });
    }
    if (!state.selection(key).missing) return chips;
    return [...chips, chip(key, title, missingLabel(configured, search), state.withSelection(key, { missing: false }))];
  });
  const { query } = state.settings;
  const queryTitle = wording.text(scopeOf(state.settings, config)?.label ?? wording.t('searchChip'));
  return {
    chips: [
      ...(query ? [chip(null, queryTitle, query, state.withQuery(''))] : []),
      ...namedClauses(search, config).map(({ title, label, lifted }, place) =>
        chip(null, title, label, lifted, `${place}`),
      ),
      ...(await Promise.all(byFacet)).flat(),
    ],
    startOverUrl: search.links.to(state.cleared()),
  };
}
