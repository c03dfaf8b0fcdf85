import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { startCatalog } from './site.js';

/** Waits for a site to start, and stops it when the running test ends. */
export async function forThisTest(starting) {
  const site = await starting;
  onTestFinished(() => site.stop());
  return site;
}

export const catalogWith = (options, app = undefined) => forThisTest(startCatalog(options, app));

/** The works under these facets alone. */
export const facetsOf = (facets, options = {}) => catalogWith({ facets, ...options });

/** Starts a site before the tests of a file, and stops it after them. The object is empty until then. */
export function forThisFile(start) {
  const site = {};
  beforeAll(async () => {
    Object.assign(site, await start());
  });
  afterAll(() => site.stop?.());
  return site;
}

/** A folder that is removed after the tests of a file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rangelight-release-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}
