import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { folder, save } from '../ingest/files.js';
import { run, serve, start, WORKS } from './command.js';

it('reads standard input, and leaves no copy of it', async () => {
  const TMPDIR = mkdtempSync(join(folder, 'tmp'));
  const { child, ended } = start(['index', '-', '--out', join(folder, 'piped.rangelight')], { env: { TMPDIR } });
  child.stdin.end(gzipSync(WORKS));
  expect(await ended).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Read 4 records from standard input'),
  });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

it('reads a pipe that has a name', async () => {
  const wrapper = ['sh', '-c', `cat ${save('a.csv', WORKS)} | "$0" "$@"`];
  expect(JSON.parse((await run(['inspect', '/dev/stdin'], { wrapper })).stdout).idField).toBe('id');
});

it('serves a folder beside a file, and builds anew once a record has been added', async () => {
  const records = mkdtempSync(join(folder, 'records'));
  const sources = [records, save('a.csv', WORKS)];
  for (const id of [5, 6]) {
    writeFileSync(join(records, `${id}.json`), JSON.stringify({ id, title: 'Sea', year: 1920 }));
    const site = await serve(sources);
    expect(await site.total()).toBe(id);
    await site.stop();
  }
});
