import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, it } from 'vitest';
import { followTutorial } from './tutorial.js';

const scratch = mkdtempSync(join(tmpdir(), 'rangelight-tutorial-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// Links to the checkout need no network. test/package follows the tutorial with a real install.
const LINK = [
  'mkdir -p node_modules/.bin',
  `ln -s "${resolve('.')}" node_modules/rangelight`,
  `ln -s "${resolve('node_modules/express')}" node_modules/express`,
  `printf '#!/bin/sh\\nexec node node_modules/rangelight/dist/cli/main.js "$@"' > node_modules/.bin/rangelight`,
  'chmod +x node_modules/.bin/rangelight',
].join(' && ');

it('takes a reader from an empty folder to a styled catalogue', () => followTutorial(scratch, () => LINK), 180_000);
