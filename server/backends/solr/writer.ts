import { SetupError } from '../../base/errors.js';
import type { EngineColumn } from '../engine/clause.js';
import { hasStatus } from '../engine/http/faults.js';
import type { EngineRequest, Transport } from '../engine/http/transport.js';
import type { Document } from '../engine/layout/own-document.js';
import {
  type Failure,
  type IndexWriter,
  isGeneration,
  type LoadTarget,
  notOursError,
  type Sizing,
} from '../engine/load/writer.js';
import { configSet, layoutVersionOf } from './config-set.js';
import { ROOTS } from './syntax.js';

interface ClusterStatus {
  cluster: { collections: Record<string, unknown>; aliases?: Record<string, string>; live_nodes: string[] };
}

export const SOLR_TARGET: LoadTarget = {
  key: 'solr',
  name: 'Solr',
  writer: (transport, generation) => new SolrWriter(transport, generation),
};

class SolrWriter implements IndexWriter {
  readonly #transport: Transport;
  readonly #name: string;
  readonly #generation: string;

  constructor(transport: Transport, generation: string) {
    this.#transport = transport;
    this.#name = transport.index;
    this.#generation = generation;
  }

  async checkTarget(): Promise<void> {
    if (!/^\w[\w.-]*$/.test(this.#name)) {
      throw new SetupError(`"${this.#name}" cannot name a Solr collection. Use letters, digits, "_", "." and "-".`);
    }
    const { collections, aliases = {} } = await this.#status();
    if (Object.hasOwn(collections, this.#name)) throw notOursError(this.#name);
    const targets = Object.hasOwn(aliases, this.#name) ? (aliases[this.#name] ?? '').split(',') : [];
    for (const target of targets) if (!(await this.#isOurs(target))) throw notOursError(this.#name);
  }

  async create(columns: EngineColumn[], { shards, replicas }: Sizing): Promise<void> {
    const name = this.#generation;
    for (const [filePath, body] of Object.entries(configSet(columns))) {
      const path = pathWith('/admin/configs', { action: 'UPLOAD', name, filePath, overwrite: true });
      await this.#send({ method: 'POST', path, body, contentType: 'application/octet-stream' });
    }
    const replicationFactor =
      replicas === undefined ? Math.min(2, (await this.#status()).live_nodes.length) : replicas + 1;
    const sizes = { numShards: shards, replicationFactor, waitForFinalState: true };
    await this.#admin({ action: 'CREATE', name, 'collection.configName': name, ...sizes });
  }

  encode(document: Document, key: string): string {
    return JSON.stringify(solrDocument(document, key));
  }

  async write(encoded: string[]): Promise<Failure[]> {
    await this.#send({
      method: 'POST',
      path: `/${this.#generation}/update?wt=json`,
      body: `[${encoded.join()}]`,
      once: true,
    });
    return [];
  }

  async commit(): Promise<number> {
    await this.#send({ method: 'POST', path: `/${this.#generation}/update?wt=json`, body: { commit: {} } });
    const path = pathWith(`/${this.#generation}/select`, { q: ROOTS, rows: 0 });
    return (await this.#send<{ response: { numFound: number } }>({ method: 'GET', path })).response.numFound;
  }

  async publish(): Promise<void> {
    await this.#admin({ action: 'CREATEALIAS', name: this.#name, collections: this.#generation });
  }

  async generations(): Promise<string[]> {
    const names = Object.keys((await this.#status()).collections);
    const ours = await Promise.all(names.map((name) => this.#isOurs(name)));
    return names.filter((_, place) => ours[place]);
  }

  async remove(name: string): Promise<void> {
    if (Object.hasOwn((await this.#status()).collections, name)) await this.#admin({ action: 'DELETE', name });
    await this.#send({ method: 'POST', path: pathWith('/admin/configs', { action: 'DELETE', name }), once: true });
  }

  async #isOurs(collection: string): Promise<boolean> {
    if (!isGeneration(collection, this.#name)) return false;
    const { name } = await this.#send<{ name?: string }>({ method: 'GET', path: `/${collection}/schema/name?wt=json` });
    return layoutVersionOf(name) !== undefined;
  }

  async #status(): Promise<ClusterStatus['cluster']> {
    try {
      const path = pathWith('/admin/collections', { action: 'CLUSTERSTATUS' });
      return (await this.#send<ClusterStatus>({ method: 'GET', path })).cluster;
    } catch (error) {
      if (hasStatus(error, 404))
        throw new SetupError(`${error.message} Expected a URL like http://HOST:8983/solr/NAME.`);
      if (!hasStatus(error, 400)) throw error;
      throw new SetupError(`Loading needs Solr in cloud mode (bin/solr start -c). ${error.message}`);
    }
  }

  async #admin(params: Params): Promise<void> {
    const flaw = ({ failure }: { failure?: unknown }): string | undefined =>
      failure ? JSON.stringify(failure) : undefined;
    await this.#send({ method: 'POST', path: pathWith('/admin/collections', params), flaw, once: true });
  }

  #send<T>(request: EngineRequest<T>): Promise<T> {
    return this.#transport.request(request, this.#transport.begin());
  }
}

type Params = Record<string, string | number | boolean>;

function pathWith(path: string, params: Params): string {
  return `${path}?${new URLSearchParams({ wt: 'json', ...params })}`;
}

function solrDocument({ values, children }: Document, id: string): object {
  const document: Record<string, unknown> = { id, ...values };
  for (const [path, list] of Object.entries(children)) {
    const label = path.slice(path.lastIndexOf('.') + 1);
    document[label] = list.map((child, place) => solrDocument(child, `${id}/${label}/${place}`));
  }
  return document;
}
