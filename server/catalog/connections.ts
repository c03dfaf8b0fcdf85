import { UnavailableError } from '../base/errors.js';
import { oneAtATime } from '../base/one-at-a-time.js';
import { type Held, Replaceable } from '../base/replaceable.js';
import type { Backend, Schema } from '../query/backend.js';
import { Connection, type Load } from './connection.js';

/** The connection that new requests get. A request keeps its own through a reload, so no answer mixes two sets of data. */
export class Connections {
  readonly #connect: () => Connection;
  readonly #versions: Replaceable<Connection>;
  #incoming: Connection | undefined;
  #isClosed = false;

  constructor(backend: Backend, schema: Schema, mostAtOnce: number, onError: (error: unknown) => void) {
    const load: Load = { running: 0, most: mostAtOnce };
    this.#connect = () => new Connection(backend, schema, load);
    this.#versions = new Replaceable(this.#connect(), (old) => old.close().catch(onError));
  }

  async open(): Promise<void> {
    const { value, release } = this.hold();
    await value.open().finally(release);
  }

  hold(): Held<Connection> {
    return this.#versions.hold();
  }

  readonly reload = oneAtATime(async () => {
    this.#checkOpen();
    this.#incoming = this.#connect();
    await this.#incoming.open();
    this.#checkOpen();
    this.#versions.replace(this.#incoming);
    this.#incoming = undefined;
  });

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#versions.all, this.#incoming].map((connection) => connection?.close()));
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new UnavailableError('The catalogue is closed');
  }
}
