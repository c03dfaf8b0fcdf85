import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { folder } from '../ingest/files.js';
import { manyWorks, run, serve, WORKS } from './command.js';

const PATIENCE = { timeout: 40_000, interval: 50 };

function saved(name, text) {
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

function logOf({ child }) {
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  return (text) => vi.waitFor(() => expect(log).toContain(text), PATIENCE);
}

it('takes up a replaced index on SIGHUP, with no failed request, and keeps the old one if the new is bad', async () => {
  const index = join(folder, 'hup.rangelight');
  await run(['index', saved('first.csv', WORKS), '--out', index]);
  const site = await serve([index, '--log-level', 'warn']);
  const logs = logOf(site);
  await run(['index', saved('second.csv', manyWorks(50)), '--out', index]);

  const totals = new Set([await site.total()]);
  const read = async () => {
    while (!totals.has(50)) totals.add(await site.total());
  };
  site.child.kill('SIGHUP');
  await Promise.all([read(), read(), read(), logs('"reloaded"')]);
  expect([...totals]).toEqual([4, 50]);

  renameSync(saved('bad.rangelight', '\0\0\0\0'), index);
  site.child.kill('SIGHUP');
  await logs('not reloaded');
  expect(await site.total('q=work')).toBe(50);
  expect((await site.stop()).status).toBe(0);
});

it('follows the records and the configuration with --watch', async () => {
  const records = saved('watched.csv', WORKS);
  const config = saved('watched.json', '{ "title": "Old", "facets": {} }');
  const site = await serve([records, '--config', config, '--watch']);
  const logs = logOf(site);
  const page = async () => (await fetch(site.url)).text();

  appendFileSync(records, '5,Dusk,1920,print\n');
  await vi.waitFor(async () => expect(await site.total('q=dusk')).toBe(1), PATIENCE);
  writeFileSync(config, '{ "titel": "New", "facets": {} }');
  await logs('titel');
  expect(await page()).toContain('<title>Old</title>');
  writeFileSync(config, '{ "title": "New", "facets": {} }');
  await vi.waitFor(async () => expect(await page()).toContain('<title>New</title>'), PATIENCE);
});
