// A month of earthquakes: fractions, negative depths and timestamps.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { read } from '../../ingest/files.js';
import { catalogOf } from '../../support/catalog.js';
import { hasOutsideData, QUAKES } from '../../support/outside-data.js';
import { backendAt, ENGINES, loaded } from './support.js';

const number = { kind: 'range', valueType: 'number' };
const CONFIG = {
  titleField: 'place',
  facets: { time: { kind: 'range', precision: 'day' }, depth: number, mag: number, rms: { ...number, scale: 'log' } },
};

describe.skipIf(!hasOutsideData)('earthquakes', () => {
  it.each(ENGINES)("give on %s the embedded backend's bars", { timeout: 300_000 }, async (engine) => {
    const { records } = await read('quakes.csv', gunzipSync(readFileSync(QUAKES)));
    const embedded = catalogOf(records, CONFIG);
    const backend = backendAt(engine, await loaded(engine, resolveConfig(CONFIG).schema, records));
    const site = catalogOf([], { ...CONFIG, backend });
    for (const query of ['', 'f[depth]=0..5', 'f[mag]=..%3C0&f[time]=2020-02-10..'])
      expect((await site.json(query)).facets).toEqual((await embedded.json(query)).facets);

    expect([await site.total('f[depth]=0..5'), await embedded.total('f[depth]=0..5')]).toEqual([3492, 3492]);
    const days = [...new Set(records.map(({ time }) => time.slice(0, 10)))].sort();
    expect((await site.json()).facets.time.items.map(({ value }) => value)).toEqual(days);
  });
});
