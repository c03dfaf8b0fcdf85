import { isDeepStrictEqual } from 'node:util';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { readSearch } from '../read-search.js';
import type { Visit } from './visit.js';

/**
 * The key of the facet whose link has just loaded this page. Without scripts, only the address that the reader came from
 * tells, since a search has one URL however it was reached.
 */
export function usedFacet({ request, config, home }: Visit, search: ReaderSearch): string | undefined {
  const referrer = request.get('Referer') ?? '';
  if (search.state.selections.size === 0 || !URL.canParse(referrer)) return undefined;
  const { pathname, search: query } = new URL(referrer);
  if (pathname.replace(/\/$/, '') !== home.replace(/\/$/, '')) return undefined;
  const [before, now] = [readSearch(query.slice(1), config, search).state, search.state];
  const changed = [...config.facets.keys()].filter(
    (key) => !isDeepStrictEqual(before.selection(key), now.selection(key)),
  );
  if (changed.length === 0 || before.settings.query !== now.settings.query) return undefined;
  const coversAll = ({ key, facet }: ConfiguredFacet): boolean =>
    changed.every((one) => one === key || facet.members?.includes(one));
  return config.shownFacets.find(coversAll)?.key;
}
