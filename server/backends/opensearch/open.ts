import type { Schema, Searcher } from '../../query/backend.js';
import type { Engine } from '../remote/engine.js';
import { Transport } from '../remote/http/transport.js';
import { openRemote } from '../remote/open.js';
import type { ConnectionOptions } from '../remote/options.js';
import { describeIndex } from './describe.js';

export function openOpenSearch(options: ConnectionOptions, schema: Schema): Promise<Searcher> {
  const transport = new Transport('OpenSearch', options);
  const engine: Engine = { key: 'opensearch', name: 'OpenSearch', describe: (call) => describeIndex(transport, call) };
  return openRemote(engine, transport, schema);
}
