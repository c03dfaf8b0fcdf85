import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { surveyWhileUsing } from '../../server/cli/one-pass.js';
import { openFile, settleFile } from '../../server/cli/prepare.js';
import { embeddedBackend } from '../../server/index.js';
import { save } from '../ingest/files.js';
import { catalogOf } from '../support/catalog.js';
import { run } from './command.js';

const COUNT = 230_000;
const config = {
  titleField: 'p',
  facets: { p: { kind: 'range', valueType: 'number' }, d: { kind: 'range', precision: 'day' } },
};

/** `others` are lines by their row. */
const fileOf = (usual, others = {}, count = COUNT) =>
  save('large.jsonl', Array.from({ length: count }, (_, row) => others[row] ?? usual).join('\n'));

async function counted(path) {
  const opened = await openFile(path, { config });
  let given = 0;
  const used = await surveyWhileUsing(opened, async (file) => {
    for await (const _record of file.records()) given++;
    return given;
  });
  const { count, schema, notes } = settleFile(opened);
  return { used, given, count, notes, columns: schema.input.columns };
}

describe('a large file of JSON under a configuration', () => {
  it('is used while it is surveyed, and each note is of the whole file', async () => {
    const result = await counted(fileOf('{"p":"1"}', { [COUNT - 1]: '{"d":"2001-02-03"}' }));
    expect(result).toEqual({ used: COUNT, given: COUNT, count: COUNT, notes: [], columns: undefined });
  });

  it('stops being used soon after a record settles something else, and is surveyed to its end', async () => {
    const result = await counted(fileOf('{"p":"1"}', { 120000: '{"p":"1,5"}', [COUNT - 1]: '{"d":"24/05/2017"}' }));
    expect(result).toMatchObject({ used: undefined, count: COUNT });
    expect(result.columns).toEqual({ p: { decimal: ',' }, d: { dateOrder: 'dmy' } });
    expect(result.given).toBeLessThan(210_000);
  });

  it('is not used while its start leaves a doubt', async () => {
    const result = await counted(fileOf('{"p":1}', { 0: '{"d":"05/06/2017"}', [COUNT - 1]: '{"d":"24/05/2017"}' }));
    expect(result).toMatchObject({ used: undefined, given: 0, count: COUNT, columns: { d: { dateOrder: 'dmy' } } });
  });

  const index = async (last) => {
    const file = fileOf('{"p":"7"}', { 0: '{"p":"1.250","d":2001}', 104999: last }, 105_000);
    const out = join(dirname(file), 'large.rangelight');
    return { out, ...(await run(['index', file, '--config', save('c.json', JSON.stringify(config)), '--out', out])) };
  };

  it('has its first record read as its last one settles', async () => {
    const { out, status, stderr } = await index('{"p":"1.000,5"}');
    expect([status, stderr.includes('in doubt')]).toEqual([0, false]);
    const catalog = catalogOf([], { ...config, backend: embeddedBackend({ file: out }) });
    expect([await catalog.total('f[p]=1250'), await catalog.total('')]).toEqual([1, 105_000]);
  });

  it('leaves nothing behind if its last line is broken', async () => {
    const { out, status, stderr } = await index('{"p":');
    expect([status, existsSync(out), readdirSync(dirname(out))]).toEqual([1, false, ['large.jsonl']]);
    expect(stderr).toMatch(/^error: .*line 105000: the JSON is cut short/);
  });
});
