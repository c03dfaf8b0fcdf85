// Apart from run-example.ts, since the browser tests cannot import Vitest.
import { once } from 'node:events';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import { examples, exampleViews } from './examples.js';

/** Inside the checkout, where the name `rangelight` finds the built package. */
export function exampleFile(name) {
  const folder = resolve('.cache/examples', name.replace('.js', ''));
  mkdirSync(resolve(folder, 'views'), { recursive: true });
  for (const [view, html] of exampleViews) writeFileSync(resolve(folder, view), html);
  const path = resolve(folder, name);
  // Another test process may be reading it.
  writeFileSync(`${path}.${process.pid}`, examples.get(name));
  renameSync(`${path}.${process.pid}`, path);
  return path;
}

export async function freePort() {
  const probe = createServer().listen(0, 'localhost');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
