import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { buildIndex } from '../../../server/backends/embedded/build.js';
import { openForWriting } from '../../../server/backends/embedded/file/sqlite.js';
import { isIndexFile, readIndexInfo } from '../../../server/backends/embedded/info.js';
import { SetupError } from '../../../server/base/errors.js';
import { query, SCHEMA } from '../contract/backend-schema.js';
import { compileEmbedded, open, scratchFolder } from './helpers.js';

const onPosix = process.platform !== 'win32';
const RECORDS = [{ id: 'a', title: 'First', kind: 'watercolour', made: 'whenever' }];

const build = (out, records = RECORDS) => buildIndex({ records, schema: SCHEMA, out, config: { a: 1 }, source: 'v1' });
const beside = (path) => fs.readdirSync(dirname(path));

async function built() {
  const out = join(scratchFolder(), 'index');
  await build(out);
  return out;
}

function edit(path, change) {
  const bytes = fs.readFileSync(path);
  change(bytes);
  fs.writeFileSync(path, bytes);
}

describe('building', () => {
  it('keeps the count, configuration, fingerprint and warnings', async () => {
    const out = join(scratchFolder(), 'new folder', '50% #1.txt');
    const result = await build(out);
    expect(result).toEqual({ count: 1, warnings: [expect.stringContaining('whenever')] });
    expect(isIndexFile(out)).toBe(true);
    expect(readIndexInfo(out)).toEqual({ ...result, config: { a: 1 }, source: 'v1' });
    expect(beside(out)).toHaveLength(1);
  });

  it.each(['id,title\n1,Mine\n', ''])('leaves a file holding %j alone', async (content) => {
    const out = join(scratchFolder(), 'records.csv');
    fs.writeFileSync(out, content);
    await expect(build(out)).rejects.toThrow('exists and is not a Rangelight index');
    expect(fs.readFileSync(out, 'utf8')).toBe(content);
  });

  it('leaves alone a file that appears during the build', async () => {
    const out = join(scratchFolder(), 'index');
    function* records() {
      yield* RECORDS;
      fs.writeFileSync(out, 'mine');
    }
    await expect(build(out, records())).rejects.toThrow('exists and is not a Rangelight index');
    expect([fs.readFileSync(out, 'utf8'), beside(out)]).toEqual(['mine', ['index']]);
  });

  it('names a place that it cannot write', async () => {
    await expect(build(scratchFolder())).rejects.toThrow('is not a Rangelight index');
    await expect(build(join(await built(), 'below'))).rejects.toThrow('a part of its path is not a folder');
  });

  it('keeps the previous index when the records fail', async () => {
    const out = await built();
    const before = fs.readFileSync(out);
    async function* records() {
      yield { id: 'b' };
      throw new SetupError('Line 2 is broken.');
    }
    await expect(build(out, records())).rejects.toThrow(/^Line 2 is broken.$/);
    expect(fs.readFileSync(out).equals(before)).toBe(true);
    expect(beside(out)).toEqual(['index']);
  });

  it('lets two builds in one folder both finish', async () => {
    const folder = scratchFolder();
    const records = Array.from({ length: 1200 }, (_, id) => ({ id }));
    await Promise.all(['one', 'two'].map((name) => build(join(folder, name), records)));
    expect(fs.readdirSync(folder).map((name) => readIndexInfo(join(folder, name)).count)).toEqual([1200, 1200]);
  });

  it.runIf(onPosix)('replaces an index through a link, with its permissions, under a running searcher', async () => {
    const out = await built();
    const link = join(scratchFolder(), 'link');
    fs.symlinkSync(out, link);
    fs.chmodSync(out, 0o600);
    const searcher = await open({ file: link });
    await build(link, [{ id: 'x' }, { id: 'y' }]);
    expect([readIndexInfo(out).count, fs.statSync(out).mode & 0o777]).toEqual([2, 0o600]);
    expect((await searcher.search(query({ text: 'first' }))).hits).toMatchObject([{ id: 'a' }]);
  });
});

describe('reading', () => {
  const expectRefusal = async (file, message) => {
    expect(() => readIndexInfo(file)).toThrow(SetupError);
    expect(() => readIndexInfo(file)).toThrow(message);
    await expect(open({ file })).rejects.toThrow(message);
  };

  it('refuses what is no index, and creates nothing', async () => {
    const folder = scratchFolder();
    const other = openForWriting(join(folder, 'other.db'));
    other.exec('CREATE TABLE records (id)');
    other.close();
    await expectRefusal(join(folder, 'other.db'), 'is not a Rangelight index');
    await expectRefusal(folder, 'is not a Rangelight index');
    await expectRefusal(join(folder, 'absent'), 'could not be read: it does not exist');
    expect(['other.db', '.', 'absent'].map((name) => isIndexFile(join(folder, name)))).toEqual([false, false, false]);
    expect(fs.readdirSync(folder)).toEqual(['other.db']);
  });

  it.each([100, 8192, -1])('refuses an index cut at byte %i, and builds over it', async (end) => {
    const file = await built();
    fs.writeFileSync(file, fs.readFileSync(file).subarray(0, end));
    await expectRefusal(file, 'is truncated');
    expect((await build(file)).count).toBe(1);
  });

  it('refuses a newer format', async () => {
    const file = await built();
    edit(file, (bytes) => bytes.writeUInt32BE(99, 60));
    await expectRefusal(file, 'has index format 99, which is newer');
  });

  it('refuses an index whose pages are wiped', async () => {
    const file = await built();
    edit(file, (bytes) => bytes.fill(0, 8192));
    await expectRefusal(file, 'is damaged');
  });

  it('refuses a column with one changed letter', async () => {
    const file = await built();
    edit(file, (bytes) => bytes.write('W', bytes.indexOf('["watercolour"]') + 2));
    await expect(open({ file })).rejects.toThrow('is damaged ("field/0/terms" fails its checksum)');
  });

  it('says so when a search meets a damaged record', async () => {
    const file = await built();
    const database = openForWriting(file);
    database.exec("UPDATE blocks SET lines = substr(lines, 1, 9) || x'00' || substr(lines, 11)");
    database.close();
    await expect((await open({ file })).search(query())).rejects.toThrow('is damaged (record 1 is unreadable)');
  });
});

describe.runIf(onPosix)('another process', () => {
  let compiled: Awaited<ReturnType<typeof compileEmbedded>>;
  beforeAll(async () => {
    compiled = await compileEmbedded();
  });
  afterAll(() => compiled.remove());

  /** Runs `call` on 10 MB of records, and `halfway` in the middle of them. */
  async function run({ call, halfway = '', shell = '', env = {} }) {
    const module = (name) => JSON.stringify(pathToFileURL(join(compiled.folder, name)).href);
    const script = `
      import { randomBytes } from 'node:crypto';
      import { buildIndex } from ${module('build.js')};
      import { embeddedBackend } from ${module('backend.js')};
      const schema = ${JSON.stringify(SCHEMA)};
      const records = (function* () {
        for (let id = 0; id < 1000; id++) {
          if (id === 500) { ${halfway} }
          yield { id, filler: randomBytes(5000).toString('hex') };
        }
      })();
      await ${call}.catch((error) => console.log(error.name, error.message));`;
    const command = ['-c', `${shell} exec "$0" --input-type=module -e "$1"`, process.execPath, script];
    const child = spawn('sh', command, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] });
    const [output, [, signal]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
    return { output: output.join(''), signal };
  }

  const building = (out) => `buildIndex({ records, schema, out: ${JSON.stringify(out)}, config: null, source: '' })`;
  const KILL = "process.kill(process.pid, 'SIGKILL');";

  it('leaves the previous index whole when killed, and the next build clears up', async () => {
    const out = await built();
    const before = fs.readFileSync(out);
    expect((await run({ call: building(out), halfway: KILL })).signal).toBe('SIGKILL');
    expect(fs.readFileSync(out).equals(before)).toBe(true);
    expect(beside(out)).toHaveLength(2);
    await build(out);
    expect(beside(out)).toEqual(['index']);
  });

  it('clears up when the process exits', async () => {
    const out = await built();
    await run({ call: building(out), halfway: 'process.exit(1);' });
    expect([beside(out), readIndexInfo(out).count]).toEqual([['index'], 1]);
  });

  it('leaves the previous index whole when there is no room', async () => {
    const out = await built();
    const { output } = await run({ call: building(out), shell: 'ulimit -f 2000;' });
    expect(output).toMatch(/^SetupError .*index could not be written .* have room/);
    expect([beside(out), readIndexInfo(out).count]).toEqual([['index'], 1]);
  });

  it('leaves nothing of a private index, even when killed', async () => {
    const folder = scratchFolder();
    const call = 'embeddedBackend({ records }).open(schema)';
    expect((await run({ call, halfway: KILL, env: { SQLITE_TMPDIR: folder, TMPDIR: folder } })).signal).toBe('SIGKILL');
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});
