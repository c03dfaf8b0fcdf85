import { onTestFinished } from 'vitest';
import { startCatalog } from './site.js';

/** Waits for a site to start, and stops it when the running test ends. */
export async function forThisTest(starting) {
  const site = await starting;
  onTestFinished(() => site.stop());
  return site;
}

export const catalogWith = (options, app = undefined) => forThisTest(startCatalog(options, app));
