import type { Schema, Searcher } from '../../query/backend.js';
import { Transport } from '../remote/http/transport.js';
import { openRemote } from '../remote/open.js';
import type { ConnectionOptions } from '../remote/options.js';
import { describeSolr } from './describe.js';

export function openSolr(options: ConnectionOptions, schema: Schema): Promise<Searcher> {
  const transport = new Transport('Solr', options);
  return openRemote(
    { key: 'solr', name: 'Solr', describe: (call) => describeSolr(transport, schema, call) },
    transport,
    schema,
  );
}
