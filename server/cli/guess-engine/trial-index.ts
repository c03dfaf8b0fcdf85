import type { Engine, IndexInfo } from '../../backends/engine/engine.js';
import { hasStatus } from '../../backends/engine/http/faults.js';
import { Transport } from '../../backends/engine/http/transport.js';
import { inspect } from '../../backends/engine/inspect.js';
import { asOpeningError } from '../../backends/engine/open.js';
import type { ConnectionOptions } from '../../backends/engine/options.js';
import { type IndexSample, sampleIndex } from '../../backends/engine/sample.js';
import { describeIndex } from '../../backends/opensearch/describe.js';
import { describeSolr, fieldsInUse } from '../../backends/solr/describe.js';
import { readHandler } from '../../backends/solr/handler.js';
import { SolrTransport } from '../../backends/solr/select.js';
import { SetupError } from '../../base/errors.js';
import { resolveConfig } from '../../catalog/options/resolve.js';
import type { EngineName } from '../flags.js';

/** An index that is looked at without a configuration, to find one. */
export interface TrialIndex extends IndexSample {
  name: string;
  info: IndexInfo;
  /** All the fields that are known of. */
  names: string[];
  /** Whether the site has said how words are to be searched, as a DisMax handler does. */
  isTuned: boolean;
  /** Whether a catalogue would start with this configuration. */
  fits(config: object): Promise<boolean>;
}

type Described = Pick<TrialIndex, 'info' | 'names' | 'isTuned'>;

async function describe(transport: Transport): Promise<Described> {
  if (!(transport instanceof SolrTransport)) {
    const info = await describeIndex(transport, transport.begin());
    return { info, names: info.columnNames, isTuned: false };
  }
  const handler = await readHandler(transport, transport.begin());
  const info = await describeSolr(transport, resolveConfig({ facets: {} }).schema, handler, transport.begin());
  const names = [...new Set([...info.columnNames, ...(await fieldsInUse(transport, transport.begin()))])];
  return { info, names, isTuned: handler.parser.endsWith('dismax') };
}

export async function withTrialIndex<T>(
  key: EngineName,
  options: ConnectionOptions,
  use: (index: TrialIndex) => Promise<T>,
): Promise<T> {
  const transport = key === 'solr' ? new SolrTransport(options) : new Transport('OpenSearch', options);
  const begin = transport.begin.bind(transport);
  try {
    const described = await describe(transport);
    const engine: Engine = { key, name: key, describe: async () => described.info };
    const fits = async (config: object): Promise<boolean> => {
      try {
        return Boolean(await inspect(engine, resolveConfig(config).schema, begin));
      } catch (error) {
        if (error instanceof SetupError || hasStatus(error, 400)) return false;
        throw error;
      }
    };
    const sample = await sampleIndex(described.info, described.names, begin);
    return await use({ ...described, ...sample, name: transport.index, fits });
  } catch (error) {
    throw asOpeningError(error, transport);
  } finally {
    transport.close();
  }
}
