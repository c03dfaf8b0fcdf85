import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SetupError } from '../base/errors.js';

/** Docker, Kubernetes and Heroku wait 10 to 30 seconds before they kill a process. */
const DRAIN_MS = 8000;
const IDLE_CHECK_MS = 50;

/** Longer than the 60 seconds for which load balancers keep a connection, or they would reuse a closed one. */
const KEEP_ALIVE_MS = 65_000;

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port',
  EACCES: 'there is no permission to use the port. Choose one above 1023 with --port',
  EADDRNOTAVAIL: 'this machine does not have that address. Check --host',
  ENOTFOUND: 'there is no such host. Check --host',
};

export async function listen(app: RequestListener, host: string, port: number): Promise<Server> {
  // Node takes an empty host for every address.
  if (!host) throw new SetupError('--host is empty. Give 127.0.0.1 for this machine alone, or 0.0.0.0 for all.');
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app).listen(port, host);
  await once(server, 'listening').catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new SetupError(`Cannot listen on ${host}, port ${port}: ${CAUSES[code] ?? message}.`);
  });
  return server;
}

/** An address that a browser on this machine can open. */
export function urlOf(server: Server): string {
  const { address, port } = server.address() as AddressInfo;
  const host = address === '0.0.0.0' ? '127.0.0.1' : address === '::' ? '::1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}/`;
}

/** Takes no new connection, and lets the requests under way finish. */
export async function drain(server: Server): Promise<void> {
  const idleCheck = setInterval(() => server.closeIdleConnections(), IDLE_CHECK_MS);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(idleCheck);
  clearTimeout(deadline);
}
