import type { Backend } from '../surface.js';
import { type PostgresOptions, readOptions } from './options.js';

/** Searches a table or view of PostgreSQL where it stands, through your own pool. It never writes. */
export function postgresBackend(options: PostgresOptions): Backend {
  const settings = readOptions(options);
  // Loaded here, so that hosts with another backend never pay for it.
  return { open: async (schema) => (await import('./open.js')).openTable(settings, schema) };
}
