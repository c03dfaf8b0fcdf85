// The Tate collection (Tate, CC0), through the built command.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasOutsideData, outsideFile, TATE } from '../support/outside-data.js';

async function serve(config) {
  const cache = mkdtempSync(join(tmpdir(), 'rangelight-tate-'));
  const command = [
    'dist/cli/main.js',
    'serve',
    TATE.artworks,
    '--config',
    outsideFile(`data/${config}`),
    '--port',
    '0',
  ];
  const server = spawn(process.execPath, command, {
    env: { ...process.env, XDG_CACHE_HOME: cache },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const exited = new Promise((resolve) => server.once('exit', resolve));
  onTestFinished(async () => {
    server.kill();
    await exited;
    rmSync(cache, { recursive: true });
  });
  for await (const line of server.stdout) return /http:\S+/.exec(line)[0];
  throw new Error(`The command stopped with status ${await exited}`);
}

describe.skipIf(!hasOutsideData)('Tate', () => {
  it.each(['tate-basic.config.json', 'tate.config.json'])(
    'gives every known total with %s',
    async (config) => {
      const totals = JSON.parse(readFileSync(TATE.totals, 'utf8'));
      const cases = [...totals['tate-basic.config.json'], ...(config === 'tate.config.json' ? totals[config] : [])];
      const url = await serve(config);
      const answers = [];
      for (const { query } of cases)
        answers.push({ query, total: (await (await fetch(`${url}search.json?${query}`)).json()).total });
      expect(answers).toEqual(cases);
    },
    180_000,
  );
});
