import fc from 'fast-check';
import { expect, it } from 'vitest';
import { read } from './files.js';

const thrice = (text) => [1, 2, 3].map((n) => text.replaceAll('#', n)).join('');

it.each([
  [/a RIS file.*pandoc/, thrice('TY  - JOUR\r\nAU  - Lee, Ann\r\nTI  - Work #\r\nER  - \r\n\r\n')],
  [/a RIS file/, `Provider: A library\nContent: text/plain\n\n${thrice('TY  - BOOK\nT1  - Work #\nER  -\n')}`],
  [/a BibTeX file.*pandoc/, `% Exported\n${thrice('@article{lee#,\n  title = {Work #},\n  year = 200#,\n}\n')}`],
  [/a BibTeX file/, thrice('@book{lee#, title={Work #}, year={200#}}\n')],
  [/MarcEdit text.*Export Tab Delimited/, thrice('=LDR  00000nam a2200000 a 4500\n=001  #\n=245  10$aWork #\n\n')],
  [/MARC as text/, thrice('00000000# LDR   L 00000nam\n00000000# 24510 L $$aWork #\n')],
  [/MARC XML/, thrice('<record><leader>00000nam</leader></record>\n')],
  [/YAML.*yq/, thrice('- id: #\n  title: Work, the #\n')],
  [/YAML/, `---\n# Works\nworks:\n${thrice('  - id: #\n    tags:\n      - a\n')}`],
  [/YAML/, thrice('work#:\n  title: Work #\n')],
  [/a field on each line/, thrice('Title of work: Work #\nMade by: Lee, Ann\n\n')],
  [/a field on each line/, thrice('title = "Work #"\nyear = 190#\n')],
  [/is XML.*yq/, `<records>\n${thrice('<record id="#"><title>Work, #</title></record>\n')}</records>`],
  [/is XML/, '<oai_dc:dc xmlns:dc="http://purl.org/dc/elements/1.1/">\n<dc:title>A</dc:title></oai_dc:dc>'],
  [/is RDF/, `@prefix dc: <http://purl.org/dc/terms/> .\n${thrice('<w#> dc:title "Work #" .\n')}`],
  [/a PubMed file/, thrice('PMID- #\nTI  - Work #\n\n')],
  [/an EndNote file/, thrice('%0 Book\n%T Work #\n\n')],
  [/a Web of Science file/, `FN Clarivate\nVR 1.0\n${thrice('PT J\nAU Lee, A\nTI Work #\nER\n')}`],
  [/an SQL dump/, thrice("INSERT INTO works VALUES (#, 'Work #');\n")],
  [/json\.dump/, "[{'id': 1, 'title': 'A'}, {'id': 2, 'title': 'B'}]"],
  [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n'],
  [/do not divide into columns/, thrice('These are the notes that we took on day #.\nThey go on.\n')],
  [/do not divide into columns/, `Notes, in no order\n${thrice('The first\nwent to room #\n')}`],
])('refuses by name, whatever the file is called: %s', async (message, text) => {
  await expect(read('export.txt', text)).rejects.toThrow(message);
  await expect(read('export.csv', text.replaceAll('Work', 'Œuvre'))).rejects.toThrow(message);
});

it.each([
  ['one column', 'title\nLondon: a history\nParis: a history\n', 2],
  ['citations in cells', 'id,entry\n1,"Cited as\n@book{a, title={A}}"\n2,"x\nTY  - JOUR\nTI  - B"\n', 2],
  ['names with colons', 'dc:title,dc: date\nA,1900\n', 1],
  ['names in angle brackets', '<id>,<title>\n1,A\n', 1],
  ['export details above it', 'Report: Works\nDate: 2020\n\nid,title,year\n1,A,1900\n2,B,1901\n', 2],
  ['tabs and no quoting', 'id\ttitle\n1\t"Open\n2\tShut\n3\t12" disc\n', 3],
])('still reads a table with %s', async (_, text, count) => expect((await read('a.csv', text)).count).toBe(count));

it('reads any text as a table when told to', async () => {
  expect((await read('a.txt', 'a: 1\nb: 2\n', { input: { format: 'csv' } })).count).toBe(1);
});

it("reads Python's NaN as no value, wherever a long line is cut, and never inside text", async () => {
  const property = fc.asyncProperty(fc.integer({ min: 16_330, max: 16_384 }), fc.boolean(), async (length, isList) => {
    const [pad, note] = ['x'.repeat(length), 'NaN", \\ Infinity'];
    const line = `{"pad":"${pad}","note":${JSON.stringify(note)},"a":NaN,"b":[-Infinity]}`;
    const { records } = await read('a', isList ? `[${line}]` : `${line}\n${line}\n`);
    expect(records[0]).toEqual({ pad, note, a: null, b: [null] });
  });
  await fc.assert(property, { seed: 18, numRuns: 80 });
});
