import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { inputOptions } from '../../server/base/options/input.js';
import { createProgram } from '../../server/cli/program.js';
import { folder, save } from '../ingest/files.js';
import { manyWorks, run, serve, start, WORKS } from './command.js';

async function builtIndex() {
  const file = save('works.csv', WORKS);
  const index = join(dirname(file), 'works.rangelight');
  expect(await run(['index', file, '--out', index])).toMatchObject({
    status: 0,
    stdout: `Indexed 4 records into ${index}\n`,
  });
  return {
    index,
    bytes: readFileSync(index),
    others: () => readdirSync(dirname(file)).filter((name) => !/^works/.test(name)),
  };
}

describe('inspect', () => {
  it('prints only a configuration, which index takes unchanged and keeps', async () => {
    const file = save('works.csv', `Our works\n${WORKS}`);
    const { stdout } = await run(['inspect', file, '--header-row', '2']);
    expect(JSON.parse(stdout)).toMatchObject({ facets: { year: { kind: 'range' } }, input: { headerRow: 2 } });
    const index = join(dirname(file), 'index');
    await run(['index', file, '--config', save('c.json', `\ufeff${stdout}`), '--out', index]);
    expect((await run(['inspect', index])).stdout).toBe(stdout);
    expect(await (await serve([index])).total('f[year]=1910')).toBe(1);
  });
});

describe('index', () => {
  it.each(['SIGKILL', 'SIGTERM'])('leaves the previous index whole after %s', async (signal) => {
    const { index, bytes, others } = await builtIndex();
    const { child, ended } = start(['index', save('many.csv', manyWorks(100_000)), '--out', index]);
    while (others().length === 0 && child.exitCode === null) await sleep(10);
    child.kill(signal);
    expect((await ended).status).not.toBe(0);
    expect(readFileSync(index).equals(bytes)).toBe(true);
    expect(others()).toHaveLength(signal === 'SIGKILL' ? 1 : 0);
  });

  it.skipIf(process.platform === 'win32')('leaves it whole when there is no room for the new one', async () => {
    const { index, bytes, others } = await builtIndex();
    const wrapper = ['sh', '-c', 'trap "" XFSZ; ulimit -f 200; exec "$@"', 'sh'];
    const { status, stderr } = await run(['index', save('many.csv', manyWorks(20_000)), '--out', index], { wrapper });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: .*works\.rangelight.*\n$/)]);
    expect([readFileSync(index).equals(bytes), others()]).toEqual([true, []]);
  });

  it('shows a progress bar on a terminal, and none in a pipe', async () => {
    const file = save('works.csv', WORKS);
    const args = ['index', file, '--out', join(dirname(file), 'index')];
    const env = { NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true' };
    expect((await run(args, { env })).stderr).toMatch(/Indexing \[.*0 of 4/);
    expect((await run(args)).stderr).not.toContain('Indexing');
  });

  it('is told apart from a truncated one and from one of a newer format', async () => {
    const { index, bytes } = await builtIndex();
    writeFileSync(index, bytes.subarray(0, bytes.length / 2));
    expect(await run(['serve', index])).toMatchObject({ status: 1, stderr: expect.stringContaining('truncated') });
    bytes.writeUInt32BE(999, 60);
    writeFileSync(index, bytes);
    expect(await run(['serve', index])).toMatchObject({ status: 1, stderr: expect.stringContaining('newer') });
  });
});

describe('a mistake gets one line and no stack', () => {
  const file = save('works.csv', WORKS);
  const withConfig = (text) => ['serve', file, '--config', save('c.json', text)];
  it.each([
    [/nope\.csv: there is no such file/, ['serve', join(folder, 'nope.csv')]],
    [/--out/, ['index', file]],
    [/--port/, ['serve', file, '--port', '80a']],
    [/c\.json, line 2: not valid JSON/, withConfig('{\n"facets" {} }')],
    [/c\.json: Unknown option "colour"/, withConfig('{ "facets": {}, "colour": 1 }')],
    [/--encoding/, ['inspect', file, '--encoding', 'runes']],
    [/unknown option '--too=http:\/\/127/, ['index', file, '--too=http://me:secret@127.0.0.1']],
  ])('%s', async (message, args) => {
    const { status, stdout, stderr } = await run(args);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/^error: .*\n(?:\(Did you mean.*\n)?$/);
    expect(stderr).toMatch(message);
  });
});

it('has every flag and file option in the manual', () => {
  const manual = ['command', 'files', 'engines']
    .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url)))
    .join();
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const options = [inputOptions, inputOptions.shape.columns.unwrap().valueType].flatMap(({ shape }) =>
    Object.keys(shape),
  );
  expect([...flags, ...options].filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});
