import type { UrlFormat } from './format.js';
import { encodeText, writeParams } from './query-string.js';
import type { Param, SearchState } from './search-state.js';
import { urlWriter } from './write-url.js';

/** Names the page that a facet's links should lead to, when that is not the catalogue's own. */
export const PATH_PARAM = 'facet.path';

/** These choose among the values on a facet's own page. */
export const BROWSE_PARAMS = {
  page: 'facet.page',
  sort: 'facet.sort',
  initial: 'facet.prefix',
  contains: 'facet.query',
  parent: 'facet.parent',
} as const;

/** A catalogue's first page. `base` is where it is mounted, with no slash at the end. */
export function homePath(base: string): string {
  return base || '/';
}

/** Writes the addresses that one page's links lead to. */
export class Links {
  readonly format: UrlFormat;
  /** The path of the page that shows results. Empty for the current one, whatever a proxy calls it. */
  readonly searchPath: string;
  /** Where the catalogue is mounted, with no slash at the end. */
  readonly base: string;
  readonly home: string;
  readonly #hasRoutes: boolean;
  readonly #write: (state: SearchState) => string;

  /** A host's own search has no `base`. */
  constructor(format: UrlFormat, searchPath: string, base?: string) {
    this.format = format;
    this.searchPath = searchPath;
    this.base = base ?? '';
    this.home = homePath(this.base);
    this.#hasRoutes = base !== undefined;
    this.#write = urlWriter(format);
  }

  /** A search, on the page of results or on another. */
  to(state: SearchState, path = this.searchPath): string {
    const queryString = this.#write(state);
    // An empty address would keep the current page's query.
    return queryString ? `${path}?${queryString}` : path || '?';
  }

  /** Where a facet's form can ask how many results it would give. */
  toCount(key: string): string | undefined {
    return this.#hasRoutes ? `${this.base}/facets/${encodeText(key)}/count` : undefined;
  }

  /** The page that lists a facet's values under a search. `params` choose among them. */
  toValues(key: string, state: SearchState, params: Param[]): string {
    const url = this.to(state.with({}), `${this.base}/values/${encodeText(key)}`);
    const isElsewhere = this.searchPath !== '' && this.searchPath !== this.home;
    const own = writeParams(isElsewhere ? [...params, [PATH_PARAM, this.searchPath]] : params);
    return own ? `${url}${url.includes('?') ? '&' : '?'}${own}` : url;
  }
}
