import type { UrlFormat } from './format.js';
import { parseParams, writeParams } from './query-string.js';
import type { SearchState } from './search-state.js';
import { writeUrl } from './write-url.js';

/** What a route's links carry beside the search. */
export interface RouteAddress {
  /** Where the catalogue is mounted. */
  base: string;
  /** The route's own parameters, as they were sent. */
  queryString: string;
  /** The path that its links lead to. */
  path: string;
}

/** The bytes that a text takes in an attribute, where `&` is `&amp;`, and a quote or an angle bracket is about as long. */
export function lengthInPage(text: string): number {
  return Buffer.byteLength(text) + 4 * (text.match(/[&'"<>]/g)?.length ?? 0);
}

/** What each link of a page repeats. Raw characters and short forms make it several times as long as what was sent. */
export function writtenLength(state: SearchState, format: UrlFormat, route: RouteAddress): number {
  const search = lengthInPage(writeUrl(state, format));
  return search + Math.max(lengthInPage(writeParams(parseParams(route.queryString))), lengthInPage(route.path));
}
