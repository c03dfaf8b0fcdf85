import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { SourceRecord } from '../../../server/base/record.js';
import type { Schema, Searcher } from '../../../server/query/backend.js';
import { queries, sampleRecords } from './backend-arbitraries.js';
import { EXAMPLE_RECORDS, examples } from './backend-examples.js';
import { expectBarsToLeadToTheirCounts, expectNaiveAnswer } from './backend-properties.js';
import { query, SCHEMA } from './backend-schema.js';

export type OpenBackend = (schema: Schema, records: SourceRecord[]) => Promise<Searcher>;

const SEED = 20_260_101;
const TIMEOUT = 300_000;

/** What every backend must do. It calls `open` twice, with the same schema, and closes one searcher before the next. */
export function describeBackendContract(name: string, open: OpenBackend): void {
  const using = (records: SourceRecord[]): (() => Searcher) => {
    let searcher: Searcher;
    beforeAll(async () => {
      searcher = await open(SCHEMA, records);
    }, TIMEOUT);
    afterAll(() => searcher?.close());
    return () => searcher;
  };

  describe(`${name} backend: examples`, () => examples(using(EXAMPLE_RECORDS)));

  describe(`${name} backend: generated records`, { timeout: TIMEOUT }, () => {
    const records = sampleRecords(400, SEED);
    const searcher = using(records);

    it('answers any query as the naive implementation does', async () => {
      const property = fc.asyncProperty(queries(), (any) => expectNaiveAnswer(searcher(), records, any));
      await fc.assert(property, { seed: SEED, numRuns: 400, unbiased: true });
    });

    it("gives each bar the number of results behind the bar's link", async () => {
      const property = fc.asyncProperty(queries(), (any) => expectBarsToLeadToTheirCounts(searcher(), any));
      await fc.assert(property, { seed: SEED + 1, numRuns: 60, unbiased: true });
    });

    it.each([
      ['no text', query()],
      ['best match', query({ text: 'river' })],
      ['a sort with many ties', query({ sort: { field: { type: 'number', name: 'price' }, order: 'desc' } })],
    ])('pages through every result once, by %s', async (_, base) => {
      const { total } = await searcher().search(base);
      const ids: string[] = [];
      for (let offset = 0; offset < total; offset += 37) {
        ids.push(...(await searcher().search({ ...base, offset, limit: 37 })).hits.map(({ id }) => id));
      }
      expect(total).toBeGreaterThan(100);
      expect([ids.length, new Set(ids).size]).toEqual([total, total]);
    });
  });
}
