import { isDeepStrictEqual } from 'node:util';
import type { ConfiguredFacet } from '../facets/configure.js';
import { joinsMissing } from '../facets/context.js';
import { type SearchSettings, SearchState, type Selection } from '../url/search-state.js';

type List = Exclude<keyof Selection, 'missing'>;

/** Makes to the search `onto` the change that leads from `from` to `to`. */
export function mergeSearches(
  [onto, from, to]: [SearchState, SearchState, SearchState],
  facets: ReadonlyMap<string, ConfiguredFacet>,
): SearchState {
  const names = Object.keys({ ...from.settings, ...to.settings }) as (keyof SearchSettings)[];
  const changed = names.filter((name) => !isDeepStrictEqual(from.settings[name], to.settings[name]));
  const settings = Object.fromEntries(changed.map((name) => [name, to.settings[name]]));
  const selections = [...facets].map(([key, configured]): [string, Selection] => [
    key,
    mergeSelections(onto.selection(key), from.selection(key), to.selection(key), configured),
  ]);
  return new SearchState({ ...onto.settings, page: 1, ...settings }, selections);
}

function mergeSelections(onto: Selection, from: Selection, to: Selection, configured: ConfiguredFacet): Selection {
  const addedTo = (list: List): string[] => to[list].filter((value) => !from[list].includes(value));
  const merged = (list: List): string[] => {
    const staying = onto[list].filter((value) => to[list].includes(value) || !from[list].includes(value));
    return [...new Set([...staying, ...addedTo(list)])];
  };
  const addsValue = addedTo('values').length > 0;
  // A range or a single value takes the place of what was there.
  const switches = configured.facet.combine === 'single' || !configured.isList;
  const kept = { excluded: merged('excluded'), open: merged('open') };
  if (switches && (addsValue || (to.missing && !from.missing))) return { ...to, ...kept };

  const keepsMissing = from.missing === to.missing && (!addsValue || joinsMissing(configured));
  return {
    values: merged('values'),
    anyOf: merged('anyOf'),
    ...kept,
    missing: keepsMissing ? onto.missing : to.missing,
  };
}
