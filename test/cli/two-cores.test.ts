import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { embeddedBackend } from '../../server/index.js';
import { save } from '../ingest/files.js';
import { catalogOf } from '../support/catalog.js';
import { run } from './command.js';

it('builds a large index, in two threads, that answers as one built in a single thread does', async () => {
  const records = Array.from({ length: 10_123 }, (_, row) => ({
    id: `w${row}`,
    title: row % 7 ? `Harbour’s boats ${row % 50}` : ['Snow', 'Ünter den Linden'],
    makers: [{ name: `Maker ${row % 13}` }],
    isbn: `978-${row}`,
    year: 1800 + (row % 200),
    subject: [['sea', `boat ${row % 3}`]],
  }));
  const config = {
    searchFields: ['title', 'makers.name'],
    search: { language: 'en', idFields: ['isbn'] },
    facets: { year: { kind: 'range' }, subject: { kind: 'tree' } },
  };
  const file = save('large.jsonl', records.map((record) => JSON.stringify(record)).join('\n'));
  const index = join(dirname(file), 'large.rangelight');
  const built = await run(['index', file, '--config', save('large.json', JSON.stringify(config)), '--out', index]);
  expect(built.status).toBe(0);

  const [threaded, plain] = [
    catalogOf([], { ...config, backend: embeddedBackend({ file: index }) }),
    catalogOf(records, config),
  ];
  for (const query of [
    'page=400',
    'q=boat 7',
    'q="unter den"',
    'q=maker 12&f[subject][]=sea',
    'q=97810122',
    'q=w10122',
  ]) {
    const expected = await plain.json(query);
    expect(expected.hits.length, query).toBeGreaterThan(0);
    expect(await threaded.json(query), query).toEqual(expected);
  }
});
