// npm run bench -- [--tate | --data FILE [--config C.json]] [--only SECTION]
// See docs/internals/measuring.md for the other flags.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { ENGINES } from '../backends/engines/servers/cluster.js';
import { programOf } from '../backends/engines/servers/java.js';
import { hasOutsideData, NO_OUTSIDE_DATA, TATE } from '../support/outside-data.js';
import { fragmentSizes, timeClicks } from './browser.js';
import { canPinCores } from './child.js';
import { runIndexCommand } from './command.js';
import { type Dataset, fileSource, generatedSource, type RecordFiles, writeDataset, writeRecords } from './dataset.js';
import { measureEngine } from './engines/measure-engine.js';
import { measureNativeDates } from './engines/native-dates.js';
import { timeImports } from './imports.js';
import { underLoad } from './load.js';
import { measureManyValues } from './many-values.js';
import { measure } from './measure.js';
import { measurePostgres } from './postgres/measure-postgres.js';
import { documentsOf } from './relevance/documents.js';
import { measureRelevance, readQuestions } from './relevance/measure-relevance.js';
import { timeWords } from './relevance/time-words.js';
import { OURS, report, type SizeResult } from './report.js';
import { KINDS, type Kind, planWorkload, type Search, WITHOUT_TEXT, type Workload } from './searches.js';
import { measureGzipped, measureServed } from './served.js';
import { type CatalogSide, startCatalog, startPeer } from './sides.js';
import { measureTap } from './tap.js';

const READERS = 8;
const OPTIONAL = ['itemsjs', 'orama', 'duckdb', 'solr', 'opensearch', 'browser'];

function readCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a whole number above 0.');
  return Number(text);
}

function readSkip(text: string): string[] {
  const names = text.toLowerCase().split(',');
  if (!names.every((name) => OPTIONAL.includes(name))) throw new InvalidArgumentError(`Choose from ${OPTIONAL}.`);
  return names;
}

function readQuestionsFlag(path: string) {
  try {
    return readQuestions(path);
  } catch (error) {
    throw new InvalidArgumentError(error.message);
  }
}

const program = new Command('npm run bench --')
  .option('--data <file>', 'records to use in place of generated ones')
  .option('--tate', 'the Tate collection, from the folder that RANGELIGHT_DATA names')
  .option('--config <file>', 'their configuration; guessed if absent')
  .option('--repeat <n>', 'how many times larger the large size is', readCount, 15)
  .option('--shards <n>', 'how many shards Solr and OpenSearch get', readCount, 1)
  .option('--skip <names>', `any of ${OPTIONAL}`, readSkip, [])
  .addOption(
    new Option('--only <section>', 'one section alone').choices([
      'speed',
      'served',
      'tap',
      'native',
      'words',
      'relevance',
      'imports',
      'postgres',
    ]),
  )
  .option('--questions <file>', 'judged questions, in place of searches for known records', readQuestionsFlag)
  .option('--seed <n>', 'chooses the known records, and how they are typed', readCount, 1)
  .parse();
const { tate, repeat, shards, skip, only, questions, seed, ...given } = program.opts();
if (tate && given.data) program.error('Give --tate or --data, not both.');
if (tate && !hasOutsideData) {
  console.log(NO_OUTSIDE_DATA);
  process.exit(0);
}
const { data, config } = tate ? { data: TATE.artworks, config: 'test/bench/tate.config.json', ...given } : given;
if (config && !data) program.error('--config needs --data.');
if (questions && !data) program.error('--questions needs --data.');
const runs = (section: string) => (only ?? section) === section;
const isWanted = (name: string) => !skip.includes(name.toLowerCase());

const engines = runs('speed') || runs('native') ? ENGINES.filter(isWanted) : [];
// Better to hear that Java is missing now than after ten minutes.
for (const engine of engines) {
  await programOf(engine).catch(({ message }) => program.error(`${message}\nOr run with --skip solr,opensearch.`));
}

const folder = mkdtempSync(join(tmpdir(), 'rangelight-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const indexOf = (dataset: RecordFiles) => join(dataset.folder, 'index.rangelight');
const embedded = (dataset: RecordFiles) => ({ factory: 'embeddedBackend', options: { file: indexOf(dataset) } });

/** Builds the index and times it, then each peer. Our server stays up, as the reference for every side's counts. */
async function measureSize(dataset: Dataset, workload: Workload, peers: Record<string, readonly Kind[]>) {
  const indexing = await runIndexCommand(dataset, '--out', indexOf(dataset));
  const ours = await startCatalog(OURS, dataset, embedded(dataset));
  const expected = (search: Search) => ours.counts(search);
  const sides = await measure([ours], workload, KINDS, expected);
  for (const [name, kinds] of Object.entries(peers).filter(([name]) => isWanted(name))) {
    const peer = await startPeer(name, dataset);
    sides.push(...(await measure([peer], workload, kinds, expected)));
    await peer.child.stop();
  }
  const fileBytes = statSync(indexOf(dataset)).size;
  const result: SizeResult = { count: dataset.count, indexing, fileBytes, openMs: ours.openMs, sides };
  return { result, ours };
}

async function measureLoad(ours: CatalogSide, dataset: Dataset, workload: Workload) {
  const unpinned = { ...ours, name: `${availableParallelism()} cores` };
  const load = [await underLoad(unpinned, workload, 1), await underLoad(unpinned, workload, READERS)];
  if (!canPinCores()) return load;
  const pinned = await startCatalog('1 core', dataset, embedded(dataset), '0');
  load.push(await underLoad(pinned, workload, READERS));
  await pinned.child.stop();
  return load;
}

const source = data ? await fileSource(data, config) : generatedSource();

async function measureSpeed(): Promise<string> {
  const write = (name: string, count: number) => writeDataset(source, count, join(folder, name));
  console.error('Writing the records');
  const smallData = await write('small', source.count);
  const tenthData = await write('tenth', Math.ceil((source.count * repeat) / 10));
  const largeData = await write('large', source.count * repeat);
  const workload = await planWorkload(smallData);

  const small = await measureSize(smallData, workload, { Floor: WITHOUT_TEXT, itemsjs: KINDS, Orama: KINDS });
  await small.ours.child.stop();
  small.result.sides.push((await measureGzipped(indexOf(smallData), smallData.shape, workload)).measurement);
  const tenth = await measureSize(tenthData, workload, {});
  await tenth.ours.child.stop();
  const { result: large, ours } = await measureSize(largeData, workload, { Floor: WITHOUT_TEXT, DuckDB: WITHOUT_TEXT });
  const load = await measureLoad(ours, largeData, workload);
  // The peak under load is what a server needs.
  large.sides[0].memory = await ours.memory?.();
  const fragments = await fragmentSizes(ours.url, workload, largeData.shape);
  const clicks = isWanted('browser') ? await timeClicks(ours.url) : undefined;
  const { others } = largeData.shape;
  const notes = others.length ? [`Only Rangelight counted the facets ${others.join(', ')}.`] : [];
  for (const engine of engines) {
    const { sides, note } = await measureEngine(engine, shards, largeData, workload, ours.counts);
    large.sides.push(...sides);
    notes.push(note);
  }
  await ours.child.stop();
  const values = await measureManyValues(join(folder, 'values'));

  const sizes = { small: small.result, tenth: tenth.result, large };
  return report({ source: source.name, ...sizes, load, fragments, clicks, values, notes });
}

/** Serves so many of the source's records for as long as `use` takes. */
async function withCatalog(name: string, count: number, use: (url: string) => Promise<string>): Promise<string> {
  const files = await writeRecords(source, count, join(folder, name));
  await runIndexCommand(files, '--out', indexOf(files));
  const ours = await startCatalog(OURS, files, embedded(files));
  try {
    return await use(ours.url);
  } finally {
    await ours.child.stop();
    rmSync(files.folder, { recursive: true });
  }
}

if (runs('imports')) console.log(`${timeImports()}\n`);
if (runs('speed')) console.log(`${await measureSpeed()}\n`);
const hasEveryFacet = Boolean(tate && !given.config);
const servedSource = async () => (hasEveryFacet ? fileSource(data, TATE.config) : source);
if (runs('served')) console.log(`${await measureServed(await servedSource(), repeat, folder, hasEveryFacet)}\n`);
if (runs('tap') && isWanted('browser')) console.log(`${await measureTap(await servedSource(), source, folder)}\n`);
if (runs('native') && engines.length > 0) console.log(`${await measureNativeDates(engines)}\n`);
if (only === 'postgres') await measurePostgres(source, repeat, folder);
const documents = documentsOf(source);
if (runs('words')) {
  const count = source.count * repeat;
  console.log(`${await withCatalog('words', count, (url) => timeWords(url, count, documents, seed))}\n`);
}
if (runs('relevance')) {
  console.log(await withCatalog('relevance', source.count, (url) => measureRelevance(url, documents, seed, questions)));
}
