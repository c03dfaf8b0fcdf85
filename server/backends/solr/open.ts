import { warnProcess } from '../../base/errors.js';
import type { Schema, Searcher } from '../../query/backend.js';
import type { IndexInfo } from '../engine/engine.js';
import type { Call } from '../engine/http/transport.js';
import { openRemote } from '../engine/open.js';
import type { ConnectionOptions } from '../engine/options.js';
import { checkFragments } from './check-fragments.js';
import { describeSolr } from './describe.js';
import { readHandler } from './handler.js';
import { SolrTransport } from './select.js';
import { handlerNamed } from './tuned-search.js';

export async function openSolr(options: ConnectionOptions, schema: Schema): Promise<Searcher> {
  const transport = new SolrTransport(options, handlerNamed(schema.search?.relevance ?? []));
  // An index is described again whenever it may have been replaced.
  let lastWarning: string | undefined;
  const describe = async (call: Call): Promise<IndexInfo> => {
    const handler = await readHandler(transport, call);
    if (handler.warning && handler.warning !== lastWarning) warnProcess(handler.warning);
    lastWarning = handler.warning;
    await checkFragments(transport, schema, call);
    return describeSolr(transport, schema, handler, call);
  };
  return openRemote({ key: 'solr', name: 'Solr', describe }, transport, schema);
}
