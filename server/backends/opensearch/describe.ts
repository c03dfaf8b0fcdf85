import { SetupError } from '../../base/errors.js';
import type { FoundColumn, IndexInfo } from '../engine/engine.js';
import type { Call, Transport } from '../engine/http/transport.js';
import { HitFields } from './hit-fields.js';
import { findColumn, type Mapping, readMapping } from './mapped-index.js';
import { mergeColumns } from './merge-columns.js';
import { searchIndex } from './search.js';
import { readSettings } from './settings.js';
import { searchSpansApart } from './spans-apart.js';

export type Mappings = Record<string, { mappings: Mapping }>;

/** An alias may stand for several indexes. The records of one that lacks a field have no value in it. */
export async function describeIndex(transport: Transport, call: Call): Promise<IndexInfo> {
  const mappings = await transport.request<Mappings>({ method: 'GET', path: `/${transport.index}/_mapping` }, call);
  const roots = Object.values(mappings).map((index) => index?.mappings);
  if (roots.length === 0 || !roots.every(Boolean))
    throw new SetupError(`"${transport.index}" is not an OpenSearch index.`);
  const { window, keepsWords } = await readSettings(transport, call);
  const indexes = roots.map(readMapping);
  const hitFields = new HitFields(indexes);
  const columns = new Map<string, FoundColumn | undefined>();

  return {
    layoutVersion: roots[0]?._meta?.rangelight?.layout,
    columnNames: [...new Set(indexes.flatMap(({ entries }) => [...entries.keys()]))],
    key: { name: '_id', type: 'string', multiple: false },
    ignored: { name: '_ignored', type: 'string', multiple: true },
    // Elasticsearch began to do so in 7.14, as it began to name itself. OpenSearch does not.
    notesLongValues: transport.product === 'Elasticsearch',
    countsYears: true,
    declaresNesting: true,
    find(name, nested) {
      const key = JSON.stringify([name, nested]);
      if (!columns.has(key)) {
        const found = mergeColumns(indexes.flatMap((index) => findColumn(index, name, nested) ?? []));
        columns.set(key, found?.analyser && keepsWords(found.analyser) ? { ...found, analyser: undefined } : found);
      }
      return columns.get(key);
    },
    nestingProblem(path) {
      const types = indexes.flatMap(({ entries }) => entries.get(path) ?? []).map(({ mapping }) => mapping.type);
      if (types.length === 0) return 'is not in the index';
      const wrong = types.findIndex((type) => type !== 'nested');
      return wrong < 0 ? undefined : `is mapped as ${types[wrong] ?? 'object'}, but must be mapped as nested`;
    },
    returns: (name) => hitFields.returns(name),
    search: (round, call) =>
      hitFields.search(round, (asked) =>
        searchSpansApart(transport, asked, call, (rest) => searchIndex(transport, window, rest, call)),
      ),
  };
}
