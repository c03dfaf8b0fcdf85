import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { readerOf } from './site.js';

/** The command of an installed package, found as npm finds it. */
export function binOf(packageName, command) {
  const manifest = createRequire(import.meta.url).resolve(`${packageName}/package.json`);
  return join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin[command]);
}

function start(bin, args, env) {
  const child = spawn(process.execPath, [bin, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  return { child, output, ended };
}

/** Runs a program to its end, and gives its status, stdout and stderr. */
export const runBin = (bin, args, env = {}) => start(bin, args, env).ended;

export const run = (args, env = {}) => runBin(binOf('rangelight', 'rangelight'), args, env);

/** Starts `rangelight serve` on a free port. `stop` gives what `run` does. */
export async function serve(args, env = {}) {
  const { child, output, ended } = start(binOf('rangelight', 'rangelight'), ['serve', ...args], { PORT: '0', ...env });
  const origin = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const address = /http:\/\/[\w.]+:\d+/.exec(output.stdout);
      if (address) resolve(address[0]);
    });
    ended.then(({ stderr }) => reject(new Error(`It ended without serving: ${stderr}`)));
  });
  return {
    ...readerOf(`${origin}/`),
    stop() {
      child.kill('SIGTERM');
      return ended;
    },
  };
}
