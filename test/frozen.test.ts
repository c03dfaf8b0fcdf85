import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const FOLDER = 'test/release';

/** As `sha256sum` prints it. */
const lineOf = (path) => `${createHash('sha256').update(readFileSync(path)).digest('hex')}  ${path}`;

it('no file of the release suite is changed, removed or left off the list', () => {
  const listed = readFileSync('test/frozen.sha256', 'utf8').trim().split(/\r?\n/);
  const found = readdirSync(FOLDER, { recursive: true })
    .map((name) => join(FOLDER, name).replaceAll('\\', '/'))
    .filter((path) => statSync(path).isFile())
    .map(lineOf);
  expect(found.sort()).toEqual(listed.sort());
});
