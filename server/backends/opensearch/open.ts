import type { Schema, Searcher } from '../../query/backend.js';
import type { Engine } from '../engine/engine.js';
import { Transport } from '../engine/http/transport.js';
import { openRemote } from '../engine/open.js';
import type { ConnectionOptions } from '../engine/options.js';
import { describeIndex } from './describe.js';
import { tunedSearch } from './tuned-search.js';

export function openOpenSearch(options: ConnectionOptions, schema: Schema): Promise<Searcher> {
  const transport = new Transport('OpenSearch', options);
  const engine: Engine = {
    key: 'opensearch',
    name: 'OpenSearch',
    async describe(call) {
      const tuned = new Map(schema.search?.relevance?.map((relevance) => [relevance.scope, tunedSearch(relevance)]));
      return { ...(await describeIndex(transport, call)), tuned };
    },
  };
  return openRemote(engine, transport, schema);
}
