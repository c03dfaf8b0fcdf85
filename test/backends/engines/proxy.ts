import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { onTestFinished } from 'vitest';

export const isSearch = ({ url }) => /\/(select|_m?search)\b/.test(url);

/**
 * Stands in front of a real engine for one test, and keeps what it was asked. `intercept(request, pass)` may give an
 * answer of its own, change the one from `pass()`, or never settle.
 */
export async function proxyTo(target, intercept = (_request, pass) => pass(), tls = undefined) {
  const { origin, pathname } = new URL(target);
  const requests = [];
  const handle = async (incoming, outgoing) => {
    const { method, url, headers, socket } = incoming;
    const body = Buffer.concat(await incoming.toArray()).toString();
    const request = {
      method,
      url,
      headers,
      body,
      port: socket.remotePort,
      at: performance.now(),
      closed: new Promise((resolve) => outgoing.on('close', resolve)),
    };
    requests.push(request);
    const pass = async (sent = body, path = url) => {
      const type = headers['content-type'] ? { 'content-type': headers['content-type'] } : {};
      const response = await fetch(origin + path, { method, headers: type, body: sent || undefined });
      return { status: response.status, body: await response.text() };
    };
    const answer = await intercept(request, pass);
    if (answer === 'drop') return socket.destroy();
    outgoing.writeHead(answer.status, answer.headers);
    outgoing.end(typeof answer.body === 'object' ? JSON.stringify(answer.body) : answer.body);
  };
  const server = (tls ? https.createServer(tls, handle) : http.createServer(handle)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}${pathname}`,
    requests,
    stop,
    /** How many searches reached the engine while `work` ran. */
    async searchesDuring(work) {
      const before = requests.length;
      await work();
      return requests.slice(before).filter(isSearch).length;
    },
  };
}
