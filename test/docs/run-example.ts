import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, resolve } from 'node:path';
import { load } from 'cheerio';
import { onTestFinished, vi } from 'vitest';
import { examples, exampleViews } from './examples.js';

/** Inside the checkout, where the name `rangelight` finds the built package. */
export function exampleFile(name) {
  const folder = resolve('.cache/examples', name.replace('.js', ''));
  mkdirSync(resolve(folder, 'views'), { recursive: true });
  for (const [view, html] of exampleViews) writeFileSync(resolve(folder, view), html);
  const path = resolve(folder, name);
  writeFileSync(path, examples.get(name));
  return path;
}

export async function freePort() {
  const probe = createServer().listen(0, 'localhost');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Runs an example that serves pages, and returns what fetches one. */
export async function serveExample(name) {
  const port = await freePort();
  const env = { ...process.env, PORT: port };
  const file = exampleFile(name);
  const child = spawn(process.execPath, [file], { cwd: dirname(file), env, stdio: ['ignore', 'ignore', 'inherit'] });
  onTestFinished(() => child.kill());
  const get = async (path) => {
    const response = await fetch(`http://localhost:${port}${path}`);
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, $: load(text) };
  };
  await vi.waitFor(() => get('/'), { timeout: 45_000, interval: 100 });
  return get;
}
