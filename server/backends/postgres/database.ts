import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { UnavailableError } from '../surface.js';
import type { Pool, PooledClient, Settings } from './options.js';
import type { Command, Statement } from './sql.js';

// SQLSTATEs of a lost connection, a conflict, a lack of resources, a lock not granted, a shutdown or a failing disk.
const PASSING_FAULT = /^(08|40|53|55P03|57|58)/;
const CANCEL_REQUEST_CODE = 80_877_102;
const CANCEL = { tries: 4, pauseMs: 250 };

/** An 'error' event that nothing hears ends the process. The search that it concerns is rejected anyway. */
const ignore = (): void => {};

export interface RunOptions {
  signal?: AbortSignal;
  /** The `performance.now()` from which the deadline runs, for a search that may take several statements. */
  since?: number;
  /** Planner features to turn off, for this statement alone. That takes a transaction around it. */
  without?: string[];
  /** Whether to add `jit` to them, for this SQL. */
  mayCompile?: (sql: string) => boolean;
}

/** The host's pool, with a deadline on every statement. */
export class Database {
  readonly #pool: Pool;
  readonly #deadline: number;

  constructor({ client, deadline }: Settings) {
    this.#pool = client;
    this.#deadline = deadline;
    // A pool reports there each idle connection that a dying server drops. One listener serves every catalogue.
    client.off?.('error', ignore);
    client.on?.('error', ignore);
  }

  async answer(statement: Statement, options?: RunOptions): Promise<void> {
    statement.receive(String(await this.value(statement.command(), options)));
  }

  /** The first column of the first row. */
  async value(command: Command, options: RunOptions = {}): Promise<unknown> {
    const { signal, since = performance.now(), without = [], mayCompile } = options;
    const features = mayCompile?.(command.text) ? [...without, 'jit'] : without;
    signal?.throwIfAborted();
    const stop = new AbortController();
    const leave = (): void => stop.abort(signal?.reason);
    const expire = (): void => stop.abort(new UnavailableError(`PostgreSQL did not answer in ${this.#deadline} ms`));
    const timer = setTimeout(expire, Math.max(0, since + this.#deadline - performance.now()));
    signal?.addEventListener('abort', leave);
    try {
      const [row] = await Promise.race([this.#borrow(command, features, stop.signal), rejection(stop.signal)]);
      return Object.values(row ?? {})[0];
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : classified(error);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', leave);
    }
  }

  /** It goes on after a stop, until the connection is back in the pool. */
  async #borrow({ text, values }: Command, without: string[], stop: AbortSignal): Promise<unknown[]> {
    const client = await this.#pool.connect();
    if (stop.aborted) {
      client.release();
      return [];
    }
    client.on?.('error', ignore);
    const giveBack = (): void => {
      client.off?.('error', ignore);
      client.release();
    };
    // It may be inside a transaction, and a late cancellation must not strike the host's next statement.
    const discard = (): void => client.release(true);
    const run = async (): Promise<unknown[]> => {
      const settings = without.map((feature) => `SET LOCAL ${feature} = off`);
      if (settings.length > 0) await client.query(['BEGIN READ ONLY', ...settings].join('; '));
      stop.throwIfAborted();
      return (await client.query(text, values)).rows;
    };

    const running = run();
    try {
      const rows = await Promise.race([running, rejection(stop)]);
      // The reader need not wait for this.
      if (without.length > 0) client.query('COMMIT').then(giveBack, discard);
      else giveBack();
      return rows;
    } catch (error) {
      if (stop.aborted) await cancel(client, running);
      discard();
      throw error;
    }
  }
}

function rejection(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
}

/** What the server did not itself refuse is a fault of the connection. */
function classified(error: unknown): unknown {
  const { severity, code, message } = Object(error);
  if (severity && !PASSING_FAULT.test(code)) return error;
  return new UnavailableError(`PostgreSQL is not available: ${message || code}`, { cause: error });
}

/** A request that comes just before the statement starts has no effect, so it is repeated. */
async function cancel(client: PooledClient, running: Promise<unknown>): Promise<void> {
  const ended = running.catch(ignore).then(() => true);
  for (let tries = 0; tries < CANCEL.tries; tries++) {
    sendCancelRequest(client);
    if (await Promise.race([ended, sleep(CANCEL.pauseMs, false)])) return;
  }
}

/** The protocol's own way, on a socket of its own: it needs no free connection in the pool, and no privilege. */
function sendCancelRequest(client: PooledClient): void {
  const { host, port, processID, secretKey } = Object(client);
  if (typeof host !== 'string' || !Number.isInteger(processID) || !Number.isInteger(secretKey)) return;
  const words: number[] = [16, CANCEL_REQUEST_CODE, processID, secretKey];
  const request = Buffer.alloc(16);
  for (const [place, word] of words.entries()) request.writeInt32BE(word, 4 * place);
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.setTimeout(CANCEL.tries * CANCEL.pauseMs, () => socket.destroy());
  socket.on('error', ignore).resume().write(request);
}
