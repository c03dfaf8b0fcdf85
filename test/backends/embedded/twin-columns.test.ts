// Format 1 holds a range of numbers rounded down. Today's fractions come from its stored records.
import { join } from 'node:path';
import fc from 'fast-check';
import { it } from 'vitest';
import { buildIndex } from '../../../server/backends/embedded/build.js';
import { queries, sampleRecords } from '../contract/backend-arbitraries.js';
import { expectNaiveAnswer } from '../contract/backend-properties.js';
import { SCHEMA } from '../contract/backend-schema.js';
import { open, scratchFolder } from './helpers.js';

it('serves fractions from an index of whole numbers, and the reverse, in nested objects too', async () => {
  const records = sampleRecords(120, 7);
  const swapped = { integer: 'decimal', decimal: 'integer' };
  const fields = SCHEMA.fields.map((field) => ({ ...field, type: swapped[field.type] ?? field.type }));
  const file = join(scratchFolder(), 'twins.rangelight');
  await buildIndex({ out: file, schema: { ...SCHEMA, fields }, records });
  const searcher = await open({ file });
  const property = fc.asyncProperty(queries(), (any) => expectNaiveAnswer(searcher, records, any));
  await fc.assert(property, { seed: 7, numRuns: 100, unbiased: true });
});
