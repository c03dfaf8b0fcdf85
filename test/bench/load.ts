import { KINDS, type Workload } from './searches.js';
import type { CatalogSide } from './sides.js';

const SECONDS = 5;

export interface LoadResult {
  name: string;
  readers: number;
  pagesPerSecond: number;
  /** How late the server's event loop ran a timer, in milliseconds. */
  delay: { median: number; p99: number; max: number };
}

/** Each reader asks for the next page of the mixed workload as soon as it has the last. */
export async function underLoad(side: CatalogSide, workload: Workload, readers: number): Promise<LoadResult> {
  console.error(`Loading ${side.name}`);
  let pages = 0;
  const readFor = async (seconds: number) => {
    const end = performance.now() + seconds * 1000;
    const reader = async () => {
      while (performance.now() < end) {
        const { timed } = workload[KINDS[pages % KINDS.length]];
        await side.run(timed[Math.floor(pages++ / KINDS.length) % timed.length]);
      }
    };
    await Promise.all(Array.from({ length: readers }, reader));
  };
  await readFor(SECONDS);
  await side.child.call('watchDelay');
  const [start, before] = [performance.now(), pages];
  await readFor(SECONDS);
  const pagesPerSecond = ((pages - before) * 1000) / (performance.now() - start);
  return { name: side.name, readers, pagesPerSecond, delay: await side.child.call('delay') };
}
