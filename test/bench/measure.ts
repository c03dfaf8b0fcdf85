import type { PageCounts } from './check.js';
import type { Kind, Search, Workload } from './searches.js';
import type { Run, Side } from './sides.js';

// A slow side gets fewer runs, so that the whole benchmark stays within minutes.
const WARM_UP = { leastRounds: 2, ms: 6000 };
const TIMED = { least: 15, ms: 3000 };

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

/** The embedded backend's counts, which every side must match. */
export type Expected = (search: Search) => Promise<PageCounts>;

export function spreadOf(values: number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.ceil(share * sorted.length) - 1];
  return { median: at(0.5), p95: at(0.95), runs: sorted.length };
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

async function warmUp(sides: Side[], workload: Workload, kinds: readonly Kind[], ms: number): Promise<void> {
  const end = performance.now() + ms;
  for (let round = 0; round < WARM_UP.leastRounds || performance.now() < end; round++) {
    for (const searches of kinds.map((kind) => workload[kind].warmUp)) {
      for (const side of sides) await side.run(searches[round % searches.length]);
    }
  }
}

/** Each side's runs. Sides take turns to go first, since the second may find the first's filters cached. */
async function runInTurns(sides: Side[], searches: Search[], ms: number): Promise<Run[][]> {
  const runs = new Map(sides.map((side): [Side, Run[]] => [side, []]));
  const end = performance.now() + ms;
  for (const [place, search] of searches.entries()) {
    if (place >= TIMED.least && performance.now() > end) break;
    for (const side of place % 2 ? sides.toReversed() : sides) runs.get(side)?.push(await side.run(search));
  }
  return [...runs.values()];
}

async function checkRuns({ name }: Side, runs: Run[], searches: Search[], expected: Expected): Promise<void> {
  for (const [place, { check }] of runs.entries()) {
    try {
      await check(await expected(searches[place]));
    } catch (cause) {
      throw new Error(`${name} disagrees on ${JSON.stringify(searches[place])}`, { cause });
    }
  }
}

/** Times one search at a time, and afterwards checks every timed answer. `patience` multiplies the time allowed. */
export async function measure(
  sides: Side[],
  workload: Workload,
  kinds: readonly Kind[],
  expected: Expected,
  patience = 1,
): Promise<Measurement[]> {
  console.error(`Timing ${sides.map(({ name }) => name).join(' and ')}`);
  await warmUp(sides, workload, kinds, WARM_UP.ms * patience);
  const runs = new Map<Kind, Run[][]>();
  for (const kind of kinds) runs.set(kind, await runInTurns(sides, workload[kind].timed, TIMED.ms * patience));

  const measurements: Measurement[] = [];
  for (const [place, side] of sides.entries()) {
    const times: Measurement['times'] = {};
    for (const [kind, { [place]: timed }] of runs) {
      times[kind] = spreadOf(timed.map(({ ms }) => ms));
      await checkRuns(side, timed, workload[kind].timed, expected);
    }
    measurements.push({ name: side.name, times, memory: await side.memory?.() });
  }
  return measurements;
}
