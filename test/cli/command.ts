import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { folder } from '../ingest/files.js';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export const WORKS = `id,title,year,type
1,Harbour,1900,print
2,Garden,c.1909,drawing
3,Snow,1910,print
4,Lost,n.d.,print
`;

export function manyWorks(count) {
  return `id,title,year\n${Array.from({ length: count }, (_, row) => `${row},Work ${row},${1800 + (row % 200)}\n`).join('')}`;
}

/** Runs the built command. `wrapper` is a program, with its arguments, that runs it in turn. */
export function start(args, { env = {}, wrapper = [] } = {}) {
  const [program, ...rest] = [...wrapper, process.execPath, MAIN, ...args];
  const child = spawn(program, rest, {
    env: { ...process.env, PORT: '0', XDG_CACHE_HOME: join(folder, 'cache'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, ended };
}

export const run = (args, options = {}) => start(args, options).ended;

export async function serve(args, options = {}) {
  const { child, ended } = start(['serve', ...args], options);
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const url = /http\S+/.exec(line)[0];
  return {
    url,
    child,
    ended,
    total: async (query = '') => (await (await fetch(`${url}search.json?${query}`)).json()).total,
    stop() {
      child.kill('SIGTERM');
      return ended;
    },
  };
}
