// The benchmark asks the engines directly, so it must keep up with the layout of the indexes that we load.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { generatedSource, writeDataset } from '../../bench/dataset.js';
import { bareSide } from '../../bench/engines/measure-engine.js';
import { generateRecords } from '../../bench/generate.js';
import { queryString } from '../../bench/searches.js';
import { catalogOf } from '../../support/catalog.js';
import { ENGINES, loaded, rootOf } from './support.js';

const COUNT = 150;

it.each(ENGINES)("gives the benchmark's bare request on %s the counts of our page", async (engine) => {
  const folder = mkdtempSync(join(tmpdir(), 'rangelight-bare-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const dataset = await writeDataset(generatedSource(), COUNT, join(folder, 'data'));
  const records = [...generateRecords(COUNT)];
  const url = await loaded(engine, resolveConfig(dataset.config).schema, records);
  const search = { word: 'study', range: [1800, 1990] as [number, number], term: 'Type 0', page: 1 };
  const expected = await catalogOf(records, dataset.config).json(queryString(search, dataset.shape).slice(1));
  expect(expected.total).toBeGreaterThan(0);
  const { check } = await bareSide(engine, rootOf(engine), url, dataset).run(search);
  await check(expected);
});
