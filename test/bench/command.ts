import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Dataset } from './dataset.js';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const TELL_MEMORY = "data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))";

export interface Indexing {
  seconds: number;
  /** Peak bytes. */
  memory: number;
}

/** Runs `rangelight index` as a user would, so the time includes reading and parsing the file. */
export async function runIndexCommand(
  { recordsFile, configFile, count }: Pick<Dataset, 'recordsFile' | 'configFile' | 'count'>,
  ...destination: string[]
): Promise<Indexing> {
  console.error(`Indexing ${count} records: ${destination.join(' ')}`);
  const args = ['--import', TELL_MEMORY, COMMAND, 'index', recordsFile, '--config', configFile, ...destination];
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, args);
  return { seconds: (performance.now() - start) / 1000, memory: Number(stdout.trim().split('\n').at(-1)) * 1024 };
}

export async function runServeCommand(index: string): Promise<{ url: string; stop(): Promise<unknown> }> {
  const args = [COMMAND, 'serve', index, '--port', '0', '--log-level', 'warn'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => child.kill());
  const ended = once(child, 'close');
  const failed = ended.then(() => Promise.reject(new Error('rangelight serve has ended.')));
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  return { url: /http\S+/.exec(line)?.[0] ?? '', stop: () => Promise.all([child.kill(), ended]) };
}
