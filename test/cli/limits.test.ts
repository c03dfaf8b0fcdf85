import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { save, workbook } from '../ingest/files.js';
import { run } from './command.js';

const LONG = 20_000_000;
const nested = (depth) => `{"a":${'['.repeat(depth)}${']'.repeat(depth)}}`;
const inspect = (name, content) =>
  run(['inspect', save(name, content)], { env: { NODE_OPTIONS: '--max-old-space-size=200' } });

it.each([
  ['a.csv', /line 2: a record is longer/, () => `id,title\n1,${'x'.repeat(LONG)}\n`],
  ['a.csv', /line 2: (?:a record is longer|there are more columns)/, () => `id,title\n${','.repeat(LONG)}\n`],
  ['a.csv', /line 1: there are more columns/, () => `${'a,'.repeat(20_000)}\n1,2\n`],
  ['a.jsonl', /line 2: a record is longer/, () => `{"id":1}\n{"title":"${'x'.repeat(LONG)}"}\n`],
  ['a.json', /line 1: a record is longer/, () => `[{"a":[${'1234567,'.repeat(LONG / 8)}1]}]`],
  ['a.jsonl', /line 1: a record has more objects/, () => `{"a":[${'{},'.repeat(2_500_000)}1]}`],
  ['a.jsonl', /line 1: values are nested deeper/, () => nested(70)],
  ['a.jsonl', /line 1: values are nested deeper/, () => nested(3_000_000)],
  ['a.json', /line 1: values are nested deeper/, () => `[${nested(3_000_000)}]`],
  ['a.csv.gz', /unpacks past the limit/, () => Buffer.concat(Array(1000).fill(gzipSync('\n'.repeat(10_000_000))))],
  ['a.xlsx', /a record is longer/, () => workbook({ Sheet: [['x'.repeat(LONG)]] })],
])('refuses %s within 200 MB of heap: %s', async (name, message, content) => {
  expect(await inspect(name, content())).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

it('reads a record that holds a whole book, and a table of 2,000 columns', async () => {
  const columns = Array.from({ length: 2000 }, (_, index) => `c${index}`);
  const { status, stderr } = await inspect(
    'a.csv',
    `text,${columns}\n${'word '.repeat(1_000_000)},${columns.map(() => 'x')}\n`,
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('Read 1 record')]);
});

it('ends on cells that are long runs of one character', async () => {
  const rows = ['1', ' ', '.', '>'].map((piece) => `total${piece.repeat(500_000)}x,${piece.repeat(500_000)}x\n`);
  expect(await inspect('a.csv', `title,date\n${rows.join('')}`)).toMatchObject({ status: 0 });
});
