import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { embeddedBackend } from 'rangelight';
import { describe, expect, it } from 'vitest';
import { WHOLE } from './support/answers.js';
import { run, serve } from './support/command.js';
import { dataPath } from './support/data.js';
import { catalogWith, forThisTest, temporaryFolder } from './support/fixtures.js';

const folder = temporaryFolder();
const env = { XDG_CACHE_HOME: join(folder, 'cache') };
const PAPERS = [dataPath('papers.csv'), '--config', dataPath('papers.config.json')];

function fileWith(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const FILE_FLAGS = [
  '--format',
  '--encoding',
  '--delimiter',
  '--header-row',
  '--sheet',
  '--records-key',
  '--date-order',
  '--short-years-from',
  '--decimal',
];
const ENGINE_FLAGS = ['--engine', '--deadline', '--tls-ca', '--tls-cert', '--tls-key'];

it.each([
  ['serve', ['--config', '--port', '--host', '--trust-proxy', '--log-level', ...FILE_FLAGS, ...ENGINE_FLAGS]],
  ['index', ['--config', '--out', '--to', '--shards', '--replicas', ...FILE_FLAGS, ...ENGINE_FLAGS]],
  ['inspect', FILE_FLAGS],
])('%s has its flags', async (command, flags) => {
  const { stdout } = await run([command, '--help']);
  expect(stdout.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags));
});

it('--version prints a version', async () => {
  expect((await run(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+/);
});

it('a mistake gives a line that starts with "error:", and status 1', async () => {
  expect(await run(['inspect', join(folder, 'none.csv')])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*none\.csv/),
  });
});

it('inspect prints a configuration that --config takes unchanged', async () => {
  const { stdout } = await run(['inspect', dataPath('papers.csv')]);
  const site = await forThisTest(serve([dataPath('papers.csv'), '--config', fileWith('guessed.json', stdout)], env));
  expect(await site.total()).toBe(24);
});

it('serve answers as a public site, logs, keeps its index, and ends with 0', async () => {
  const flags = ['--port', '0', '--host', '127.0.0.1', '--trust-proxy', 'loopback', '--log-level', 'info'];
  const site = await forThisTest(serve([...PAPERS, ...flags], { ...env, PORT: undefined }));
  await WHOLE.papers(site);
  expect(await site.status('healthz')).toBe(200);
  expect(await (await site.get('robots.txt')).text()).toContain('Disallow:');
  const response = await site.get('?q=lane', { 'Accept-Encoding': 'gzip', 'X-Forwarded-Prefix': '/library' });
  expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(response.headers.get('content-encoding')).toBe('gzip');
  expect(await response.text()).toContain('/library/records/p1');
  expect(readdirSync(join(env.XDG_CACHE_HOME, 'rangelight'))).not.toEqual([]);
  const { status, stderr } = await site.stop();
  expect(status).toBe(0);
  expect(JSON.parse(stderr.split('\n').find((line) => line.includes('/?q=lane')))).toMatchObject({
    method: 'GET',
    url: '/?q=lane',
    status: 200,
  });
});

describe('index --out reads an ambiguous file', () => {
  const config = { facets: { day: { kind: 'range', precision: 'day' }, cost: { kind: 'range', valueType: 'number' } } };
  const record = { id: 'a', title: 'Łódź', day: '1917-06-05', cost: 1234 };
  const table = Buffer.from('x!y!z!w\nid!title!day!cost\na!\xa3\xf3d\x9f!05/06/17!1.234\n', 'latin1');
  const tableInput = {
    format: 'csv',
    encoding: 'windows-1250',
    delimiter: '!',
    headerRow: 2,
    dateOrder: 'dmy',
    shortYearsFrom: 1900,
    decimal: ',',
  };
  const document = JSON.stringify({ others: [{ id: 'x' }, { id: 'y' }], response: { docs: [record] } });
  const flagsFor = (input) =>
    Object.entries(input).flatMap(([name, value]) => [`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, `${value}`]);

  it.each([
    ['a table, by flags that win over the configuration', table, tableInput, { dateOrder: 'mdy' }],
    ['a table, by its configuration', table, {}, tableInput],
    ['gzipped JSON', gzipSync(document), { recordsKey: 'response.docs' }, { format: 'json' }],
    ['a workbook', readFileSync(dataPath('sheets.xlsx')), { sheet: 'Second' }, { format: 'xlsx' }],
  ])('%s', async (name, content, flags, input) => {
    const file = join(folder, `${name}.rangelight`);
    const configFile = fileWith('config.json', `// A comment\n${JSON.stringify({ ...config, input })}`);
    const { status, stderr } = await run([
      'index',
      fileWith('source', content),
      '--config',
      configFile,
      '--out',
      file,
      ...flagsFor(flags),
    ]);
    expect(status, stderr).toBe(0);
    const site = await catalogWith({ ...config, backend: embeddedBackend({ file }) });
    expect((await site.json('?f[day]=1917-06-05&f[cost]=1234')).hits).toMatchObject([
      { id: 'a', record: { title: 'Łódź' } },
    ]);
  });
});
