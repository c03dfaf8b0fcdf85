import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runIndexCommand } from './command.js';
import { seededRandom, wordFor } from './generate.js';
import { send } from './http.js';
import { type Spread, spreadOf } from './measure.js';
import { startCatalog } from './sides.js';

export const DISTINCT_VALUES = 100_000;
const RUNS = 60;

export interface ValuesResult {
  name: string;
  /** The first such request also prepares the values for it. */
  firstMs: number;
  later: Spread;
}

/** Times the page that lists one facet's values, for a facet with very many. */
export async function measureManyValues(folder: string): Promise<ValuesResult[]> {
  const random = seededRandom(3);
  const name = () => wordFor(Math.floor(random() * 300_000)).slice(2);
  const values = Array.from({ length: DISTINCT_VALUES }, (_, at) => `${name()}é, ${name()} ${at}`);
  const config = { facets: { maker: { kind: 'terms' } } };
  const [configFile, recordsFile, file] = ['config.json', 'records.jsonl', 'index'].map((one) => join(folder, one));
  mkdirSync(folder);
  writeFileSync(configFile, JSON.stringify(config));
  writeFileSync(recordsFile, values.map((maker, id) => JSON.stringify({ id, title: 'Untitled', maker })).join('\n'));
  await runIndexCommand({ configFile, recordsFile, count: values.length }, '--out', file);

  const ours = await startCatalog('Values', { config }, { factory: 'embeddedBackend', options: { file } });
  const anyValue = () => values[Math.floor(random() * values.length)];
  const queries = {
    'By count': () => `facet.page=${1 + Math.floor(random() * 10)}`,
    'Search for three letters': () => `facet.query=${anyValue().slice(0, 3)}`,
    'By name': () => `facet.sort=name&facet.page=${1 + Math.floor(random() * 10)}`,
    'By name, one initial': () => `facet.sort=name&facet.prefix=${anyValue()[0]}`,
  };
  const results: ValuesResult[] = [];
  for (const [name, query] of Object.entries(queries)) {
    const times: number[] = [];
    for (let run = 0; run <= RUNS; run++) {
      const { ms, body } = await send(`${ours.url}values/maker?${encodeURI(query())}`);
      assert(body.includes('é, '), `"${name}" should list some values`);
      times.push(ms);
    }
    results.push({ name, firstMs: times[0], later: spreadOf(times.slice(1)) });
  }
  await ours.child.stop();
  return results;
}
