import type { SearchScene } from '../../facets/context.js';
import type { Counts } from '../../query/counts.js';
import type { Query } from '../../query/query.js';
import type { SearchState } from '../../url/search-state.js';
import { writeUrl } from '../../url/write-url.js';
import type { CatalogConfig } from '../options/resolve.js';
import type { SearchReading } from '../read-search.js';

/** All that a page of the catalogue is made from. */
export interface PageScene extends SearchScene, SearchReading {
  config: CatalogConfig;
  /** Where the catalogue is mounted, with no slash at the end. */
  base: string;
}

/** Runs a query under the integrator's fixed filter. Resolves with nothing when no search may or can run. */
export type Search = (query: Query) => Promise<Counts | undefined>;

export const COUNTS_ONLY = { sort: null, offset: 0, limit: 0 };

export function urlAt(path: string, state: SearchState, { format }: Pick<SearchScene, 'format'>): string {
  const queryString = writeUrl(state, format);
  return queryString ? `${path}?${queryString}` : path;
}

export function homePath({ base }: Pick<PageScene, 'base'>): string {
  return base || '/';
}

export function siteTitle({ config, wording }: Pick<PageScene, 'config' | 'wording'>): string {
  return wording.text(config.options.title ?? wording.t('siteTitle'));
}
