import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });

export interface Reply {
  /** From sending the request to the last byte of the answer. */
  ms: number;
  body: Buffer;
}

/** The same lean client for Rangelight and for the engines: kept-alive connections, no compression. */
export function send(url: string, { json = undefined as unknown, headers = {}, method = 'GET' } = {}): Promise<Reply> {
  const payload = json === undefined ? undefined : JSON.stringify(json);
  const options = payload ? { method: 'POST', headers: { 'Content-Type': 'application/json' } } : { method, headers };
  const start = performance.now();
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { ...options, agent, timeout: 600_000 }, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('end', () => {
        const ms = performance.now() - start;
        const body = Buffer.concat(chunks);
        if (response.statusCode === 200) resolve({ ms, body });
        else reject(new Error(`${url} answered ${response.statusCode}: ${body.toString().slice(0, 500)}`));
      });
    });
    outgoing.on('timeout', () => outgoing.destroy(new Error(`${url} did not answer.`)));
    outgoing.on('error', reject).end(payload);
  });
}

export async function fetchJson(url: string, json?: unknown) {
  return JSON.parse((await send(url, { json })).body.toString());
}
