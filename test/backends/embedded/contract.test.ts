import fc from 'fast-check';
import { it } from 'vitest';
import { embeddedBackend } from '../../../server/backends/embedded/backend.js';
import { queries, sampleRecords } from '../contract/backend-arbitraries.js';
import { expectNaiveAnswer } from '../contract/backend-properties.js';
import { SCHEMA } from '../contract/backend-schema.js';
import { describeBackendContract } from '../contract/backend-suite.js';

describeBackendContract('embedded', (schema, records) => embeddedBackend({ records, onWarning() {} }).open(schema));

// Rows are packed 32 to a word, and 1,500 records make some words common enough to be precomputed.
it.each([0, 1, 31, 32, 33, 64, 1500])('agrees with the naive implementation on %i records', async (count) => {
  const records = sampleRecords(count, count).map((record, at) =>
    at % 5 === 4 ? { ...record, made: [1950, 1890 + (at % 100), 1900], finished: [1999, 1955, 1901] } : record,
  );
  const searcher = await embeddedBackend({ records, onWarning() {} }).open(SCHEMA);
  const property = fc.asyncProperty(queries({ mixedPivots: true }), (any) => expectNaiveAnswer(searcher, records, any));
  await fc.assert(property, { seed: count, numRuns: 80, unbiased: true });
  await searcher.close();
});

// Rows are also counted 512 to a block. Runs of like records fill some blocks, empty others and straddle the rest.
it.each([512, 513, 2100])('agrees with the naive implementation on %i records that come in runs', async (count) => {
  const models = sampleRecords(60, count);
  const records = Array.from({ length: count }, (_, at) => ({
    ...models[at % 9 === 0 ? at % models.length : Math.floor(at / 330)],
    id: `r${at}`,
  }));
  const searcher = await embeddedBackend({ records, onWarning() {} }).open(SCHEMA);
  const property = fc.asyncProperty(queries({ mixedPivots: true }), (any) => expectNaiveAnswer(searcher, records, any));
  await fc.assert(property, { seed: count, numRuns: 80, unbiased: true });
  await searcher.close();
});
