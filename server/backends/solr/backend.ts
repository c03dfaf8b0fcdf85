import type { Backend } from '../../query/backend.js';
import { type ConnectionOptions, checkConnection } from '../engine/options.js';

export type SolrOptions = ConnectionOptions;

/** Searches a Solr collection or core: one of your own, or one that `rangelight index --to` loaded. */
export function solrBackend(options: SolrOptions): Backend {
  const checked = checkConnection(options);
  return { open: async (schema) => (await import('./open.js')).openSolr(checked, schema) };
}
