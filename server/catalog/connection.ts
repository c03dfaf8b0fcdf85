import { setImmediate } from 'node:timers/promises';
import { UnavailableError } from '../base/errors.js';
import type { Backend, NearWordsRequest, Schema, Searcher } from '../query/backend.js';
import type { Counts } from '../query/counts.js';
import type { Query } from '../query/query.js';

/** Too many searches are already running. */
export class OverloadError extends UnavailableError {}

/** How many searches run or wait, on all of a catalogue's connections. */
export interface Load {
  running: number;
  readonly most: number;
}

/** A catalogue's hold on its backend: opened once, again if the engine was down, and never given too much at a time. */
export class Connection {
  readonly #backend: Backend;
  readonly #schema: Schema;
  readonly #load: Load;
  #searcher: Promise<Searcher> | undefined;
  #isClosed = false;

  constructor(backend: Backend, schema: Schema, load: Load) {
    this.#backend = backend;
    this.#schema = schema;
    this.#load = load;
  }

  async open(): Promise<Searcher> {
    if (this.#isClosed) throw new UnavailableError('The catalogue is closed');
    this.#searcher ??= this.#backend.open(this.#schema).catch((error: unknown) => {
      if (error instanceof UnavailableError) this.#searcher = undefined;
      throw error;
    });
    return this.#searcher;
  }

  search(query: Query, signal: AbortSignal): Promise<Counts> {
    return this.#run((searcher) => searcher.search(query, signal), signal);
  }

  /** None where the backend cannot tell. */
  nearWords(request: NearWordsRequest, signal: AbortSignal): Promise<string[][]> {
    return this.#run(async (searcher) => (await searcher.nearWords?.(request, signal)) ?? [], signal);
  }

  async #run<Answer>(ask: (searcher: Searcher) => Promise<Answer>, signal: AbortSignal): Promise<Answer> {
    const load = this.#load;
    if (load.running >= load.most) throw new OverloadError(`${load.running} searches are already running`);
    load.running++;
    try {
      // A backend that counts on this thread would otherwise never seem busy: waiting requests must arrive to be counted.
      await setImmediate();
      const searcher = await this.open();
      signal.throwIfAborted();
      return await ask(searcher);
    } finally {
      load.running--;
    }
  }

  async close(): Promise<void> {
    const opening = this.#searcher;
    this.#isClosed = true;
    this.#searcher = undefined;
    await (await opening?.catch(() => undefined))?.close();
  }
}
