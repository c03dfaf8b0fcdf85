import type { Backend } from '../../query/backend.js';
import { type ConnectionOptions, checkConnection } from '../engine/options.js';

export type OpenSearchOptions = ConnectionOptions;

/** Searches an OpenSearch index or alias: one of your own, or one that `rangelight index --to` loaded. */
export function openSearchBackend(options: OpenSearchOptions): Backend {
  const checked = checkConnection(options);
  return { open: async (schema) => (await import('./open.js')).openOpenSearch(checked, schema) };
}
