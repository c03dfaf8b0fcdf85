import { type ConnectionOptions, indexNameOf } from '../options.js';
import { connectionError, EngineError, hasStatus, replyError } from './faults.js';
import { readJson } from './json.js';
import { EngineNode, type HttpRequest } from './node.js';

/** The time allowed for one piece of work, however many requests it takes. */
export interface Call {
  /** On the clock of `performance.now()`. */
  endsAt: number;
  signal?: AbortSignal;
}

export interface EngineRequest<T> extends HttpRequest {
  /** Says what is missing from an answer that came with status 200. */
  flaw?: (answer: T) => string | undefined;
  /** Repeating it, or racing two of it, could do harm. */
  once?: boolean;
}

export const DEFAULT_DEADLINE_MS = 10_000;
const REST_MS = 5_000;

export function timeLeft({ endsAt }: Call): number {
  return Math.max(1, Math.ceil(endsAt - performance.now()));
}

/** Takes the nodes in turn, and gives a request that fails or stalls one more try on the next. */
export class Transport {
  /** The collection or index, as the URL writes it. */
  readonly index: string;
  /** What the server called itself in its last good answer, if anything. */
  product: string | undefined;
  readonly #engine: string;
  readonly #nodes: EngineNode[];
  readonly #deadline: number;
  #turn = 0;

  constructor(engine: string, options: ConnectionOptions) {
    const urls = [options.url].flat();
    this.index = indexNameOf(urls[0] as string);
    this.#engine = engine;
    this.#nodes = urls.map((url) => new EngineNode(url, options));
    this.#deadline = options.deadline ?? DEFAULT_DEADLINE_MS;
  }

  get hasSeveralNodes(): boolean {
    return this.#nodes.length > 1;
  }

  begin(signal?: AbortSignal): Call {
    return { endsAt: performance.now() + this.#deadline, signal };
  }

  request<T>(request: EngineRequest<T>, call: Call): Promise<T> {
    const [first, second = first] = this.#nodesInOrder() as [EngineNode, ...EngineNode[]];
    const waiting = new Map<AbortController, EngineNode>();
    const timers: NodeJS.Timeout[] = [];
    let canRetry = !request.once;
    let onAbort = (): void => {};

    const answer = new Promise<T>((resolve, reject) => {
      call.signal?.throwIfAborted();
      const attempt = (node: EngineNode): void => {
        const controller = new AbortController();
        waiting.set(controller, node);
        this.#ask(node, request, controller.signal)
          .finally(() => waiting.delete(controller))
          .then(resolve, (error: unknown) => {
            if (controller.signal.aborted) return;
            // Another node would find the same fault in the request, but it may have an index that this one lacks.
            if (error instanceof EngineError && error.lasting && hasStatus(error, 400, 401, 403, 413))
              return reject(error);
            node.restsUntil = performance.now() + REST_MS;
            if (canRetry) retry();
            else if (waiting.size === 0) reject(error);
          });
      };
      const retry = (): void => {
        canRetry = false;
        attempt(second);
      };
      // The first node keeps its chance: it may be a slow search, not a stalled server.
      const overtake = (): void => {
        if (!canRetry || second === first) return;
        first.restsUntil = performance.now() + REST_MS;
        retry();
      };
      const giveUp = (): void => reject(new EngineError(`${this.#nameOf(first)} did not answer in time.`, {}));
      onAbort = () => reject(call.signal?.reason);
      call.signal?.addEventListener('abort', onAbort);
      timers.push(setTimeout(overtake, timeLeft(call) / 2), setTimeout(giveUp, timeLeft(call)));
      attempt(first);
    });

    return answer.finally(() => {
      call.signal?.removeEventListener('abort', onAbort);
      for (const timer of timers) clearTimeout(timer);
      for (const controller of waiting.keys()) controller.abort();
    });
  }

  close(): void {
    for (const node of this.#nodes) node.close();
  }

  async #ask<T>(node: EngineNode, request: EngineRequest<T>, signal: AbortSignal): Promise<T> {
    const server = this.#nameOf(node);
    const reply = await node.send(request, signal).catch((error: unknown) => {
      throw connectionError(server, error);
    });
    if (reply.status >= 300) throw replyError(server, reply);
    this.product = reply.product;
    const answer = parseObject(reply.text) as T | undefined;
    if (!answer) throw new EngineError(`${server} did not answer in JSON. Check the URL.`, { lasting: true });
    const flaw = request.flaw?.(answer);
    if (flaw) throw new EngineError(`${server} gave only part of an answer: ${flaw}.`, {});
    return answer;
  }

  #nodesInOrder(): EngineNode[] {
    const start = this.#turn++ % this.#nodes.length;
    const now = performance.now();
    const rest = ({ restsUntil }: EngineNode): number => Math.max(now, restsUntil);
    return [...this.#nodes.slice(start), ...this.#nodes.slice(0, start)].sort((a, b) => rest(a) - rest(b));
  }

  #nameOf(node: EngineNode): string {
    return `${this.#engine} at ${node.root}/${this.index}`;
  }
}

function parseObject(text: string): object | undefined {
  try {
    const value: unknown = readJson(text);
    return typeof value === 'object' && value ? value : undefined;
  } catch {
    return undefined;
  }
}
