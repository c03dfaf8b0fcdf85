import { rmSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../../backends/engines/servers/postgres.js';
import { checkTallies } from '../check.js';
import { type Dataset, type Source, writeDataset } from '../dataset.js';
import { geometricMean, type Measurement, measure } from '../measure.js';
import { figure, OURS, ratio, table } from '../report.js';
import { KINDS, type Kind, planWorkload, type Search, type Workload } from '../searches.js';
import { type Side, startCatalog } from '../sides.js';
import { FORMS, statementFor, talliesOf } from './by-hand.js';
import { configOf, loadTable } from './table.js';

// Compiling slows the statements that are written by hand down too.
const SETTINGS = { jit: 'off', shared_buffers: '1GB', work_mem: '64MB', random_page_cost: '1.1' };
const TARGET = 1.25;
const REASONS: Partial<Record<Kind, string>> = {
  'rare word': 'in so small a search, writing a longer statement and cutting the bars take much of the time',
};
const USUAL_REASON = 'we also look for backwards spans, blank texts and repeats in arrays, and cut the bars';
// A page of a million rows takes about a second.
const LARGE = { rows: 200_000, searches: 5 };

function byHand(pool: pg.Pool, { shape }: Dataset, form: (typeof FORMS)[number]): Side {
  return {
    name: `By hand: ${form}`,
    async run(search) {
      const statement = statementFor(search, shape, form);
      const start = performance.now();
      const { rows } = await pool.query(statement);
      const ms = performance.now() - start;
      return { ms, check: (expected) => checkTallies(talliesOf(rows[0].page, shape), expected, shape) };
    },
  };
}

async function measureTable(url: string, dataset: Dataset, workload: Workload): Promise<Measurement[]> {
  const pool = new pg.Pool({ connectionString: url });
  await loadTable(pool, dataset);
  const options = { connectionString: url, table: 'records', deadline: 600_000 };
  const ours = await startCatalog(
    OURS,
    { ...dataset, config: configOf(dataset.shape) },
    { factory: 'postgresBackend', options },
  );
  const known = new Map();
  const expected = (search: Search) => known.get(search);
  // Our counts are what the others are checked against.
  const page: Side = { name: 'Our whole page', run: async (search) => ({ ...(await ours.run(search)), check() {} }) };
  const answers: Side = {
    name: 'Our answers',
    async run(search) {
      const before = await ours.child.call<number>('searchMs');
      known.set(search, await ours.counts(search));
      return { ms: (await ours.child.call<number>('searchMs')) - before, check() {} };
    },
  };
  const most = dataset.count > LARGE.rows ? LARGE.searches : undefined;
  const fewer = Object.fromEntries(
    KINDS.map((kind) => [kind, { ...workload[kind], timed: workload[kind].timed.slice(0, most) }]),
  );
  try {
    return await measure([answers, page, ...FORMS.map((form) => byHand(pool, dataset, form))], fewer, KINDS, expected);
  } finally {
    await Promise.all([ours.child.stop(), pool.end()]);
  }
}

function report(count: number, [ours, page, ...others]: Measurement[]): string {
  const median = ({ times }: Measurement, kind: Kind) => times[kind]?.median ?? Number.NaN;
  const best = (kind: Kind) => Math.min(...others.map((side) => median(side, kind)));
  const [ratios, ofPage] = [ours, page].map((side) => KINDS.map((kind) => median(side, kind) / best(kind)));
  const rows = [
    ...[...others, ours, page].map((side) => [side.name, ...KINDS.map((kind) => figure(median(side, kind))), '']),
    ['Our answers ÷ the quickest by hand', ...[...ratios, geometricMean(ratios)].map(ratio)],
    ['Our page ÷ the quickest by hand', ...[...ofPage, geometricMean(ofPage)].map(ratio)],
  ];
  const misses = KINDS.filter((_, place) => ratios[place] > TARGET).map(
    (kind) => `For "${kind}" alone it is **missed**: ${REASONS[kind] ?? USUAL_REASON}.`,
  );
  const verdict = geometricMean(ratios) <= TARGET ? 'met' : '**missed**';
  return [
    `### PostgreSQL, ${count.toLocaleString('en')} rows: median, ms`,
    table(['', ...KINDS, 'Mean'], rows),
    [`The target, of at most ${TARGET} for the mean of our answers, is ${verdict}.`, ...misses].join('\n'),
  ].join('\n\n');
}

/** Times our whole page and the bare answers of SQL written by hand, in turns, on one table of each size. */
export async function measurePostgres(source: Source, repeat: number, folder: string): Promise<void> {
  const server = await startPostgres({ settings: SETTINGS });
  let workload: Workload | undefined;
  for (const count of new Set([source.count, source.count * repeat])) {
    const dataset = await writeDataset(source, count, join(folder, `postgres${count}`));
    workload ??= await planWorkload(dataset);
    console.log(`${report(count, await measureTable(server.url, dataset, workload))}\n`);
    rmSync(dataset.folder, { recursive: true });
  }
  await server.stop();
}
