import http from 'node:http';
import https from 'node:https';
import { unescape as percentDecode } from 'node:querystring';
import type { ConnectionOptions } from '../options.js';

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** From the server's root, which is the configured URL without its last step. */
  path: string;
  /** Text goes as it is, and anything else as JSON. */
  body?: unknown;
  contentType?: string;
}

export interface HttpReply {
  status: number;
  text: string;
  retryAfter: string | undefined;
  product?: string;
}

// Below the idle limits of Jetty and of common load balancers, so that we close a connection before they do.
const IDLE_MS = 25_000;

/** One server, and the connections kept open to it. Its credentials are private, so no log can print them. */
export class EngineNode {
  /** Safe to show. */
  readonly root: string;
  /** Until this time, other nodes are asked first. */
  restsUntil = 0;
  readonly #client: typeof http | typeof https;
  readonly #agent: http.Agent;
  readonly #headers: Record<string, string> = { accept: 'application/json' };

  constructor(address: string, options: ConnectionOptions) {
    const url = new URL(address);
    this.root = url.origin + url.pathname.replace(/\/[^/]+\/*$/, '');
    this.#client = url.protocol === 'https:' ? https : http;
    const tls = Object.fromEntries(Object.entries(options.tls ?? {}).filter(([, value]) => value !== undefined));
    this.#agent = new this.#client.Agent({ keepAlive: true, timeout: IDLE_MS, ...tls });
    const authorization = authorizationFor(url, options);
    if (authorization) this.#headers.authorization = authorization;
  }

  /** Redirects are not followed, so credentials go nowhere but here. */
  send({ method, path, body, contentType = 'application/json' }: HttpRequest, signal: AbortSignal): Promise<HttpReply> {
    const payload =
      body === undefined ? undefined : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
    const headers = {
      ...this.#headers,
      ...(payload && { 'content-type': contentType, 'content-length': payload.length }),
    };
    return new Promise((resolve, reject) => {
      const request = this.#client.request(
        this.root + path,
        { method, headers, signal, agent: this.#agent },
        (reply) => {
          const chunks: Buffer[] = [];
          reply.on('data', (chunk: Buffer) => chunks.push(chunk));
          reply.on('error', reject);
          reply.on('end', () => {
            const [status, text] = [reply.statusCode ?? 0, Buffer.concat(chunks).toString()];
            resolve({
              status,
              text: status < 300 ? text : this.#masked(text),
              retryAfter: reply.headers['retry-after'],
              product: reply.headers['x-elastic-product']?.toString(),
            });
          });
        },
      );
      request.on('error', reject).end(payload);
    });
  }

  close(): void {
    this.#agent.destroy();
  }

  /** An error is bound for a log, and a gateway may quote the request's headers in it. */
  #masked(text: string): string {
    const secret = this.#headers.authorization?.split(' ')[1];
    return secret ? text.replaceAll(secret, '***') : text;
  }
}

function authorizationFor(url: URL, { auth, apiKey, token }: ConnectionOptions): string | undefined {
  if (apiKey) return `ApiKey ${apiKey}`;
  if (token) return `Bearer ${token}`;
  const { username, password } = auth ?? {
    username: percentDecode(url.username),
    password: percentDecode(url.password),
  };
  return username || password ? `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` : undefined;
}
