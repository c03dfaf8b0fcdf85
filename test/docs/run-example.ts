import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { load } from 'cheerio';
import { onTestFinished, vi } from 'vitest';
import { exampleFile, freePort } from './example-file.js';

export { exampleFile, freePort };

/** Runs an example that serves pages, and returns what fetches one. */
export function serveExample(name) {
  return serveFile(exampleFile(name));
}

export async function serveFile(file) {
  const port = await freePort();
  const env = { ...process.env, PORT: port };
  const child = spawn(process.execPath, [file], { cwd: dirname(file), env, stdio: ['ignore', 'ignore', 'inherit'] });
  onTestFinished(() => child.kill());
  const get = async (path) => {
    const response = await fetch(`http://localhost:${port}${path}`);
    const text = await response.text();
    return { url: response.url, status: response.status, headers: response.headers, text, $: load(text) };
  };
  await vi.waitFor(() => get('/'), { timeout: 45_000, interval: 100 });
  return get;
}
