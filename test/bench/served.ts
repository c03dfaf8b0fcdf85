import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { runIndexCommand, runServeCommand } from './command.js';
import { type RecordFiles, type Shape, type Source, writeDataset, writeRecords } from './dataset.js';
import { fetchJson, send } from './http.js';
import { geometricMean, measure } from './measure.js';
import { figure, GZIPPED, table } from './report.js';
import { KINDS, planWorkload, queryString, type Search, type Workload } from './searches.js';
import type { Side } from './sides.js';

/** For the Tate collection with every facet, at its own size and fifteen times that. */
const TARGETS = { smallMs: 10, largeMs: 21, largeSeconds: 43 };
const WHY_PAGE =
  'over half is modelling, drawing, encoding and compressing 150 kB of HTML, most of it the bars of four charts';
const WHY_BUILD = 'one thread parses and types every record, and the other has only the words and the packing';

interface Served {
  count: number;
  seconds: number;
  /** The geometric mean of each kind's median. */
  ms: number;
  slowestMs: number;
  kilobytes: number;
}

/** Times `rangelight serve` over an index, asked for gzip. `sizes` has the bytes of each answer. */
export async function measureGzipped(index: string, shape: Shape, workload: Workload) {
  const { url, stop } = await runServeCommand(index);
  const sizes: number[] = [];
  const side: Side = {
    name: GZIPPED,
    async run(search) {
      const { ms, body } = await send(url + queryString(search, shape), { headers: { 'Accept-Encoding': 'gzip' } });
      sizes.push(body.length);
      const check = ({ total }) =>
        assert(total === 0 || gunzipSync(body).includes(`${total.toLocaleString('en')} result`), 'another total');
      return { ms, check };
    },
  };
  try {
    const expected = (search: Search) => fetchJson(`${url}search.json${queryString(search, shape)}`);
    const [measurement] = await measure([side], workload, KINDS, expected);
    return { measurement, sizes };
  } finally {
    await stop();
  }
}

async function measureAt(files: RecordFiles, shape: Shape, workload: Workload): Promise<Served> {
  const index = join(files.folder, 'index.rangelight');
  const { seconds } = await runIndexCommand(files, '--out', index);
  const { measurement, sizes } = await measureGzipped(index, shape, workload);
  rmSync(files.folder, { recursive: true });
  const medians = Object.values(measurement.times).map(({ median }) => median);
  const kilobytes = geometricMean(sizes) / 1000;
  return { count: files.count, seconds, ms: geometricMean(medians), slowestMs: Math.max(...medians), kilobytes };
}

function targets(small: Served, large: Served): string {
  const row = (name: string, value: number, most: number, why: string) => [
    name,
    `at most ${most}`,
    figure(value),
    value <= most ? 'met' : `**missed**: ${why}`,
  ];
  return table(
    ['', 'Target', 'Measured', ''],
    [
      row('The small page, ms', small.ms, TARGETS.smallMs, WHY_PAGE),
      row('The large page, ms', large.ms, TARGETS.largeMs, WHY_PAGE),
      row('The large index, s', large.seconds, TARGETS.largeSeconds, WHY_BUILD),
    ],
  );
}

/** What a site really runs: `rangelight index`, then `rangelight serve` with its headers and gzip. */
export async function measureServed(source: Source, repeat: number, folder: string, hasTargets: boolean) {
  const dataset = await writeDataset(source, source.count, join(folder, 'served-plan'));
  const workload = await planWorkload(dataset);
  const sizes: Served[] = [];
  for (const count of [source.count, source.count * repeat]) {
    sizes.push(await measureAt(await writeRecords(source, count, join(folder, 'served')), dataset.shape, workload));
  }
  const rows = sizes.map(({ count, ms, slowestMs, kilobytes, seconds }) => [
    count.toLocaleString('en'),
    ...[ms, slowestMs, kilobytes, seconds].map(figure),
  ]);
  return [
    `## Through the command, with ${Object.keys(source.config.facets as object).length} facets, gzipped`,
    table(['Records', 'A page, ms', 'The slowest kind, ms', 'kB', 'Indexing, s'], rows),
    ...(hasTargets ? [targets(sizes[0], sizes[1])] : []),
  ].join('\n\n');
}
