import type { PageCounts } from './check.js';
import type { Kind, Search, Workload } from './searches.js';
import type { Run, Side } from './sides.js';

// A slow side gets fewer runs, so that the whole benchmark stays within minutes.
const WARM_UP = { least: 2, ms: 1500 };
const TIMED = { least: 9, ms: 2500 };

export interface Spread {
  median: number;
  p95: number;
  runs: number;
}

export interface Measurement {
  name: string;
  times: Partial<Record<Kind, Spread>>;
  memory?: number;
}

export function spreadOf(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.ceil(share * sorted.length) - 1];
  return { median: at(0.5), p95: at(0.95), runs: sorted.length };
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

async function runWithin(side: Side, searches: Search[], budget: { least: number; ms: number }): Promise<Run[]> {
  const runs: Run[] = [];
  const end = performance.now() + budget.ms;
  for (const search of searches) {
    if (runs.length >= budget.least && performance.now() > end) break;
    runs.push(await side.run(search));
  }
  return runs;
}

export async function warmUp(side: Side, workload: Workload, kinds: readonly Kind[]): Promise<void> {
  for (const kind of kinds) await runWithin(side, workload[kind].warmUp, WARM_UP);
}

/** Times one search at a time, and afterwards checks every timed answer against `expected`. */
export async function measure(
  side: Side,
  workload: Workload,
  kinds: readonly Kind[],
  expected: (search: Search) => Promise<PageCounts>,
): Promise<Measurement> {
  console.error(`Timing ${side.name}`);
  await warmUp(side, workload, kinds);
  const runs = new Map<Kind, Run[]>();
  for (const kind of kinds) runs.set(kind, await runWithin(side, workload[kind].timed, TIMED));
  const times: Measurement['times'] = {};
  for (const [kind, timed] of runs) {
    times[kind] = spreadOf(timed.map(({ ms }) => ms));
    for (const [place, { check }] of timed.entries()) {
      const search = workload[kind].timed[place];
      try {
        await check(await expected(search));
      } catch (cause) {
        throw new Error(`${side.name} disagrees on ${JSON.stringify(search)}`, { cause });
      }
    }
  }
  return { name: side.name, times, memory: await side.memory?.() };
}
