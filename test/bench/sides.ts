import assert from 'node:assert/strict';
import { checkPage, checkTallies, type PageCounts } from './check.js';
import { type Child, startChild } from './child.js';
import type { Dataset } from './dataset.js';
import { fetchJson, send } from './http.js';
import type { Tallies } from './peers/peer.js';
import { queryString, type Search } from './searches.js';

export interface Run {
  ms: number;
  /** Throws unless the answer agrees with the embedded backend's. */
  check(expected: PageCounts): void | Promise<void>;
}

/** One contestant. */
export interface Side {
  name: string;
  run(search: Search): Promise<Run>;
  /** Bytes, where the side has a process that we started for it alone. */
  memory?(): Promise<number>;
}

export interface ChildSide extends Side {
  child: Child;
}

export interface CatalogSide extends ChildSide {
  url: string;
  openMs: number;
  counts(search: Search): Promise<PageCounts>;
}

export interface BackendChoice {
  /** An export of the package. */
  factory: string;
  options: object;
}

export async function startCatalog(
  name: string,
  dataset: Pick<Dataset, 'config'> & Partial<Dataset>,
  backend: BackendChoice,
  cores = '',
): Promise<CatalogSide> {
  const child = startChild(new URL('./catalog-process.mjs', import.meta.url), { cores });
  const { url, openMs } = await child.call<{ url: string; openMs: number }>('serve', {
    config: dataset.config,
    backend,
  });
  const counts = (search: Search) => fetchJson(`${url}search.json${queryString(search, dataset.shape)}`);
  async function run(search: Search): Promise<Run> {
    const { ms, body } = await send(url + queryString(search, dataset.shape));
    const check = async (expected: PageCounts) => {
      const total = expected.total.toLocaleString('en');
      assert(expected.total === 0 || body.includes(`${total} result`), `the page should say "${total} results"`);
      checkPage(await counts(search), expected);
    };
    return { ms, check };
  }
  return { name, child, url, openMs, counts, run, memory: () => child.call('memory') };
}

export async function startPeer(name: string, dataset: Dataset): Promise<ChildSide> {
  const flags = ['--import', 'tsx', '--expose-gc'];
  const child = startChild(new URL('./peers/process.ts', import.meta.url), { flags });
  await child.call('open', { name: name.toLowerCase(), dataset });
  async function run(search: Search): Promise<Run> {
    const { ms, tallies } = await child.call<{ ms: number; tallies: Tallies }>('run', search);
    return { ms, check: (expected) => checkTallies(tallies, expected, dataset.shape) };
  }
  return { name, child, run, memory: () => child.call('memory') };
}
