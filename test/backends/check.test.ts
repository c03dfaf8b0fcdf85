import { expect, it } from 'vitest';
import { checkBackend, embeddedBackend } from '../../server/index.js';

/** The embedded backend, with a fault in how it is asked or in what it answers. */
const faulty =
  ({ ask = (query) => query, answer = (counts) => counts }) =>
  (records) => ({
    async open(schema) {
      const searcher = await embeddedBackend({ records, onWarning: () => {} }).open(schema);
      return { search: async (query) => answer(await searcher.search(ask(query))), close: () => searcher.close() };
    },
  });

const replacing = (from, to) => ({ ask: (query) => JSON.parse(JSON.stringify(query).replaceAll(from, to)) });

it.each([
  [
    'applies a facet’s own filter to its counts',
    replacing('"exclude":["kind"]', '"exclude":[]'),
    'answer.counts.1.terms',
  ],
  ['takes "within" for "overlap"', replacing('"within"', '"overlap"'), '"match":"within"'],
  ['takes "gt" for "gte"', replacing('"gt"', '"gte"'), 'answer.total is'],
  ['ignores the offset', replacing('"offset":15', '"offset":0'), 'answer.hits.0.id is'],
  ['takes a phrase for words', replacing('"phrase"', '"word"'), 'blue map'],
  ['counts in every nested object', replacing('"objects"', '"ignored"'), '"objects"'],
  [
    'gives a total as text',
    { answer: (counts) => ({ ...counts, total: `${counts.total}` }) },
    'total is "120", and should be 120',
  ],
  ['throws', { answer: (counts) => counts.no.such }, 'answer is "TypeError'],
])('finds out a backend that %s', async (_, fault, told) => {
  await expect(checkBackend(faulty(fault))).rejects.toThrow(told);
});

it('neither loads nor asks for what a backend does without', async () => {
  const seen = [];
  const watching = faulty({ ask: (query) => seen.push(query) && query });
  const load = (records, schema) => seen.push(records, schema) && watching(records);
  await checkBackend(load, { without: ['runs', 'year'] });
  expect(JSON.stringify(seen)).toContain('"price"');
  expect(JSON.stringify(seen)).not.toMatch(/"(runs|year|yearEnd)"/);
  await expect(checkBackend(load, { without: ['run'] })).rejects.toThrow('Option "without.0"');
});
