import type { Schema, Searcher } from '../../query/backend.js';
import type { Engine } from '../engine/engine.js';
import { Transport } from '../engine/http/transport.js';
import { openRemote } from '../engine/open.js';
import type { ConnectionOptions } from '../engine/options.js';
import { describeIndex } from './describe.js';

export function openOpenSearch(options: ConnectionOptions, schema: Schema): Promise<Searcher> {
  const transport = new Transport('OpenSearch', options);
  const engine: Engine = { key: 'opensearch', name: 'OpenSearch', describe: (call) => describeIndex(transport, call) };
  return openRemote(engine, transport, schema);
}
