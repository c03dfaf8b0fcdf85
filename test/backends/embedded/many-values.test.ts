import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { selectTerms } from '../../../server/query/select-terms.js';
import { FIELDS, query, SCHEMA, terms } from '../contract/backend-schema.js';
import { compileEmbedded, open } from './helpers.js';

it('selects among 100,000 distinct values as selectTerms does, off the main thread', async () => {
  const names = ['Åke', 'box', 'Box', 'Émile', '(zed)', '7', 'Zoë'];
  const all = Array.from({ length: 100_000 }, (_, at) => ({ value: `${names[at % 7]} ${at}`, count: 1 + (at % 3) }));
  const records = [1, 2, 3].map((id) => ({
    id,
    tags: all.filter(({ count }) => count >= id).map(({ value }) => value),
  }));
  const { folder, remove } = await compileEmbedded();
  onTestFinished(remove);
  const { embeddedBackend } = await import(pathToFileURL(join(folder, 'backend.js')).href);
  const [onWarning, onThread] = [vi.fn(), vi.fn()];
  process.once('worker', onThread);
  const schema = { ...SCHEMA, titleField: 'id', searchFields: [], storedFields: [], fields: [FIELDS.tags] };
  const searcher = await embeddedBackend({ records, onWarning }).open(schema);
  onTestFinished(() => searcher.close());
  expect([onWarning.mock.calls, onThread.mock.calls.length]).toEqual([[], 1]);
  for (const parts of [
    { offset: 33_330 },
    { sort: 'name', offset: 70_000 },
    { sort: 'name', locale: 'sv', offset: 66_660, minCount: 2 },
    { sort: 'name', initial: 'z', include: ['box 1'] },
    { contains: 'ILE 99' },
    { initial: '#', contains: '77' },
  ]) {
    const request = terms(FIELDS.tags, { limit: 20, ...parts });
    const { counts } = await searcher.search(query({ limit: 0, counts: [{ ...request, exclude: [] }] }));
    expect(counts[0].terms.length).toBeGreaterThan(0);
    expect(counts[0]).toEqual(selectTerms(all, request));
  }
});

it.each([
  ['linear', { from: 0, to: 0.9999999999999999 }],
  ['log', { from: 0.0005, to: 0.0009999999999999998 }],
])('draws 50,000 different fractions on a %s axis, and leaves none out', async (scale, bar) => {
  const field = { type: 'decimal', name: 'n' };
  const records = Array.from({ length: 50_000 }, (_, at) => ({ id: String(at), n: (at - 1.25) / 1000 }));
  const searcher = await open({ records }, { ...SCHEMA, fields: [field] });
  const request = { type: 'histogram', field, match: 'overlap', segments: 45, scale, selection: [], exclude: [] };
  const [{ overview }] = (await searcher.search(query({ counts: [request] }))).counts;
  expect(overview[1]).toMatchObject(bar);
  expect(overview.reduce((sum, { count }) => sum + count, 0)).toBe(50_000);
});
