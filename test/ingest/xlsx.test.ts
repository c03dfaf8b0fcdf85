import { gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { read, workbook } from './files.js';

const TABLE = [
  ['id', 'title', 'year'],
  [1, 'Café', 1888],
  [2, 'Snow', 1901],
];
const RECORDS = [
  { id: 1, title: 'Café', year: 1888 },
  { id: 2, title: 'Snow', year: 1901 },
];

async function cellIn(xml, options) {
  const rows = [
    ['id', 'value'],
    [1, { xml }],
  ];
  return (await read('a.xlsx', workbook({ Sheet: rows }, options))).records[0].value;
}

it.each([
  ['plain', workbook({ Works: TABLE })],
  ['gzipped', gzipSync(workbook({ Works: TABLE }))],
  ['under a title and off the corner', workbook({ Works: [['Works'], [], ...TABLE.map((row) => ['', ...row])] })],
  ['after a sheet of notes', workbook({ Notes: [['Read me']], Works: TABLE })],
])('reads a table that is %s', async (_, content) => expect((await read('A.XLSX', content)).records).toEqual(RECORDS));

it('names the sheets that it passed over, and reads one on request', async () => {
  const content = workbook({ Works: TABLE, Loans: TABLE.slice(0, 2) });
  expect((await read('a.xlsx', content)).notes).toMatch(/passed over "Loans".*--sheet/);
  expect((await read('a.xlsx', content, { input: { sheet: 'loans' } })).records).toEqual([RECORDS[0]]);
  await expect(read('a.xlsx', content, { input: { sheet: 'Nope' } })).rejects.toThrow('"Works", "Loans"');
});

it.each([
  [14, 42879, '2017-05-24'],
  [14, 1, '1900-01-01'],
  [14, -18198, '1850-03-04'],
  [14, 0, undefined],
  [14, 61, '1900-03-01'],
  [22, 42879.75, '2017-05-24T18:00:00'],
  [22, 42878.999999999, '2017-05-24T00:00:00'],
  [20, 0.5, '12:00:00'],
  ['[$-407]d\\. mmmm yyyy;@', 42879, '2017-05-24'],
  ['mmm yyyy', 42879, '2017-05'],
  ['yyyy', 42879, 2017],
  ['0 "days"', 42879, 42879],
  ['[Red]#,##0.00', 0.30000000000000004, 0.3],
  ['General', 1905, 1905],
  ['00000', 42, '00042'],
])('reads a cell of format %s holding %d as %s', async (format, number, value) => {
  expect(await cellIn(`s="1"><v>${number}</v>`, { formats: [format] })).toBe(value);
});

it('counts days from 1904 when the workbook does', async () => {
  expect(await cellIn('s="1"><v>41417</v>', { formats: [14], properties: 'date1904="1"' })).toBe('2017-05-24');
});

it('gives a merged cell to each row that it stands beside', async () => {
  const rows = [...TABLE, [3, '', 1950], [4, '', 1960]];
  const after = '<mergeCells><mergeCell ref="B3:B4"/></mergeCells>';
  const { records } = await read('a.xlsx', workbook({ Works: rows }, { after }));
  expect(records.map(({ title }) => title)).toEqual(['Café', 'Snow', 'Snow', '']);
});

it('warns of a formula that has no saved result', async () => {
  const notesOn = async (xml) => (await read('a.xlsx', workbook({ Works: [...TABLE, [3, 'x', { xml }]] }))).notes;
  expect(await notesOn('><f>A2</f><v></v>')).toContain('no saved result');
  expect(await notesOn('t="str"><f>""</f><v></v>')).toBe('');
});

it('joins the runs of a shared string, without its phonetic guide', async () => {
  const strings =
    '<si><t>x</t></si><si><r><t>R&amp;D_x000D_\n</t></r><r><t>東京</t></r><rPh><t>トウキョウ</t></rPh></si>';
  expect(await cellIn('t="s"><v>1</v>', { strings })).toBe('R&D\n東京');
});

it('reads the result of a formula, a truth value, and a cell after a gap', async () => {
  expect(await cellIn('><f>A2*2</f><v>2</v>')).toBe(2);
  expect(await cellIn('t="b"><v>1</v>')).toBe(true);
  const { records } = await read('a.xlsx', workbook({ Works: [...TABLE, [3, { xml: 'r="C4"><v>1950</v>' }]] }));
  expect(records[2]).toEqual({ id: 3, title: '', year: 1950 });
});

it.each([
  [workbook({ Works: TABLE }).subarray(0, 500), /damaged or cut short/],
  [workbook({ Works: [['<open>']] }), /damaged/],
  [workbook({ Works: [] }), /it is empty/],
  [zipSync({ '_rels/.rels': new TextEncoder().encode('<Relationships/>') }), /zip file but no xlsx/],
])('refuses fault %#', (content, message) => expect(read('a.xlsx', content)).rejects.toThrow(message));

it('keeps the hours of a duration that is longer than a day', async () => {
  const cells = [1, 2, 3].map((style) => ({ xml: `s="${style}"><v>1.5125</v>` }));
  const content = workbook({ Tapes: [['a', 'b', 'c'], cells] }, { formats: [46, '[mm]:ss', 'h:mm'] });
  const { records } = await read('a.xlsx', content, { config: { facets: {} } });
  expect(records).toEqual([{ a: '36:18:00', b: '36:18:00', c: '12:18:00' }]);
});

it('refuses a workbook in which a value has been damaged', async () => {
  const stored = Buffer.from(
    zipSync(
      unzipSync(
        workbook({
          Works: [
            ['title', 'year'],
            ['Snow', 1842],
          ],
        }),
      ),
      { level: 0 },
    ),
  );
  expect((await read('a.xlsx', stored)).records).toEqual([{ title: 'Snow', year: 1842 }]);
  stored.write('1342', stored.indexOf('1842'));
  await expect(read('a.xlsx', stored)).rejects.toThrow(/damaged .*checksum/);
});
