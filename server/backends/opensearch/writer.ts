import { SetupError } from '../../base/errors.js';
import type { ColumnType, EngineColumn } from '../engine/clause.js';
import { describeCause, hasStatus } from '../engine/http/faults.js';
import type { EngineRequest, Transport } from '../engine/http/transport.js';
import { LAYOUT_VERSION } from '../engine/layout/own-columns.js';
import type { Document } from '../engine/layout/own-document.js';
import {
  type Failure,
  type IndexWriter,
  isGeneration,
  type LoadTarget,
  notOursError,
  type Sizing,
} from '../engine/load/writer.js';
import type { Mappings } from './describe.js';
import type { Json } from './dsl.js';

interface BulkAnswer {
  items?: { index: { status: number; error?: Parameters<typeof describeCause>[0] } }[];
}

const MAPPINGS: Partial<Record<ColumnType, Json>> = {
  string: { type: 'keyword' },
  integer: { type: 'long' },
  decimal: { type: 'double' },
  text: { type: 'text', analyzer: 'whitespace' },
  other: { type: 'keyword', index: false, doc_values: false },
};

export const OPENSEARCH_TARGET: LoadTarget = {
  key: 'opensearch',
  name: 'OpenSearch',
  writer: (transport, generation) => new OpenSearchWriter(transport, generation),
};

class OpenSearchWriter implements IndexWriter {
  readonly #transport: Transport;
  readonly #name: string;
  readonly #generation: string;

  constructor(transport: Transport, generation: string) {
    this.#transport = transport;
    this.#name = transport.index;
    this.#generation = generation;
  }

  async checkTarget(): Promise<void> {
    // This also keeps out patterns and lists, which would reach other indexes.
    if (!/^[a-z0-9][a-z0-9_.-]*$/.test(this.#name)) {
      throw new SetupError(`"${this.#name}" cannot name an index. Use small letters, digits, "_", "." and "-".`);
    }
    const indexes = await this.#mappings(this.#name);
    if (this.#ours(indexes).length < Object.keys(indexes).length) throw notOursError(this.#name);
  }

  async create(columns: EngineColumn[], { shards, replicas }: Sizing): Promise<void> {
    const settings = {
      number_of_shards: shards,
      ...(replicas === undefined ? { auto_expand_replicas: '0-1' } : { number_of_replicas: replicas }),
      'mapping.total_fields.limit': 2 * columns.length + 1000,
      refresh_interval: -1,
    };
    const mappings = {
      _meta: { rangelight: { layout: LAYOUT_VERSION } },
      dynamic: 'strict',
      properties: propertiesOf(columns),
    };
    await this.#send({ method: 'PUT', path: `/${this.#generation}`, body: { settings, mappings }, once: true });
  }

  encode(document: Document, key: string): string {
    return `{"index":{"_id":"${key}"}}\n${JSON.stringify(sourceOf(document, ''))}\n`;
  }

  async write(encoded: string[]): Promise<Failure[]> {
    const { items = [] } = await this.#send<BulkAnswer>({
      method: 'POST',
      path: `/${this.#generation}/_bulk?filter_path=items.*.status,items.*.error`,
      body: encoded.join(''),
      contentType: 'application/x-ndjson',
      flaw: ({ items }) => (items?.length === encoded.length ? undefined : 'it does not account for every record'),
      once: true,
    });
    return items.flatMap(({ index: { status, error } }, place) =>
      error ? [{ place, reason: describeCause(error), passing: status !== 400 }] : [],
    );
  }

  async commit(): Promise<number> {
    const index = `/${this.#generation}`;
    await this.#send({ method: 'PUT', path: `${index}/_settings`, body: { refresh_interval: null } });
    await this.#send({ method: 'POST', path: `${index}/_refresh` });
    return (await this.#send<{ count: number }>({ method: 'GET', path: `${index}/_count` })).count;
  }

  async publish(): Promise<void> {
    const alias = this.#name;
    const earlier = this.#ours(await this.#mappings(alias)).map((index) => ({ remove: { index, alias } }));
    const actions = [...earlier, { add: { index: this.#generation, alias } }];
    await this.#send({ method: 'POST', path: '/_aliases', body: { actions }, once: true });
  }

  async generations(): Promise<string[]> {
    return this.#ours(await this.#mappings(`${this.#name}_rangelight_*`));
  }

  async remove(generation: string): Promise<void> {
    await this.#send({ method: 'DELETE', path: `/${generation}?ignore_unavailable=true` });
  }

  #ours(indexes: Mappings): string[] {
    return Object.keys(indexes).filter(
      (name) => isGeneration(name, this.#name) && indexes[name]?.mappings._meta?.rangelight,
    );
  }

  #mappings(target: string): Promise<Mappings> {
    return this.#send<Mappings>({ method: 'GET', path: `/${target}/_mapping` }).catch((error: unknown) => {
      if (hasStatus(error, 404) && error.reason.includes('index_not_found')) return {};
      throw error;
    });
  }

  #send<T>(request: EngineRequest<T>): Promise<T> {
    return this.#transport.request(request, this.#transport.begin());
  }
}

/** In our layout, every dot in a column's name is a step into child documents. */
function propertiesOf(columns: EngineColumn[]): Json {
  const root: Json = {};
  for (const { name, type } of columns) {
    const steps = name.split('.');
    const holder = steps.slice(0, -1).reduce((properties, step) => {
      properties[step] ??= { type: 'nested', properties: {} };
      return (properties[step] as { properties: Json }).properties;
    }, root);
    holder[steps.at(-1) as string] = MAPPINGS[type];
  }
  return root;
}

function sourceOf({ values, children }: Document, prefix: string): Json {
  const source: Json = {};
  for (const [name, value] of Object.entries(values)) source[name.slice(prefix.length)] = value;
  for (const [path, list] of Object.entries(children)) {
    source[path.slice(prefix.length)] = list.map((child) => sourceOf(child, `${path}.`));
  }
  return source;
}
