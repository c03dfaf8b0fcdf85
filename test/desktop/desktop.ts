// A screen, a session bus and a home folder of the tests' own, so that nothing touches the desktop of whoever runs them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const SCREEN = { width: 1366, height: 900 };

export async function startDesktop() {
  const home = mkdtempSync(join(tmpdir(), 'rangelight-desktop-'));
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_RUNTIME_DIR: home,
    LANG: 'C.UTF-8',
    GSETTINGS_BACKEND: 'memory',
    NO_AT_BRIDGE: '1',
  };
  const children = [];

  /** Starts a program. `ready` matches what it prints once it can be used, and the match is returned. */
  function start(command, args, { ready, env: own = {} } = {}) {
    const child = spawn(command, args, { env: { ...env, ...own }, stdio: ['ignore', 'pipe', 'pipe'], detached: true });
    if (child.pid) children.push(child);
    return new Promise((resolve, reject) => {
      let output = '';
      const read = (text) => {
        output += text;
        const match = ready?.exec(output);
        if (match) resolve(match);
      };
      child.stdout.on('data', read);
      child.stderr.on('data', read);
      child.on('spawn', () => ready || resolve());
      child.on('error', (cause) => reject(new Error(`Cannot start ${command}: see docs/development.md`, { cause })));
      child.on('exit', (status) => reject(new Error(`${command} ended with status ${status}:\n${output}`)));
    });
  }

  /** Each program leads a process group, so that its own children end with it. */
  function kill() {
    for (const { pid, spawnfile } of children.toReversed()) {
      try {
        // Xvfb has a socket to remove, outside the home folder.
        process.kill(-pid, spawnfile === 'Xvfb' ? 'SIGTERM' : 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    }
  }

  async function stop() {
    process.off('exit', kill).off('SIGINT', interrupt).off('SIGTERM', interrupt);
    const running = children.filter((child) => child.exitCode === null && child.signalCode === null);
    kill();
    await Promise.all(running.map((child) => once(child, 'exit')));
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  const interrupt = () => stop().then(() => process.exit(1));
  process.on('exit', kill).on('SIGINT', interrupt).on('SIGTERM', interrupt);

  const screen = ['-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`];
  const [display] = await start('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', ...screen], { ready: /^\d+$/m });
  env.DISPLAY = `:${display}`;
  const bus = ['--session', '--print-address', `--address=unix:path=${home}/bus`];
  [env.DBUS_SESSION_BUS_ADDRESS] = await start('dbus-daemon', bus, { ready: /^unix:.*$/m });
  return { home, env, start, stop };
}
