import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { Piscina } from 'piscina';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { buildIndex } from '../../../server/backends/embedded/build.js';
import { LEAST_FOR_THREADS } from '../../../server/backends/embedded/counter.js';
import { queries, sampleRecords } from '../contract/backend-arbitraries.js';
import { expectNaiveAnswer } from '../contract/backend-properties.js';
import { FIELDS, query, SCHEMA, terms } from '../contract/backend-schema.js';
import { compileEmbedded } from './helpers.js';

// Blank records make the index large; a filter leaves them out, so that the naive implementation need not read them.
const RECORDS = sampleRecords(300, 7).map((record) => ({ ...record, real: 'yes' }));
const REAL = { type: 'keyword', name: 'real' };
const onlyReal = { real: { op: 'exists', field: REAL } };
const schema = { ...SCHEMA, fields: [...SCHEMA.fields, REAL] };

let compiled: Awaited<ReturnType<typeof compileEmbedded>>;
let file: string;
let openCompiled: () => Promise<import('../../../server/query/backend.js').Searcher>;

beforeAll(async () => {
  compiled = await compileEmbedded();
  file = join(compiled.folder, 'index');
  const spacing = LEAST_FOR_THREADS / RECORDS.length;
  const records = Array.from({ length: LEAST_FOR_THREADS }, (_, at) => RECORDS[at / spacing] ?? { id: `blank${at}` });
  await buildIndex({ records, schema, out: file, config: null, source: '' });
  const { embeddedBackend } = await import(pathToFileURL(join(compiled.folder, 'backend.js')).href);
  openCompiled = () => embeddedBackend({ file }).open(schema);
});
afterAll(() => compiled.remove());

it('gives the same answers from worker threads, many at once', async () => {
  const searcher = await openCompiled();
  const some = fc.sample(queries(), { seed: 3, numRuns: 80, unbiased: true });
  await Promise.all(
    some.map((one) => expectNaiveAnswer(searcher, RECORDS, { ...one, filters: { ...one.filters, ...onlyReal } })),
  );
  await searcher.close();
});

it('drops abandoned searches', async () => {
  const searcher = await openCompiled();
  onTestFinished(() => searcher.close());
  const reader = new AbortController();
  // The reader leaves after the task is made and before a thread takes it.
  const { run } = Piscina.prototype;
  const spy = vi.spyOn(Piscina.prototype, 'run').mockImplementationOnce(function (task) {
    reader.abort('gone');
    return run.call(this, task);
  });
  onTestFinished(() => spy.mockRestore());

  await expect(searcher.search(query(), reader.signal)).rejects.toBe('gone');
  // The searcher rejects whether or not the thread did the work, so look at what the thread gave.
  await expect(spy.mock.results[0].value).rejects.toThrow('The search was abandoned.');
  expect((await searcher.search(query())).total).toBe(LEAST_FOR_THREADS);
});

it('survives a faulty search, and rejects those under way when closed', async () => {
  const searcher = await openCompiled();
  const faulty = query({ counts: [{ ...terms({ ...FIELDS.kind, name: 'other' }), exclude: [] }] });
  await expect(searcher.search(faulty)).rejects.toThrow('not in the schema');
  expect((await searcher.search(query())).total).toBe(LEAST_FOR_THREADS);

  const underWay = expect(searcher.search(query())).rejects.toThrow('has been closed');
  await searcher.close();
  await underWay;
});

/** Searches in a process that never closes its searcher, and so ends only if idle threads let it. */
async function searchFrom(folder: string) {
  const script = join(folder, 'script.js');
  writeFileSync(
    script,
    `import { embeddedBackend } from './backend.js';
     let threads = 0;
     process.on('worker', () => threads++);
     const searcher = await embeddedBackend({ file: ${JSON.stringify(file)} }).open(${JSON.stringify(schema)});
     console.log((await searcher.search(${JSON.stringify(query())})).total, threads > 0);`,
  );
  return promisify(execFile)(process.execPath, [script], { timeout: 30_000 });
}

it('starts threads that do not keep the process alive', async () => {
  expect(await searchFrom(compiled.folder)).toEqual({ stdout: `${LEAST_FOR_THREADS} true\n`, stderr: '' });
});

it("warns and carries on when the worker's file is missing", async () => {
  const bundle = join(compiled.folder, 'bundle');
  mkdirSync(bundle);
  copyFileSync(join(compiled.folder, 'backend.js'), join(bundle, 'backend.js'));
  const { stdout, stderr } = await searchFrom(bundle);
  expect(stdout).toContain(LEAST_FOR_THREADS);
  expect(stderr).toContain('searches run on the main thread');
});
