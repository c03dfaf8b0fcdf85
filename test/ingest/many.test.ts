import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { prepareFile } from '../../server/cli/prepare.js';
import { folder, save, workbook } from './files.js';

function asFolder(files) {
  const root = mkdtempSync(join(folder, 'many'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

const asZip = (files) =>
  save('a.zip', zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

async function readAll(paths) {
  const file = await prepareFile(paths);
  const ids = [];
  for await (const { id } of file.records()) ids.push(String(id));
  return { ids: ids.join(' '), notes: file.notes.join('\n') };
}

const work = (id) =>
  JSON.stringify({ id, title: 'A', makers: [{ name: 'Ann Lee the Elder' }, { name: 'Dev Roy' }] }, null, 2);

describe.each([
  ['a folder', asFolder],
  ['a zip file', asZip],
])('%s', (_, pack) => {
  it('gives a record for each JSON file, in the order of their names', async () => {
    const files = {
      'b/10.json': work(10),
      'b/9.json': `\ufeff// Nine\n${work(9)}`,
      'a/1.json.gz': gzipSync(work(1)),
      'b/._9.json': 'litter',
      '__MACOSX/b/9.json': 'litter',
      'b/9.jpg': 'a picture',
      'settings.json': '{"theme": "dark"}',
    };
    const { ids, notes } = await readAll(pack(files));
    expect(ids).toBe('1 9 10');
    expect(notes).toMatch(/1 \.jpg[\s\S]*other fields than the rest: \S*settings\.json/);
  });

  it("gives the records on each page of an API's answers", async () => {
    const page = (...ids) => `{"page": 1, "data": [${ids.map(work)}]}`;
    expect((await readAll(pack({ '1.json': page(1, 2), '2.json': page(3) }))).ids).toBe('1 2 3');
  });

  it('joins tables of any kind that have the same columns', async () => {
    const files = {
      '1.csv': 'id,title\n1,A\n',
      '2.tsv': Buffer.from('title\tid\nCaf\xe9\t2\n', 'latin1'),
      '3.xlsx': workbook({
        Works: [
          ['id', 'title'],
          [3, 'C'],
        ],
      }),
      'makers.csv': 'id,name,born\n7,Lee,1900\n',
      'README.txt': 'Our works.',
    };
    const { ids, notes } = await readAll(pack(files));
    expect(ids).toBe('1 2 3');
    expect(notes).toMatch(/2\.tsv: The file is not UTF-8[\s\S]*makers\.csv/);
  });

  it('takes the main table of a Darwin Core archive', async () => {
    const meta = '<archive><core rowType="x"><files>\n<location>occurrence.txt</location></files></core></archive>';
    const files = { 'meta.xml': meta, 'occurrence.txt': 'id\tx\n1\ta\n', 'verbatim.txt': 'id\tx\n1\tA\n' };
    expect((await readAll(pack(files))).ids).toBe('1');
  });

  it.each([
    [{ '1.json': work(1), '2.json': '{"id": 2,\n"ti' }, /2\.json, line 2: the JSON is cut short/],
    [{ '1.xml': '<work><id>1</id></work>' }, /1\.xml: it is XML/],
    [{ '1.json': '[]' }, /it has no records/],
    [{ '.hidden': 'x' }, /it has no files/],
  ])('names fault %#', (files, message) => expect(readAll(pack(files))).rejects.toThrow(message));
});

it('refuses a zip file that is damaged or cut short, and streams a large file in one', async () => {
  const rows = Array.from({ length: 3 }, (_, id) => `${id},${'word '.repeat(200_000)}\n`).join('');
  expect((await readAll(asZip({ 'a.csv': `id,title\n${rows}` }))).ids).toBe('0 1 2');
  const zip = readFileSync(asZip({ '1.json': work(1) }));
  await expect(readAll(save('a.zip', zip.subarray(0, -30)))).rejects.toThrow(/a\.zip: it is damaged or cut short/);
  await expect(readAll(save('a.zip', zip.fill(7, 60, 64)))).rejects.toThrow(/1\.json: it is damaged/);
});

it('reads every file that is named, in that order', async () => {
  const paths = [save('b.csv', 'id,name,born\n2,B,1900\n'), save('a.json', work(1)), asFolder({ 'c.json': work(3) })];
  expect((await readAll(paths)).ids).toBe('2 1 3');
});

it('follows links, and not in a circle', async () => {
  const root = asFolder({ '1.json': work(1) });
  symlinkSync(root, join(root, 'again'));
  symlinkSync(save('2.json', work(2)), join(root, '2.json'));
  expect((await readAll(root)).ids).toBe('1 2');
});

it('refuses a large file in a zip file if one of its values has been damaged', async () => {
  const lines = `{"title":"${'snow '.repeat(200)}","year":1842}\n`.repeat(2100);
  const zip = Buffer.from(zipSync({ 'works.jsonl': Buffer.from(lines) }, { level: 0 }));
  zip.write('1342', zip.lastIndexOf('1842'));
  await expect(prepareFile(save('a.zip', zip))).rejects.toThrow(/works\.jsonl: it is damaged .*checksum/);
});
