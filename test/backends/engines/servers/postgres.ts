import { type ChildProcess, execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePorts } from './cluster.js';

const DEBIAN_HOME = '/usr/lib/postgresql';
const READY = 'ready to accept connections';

export interface PostgresOptions {
  port?: number;
  /** As in postgresql.conf. */
  settings?: Record<string, string>;
}

export interface PostgresServer {
  /** Of a superuser, who needs no password. */
  url: string;
  /** Without warning to its clients. The data stays, for `start`. */
  crash(): Promise<void>;
  start(): Promise<void>;
  /** Stops the server and removes the data. */
  stop(): Promise<void>;
}

/** Debian keeps the server's programs off the PATH, in a folder for each version. */
export function postgresFolder(): string {
  const versions = existsSync(DEBIAN_HOME) ? readdirSync(DEBIAN_HOME).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN_HOME, version, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
  ];
  const folder = folders.find((one) => existsSync(join(one, 'initdb')));
  if (!folder) throw new Error('The test server needs PostgreSQL: apt-get install postgresql');
  return folder;
}

/** Postgres refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** Starts a real server on loopback, with its data in a temporary folder. */
export async function startPostgres(options: PostgresOptions = {}): Promise<PostgresServer> {
  const programs = postgresFolder();
  const port = options.port ?? (await freePorts(1))[0];
  const data = mkdtempSync(join(tmpdir(), 'rangelight-postgres-'));
  const user = account();
  if (user) chownSync(data, user.uid, user.gid);
  const how = { ...user, cwd: data };
  const settings = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', fsync: 'off' };
  const flags = Object.entries({ ...settings, ...options.settings }).map(([name, value]) => `--${name}=${value}`);
  let server: ChildProcess | undefined;

  const wipe = (): void => {
    server?.kill('SIGQUIT');
    rmSync(data, { recursive: true, force: true, maxRetries: 5 });
  };
  const crash = async (): Promise<void> => {
    if (server?.kill('SIGQUIT')) await once(server, 'exit');
  };
  const start = (): Promise<void> =>
    new Promise((resolve, reject) => {
      let output = '';
      server = spawn(join(programs, 'postgres'), ['-D', data, ...flags], {
        ...how,
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      server.once('exit', () => reject(new Error(`Postgres did not start.\n${output}`)));
      server.stderr?.on('data', (chunk) => {
        output = output.slice(-4000) + chunk;
        if (output.includes(READY)) resolve();
      });
    });
  const stop = async (): Promise<void> => {
    await crash();
    process.off('exit', wipe);
    wipe();
  };

  process.once('exit', wipe);
  const layout = ['--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C.UTF-8', '--no-sync'];
  await promisify(execFile)(join(programs, 'initdb'), ['-D', data, ...layout], how);
  await start();
  return { url: `postgres://postgres@127.0.0.1:${port}/postgres`, crash, start, stop };
}
