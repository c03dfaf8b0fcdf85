import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll } from 'vitest';
import { prepareFile } from '../../server/cli/prepare.js';

export const folder = mkdtempSync(join(tmpdir(), 'rangelight-files-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function save(name, content) {
  const path = join(mkdtempSync(join(folder, 'f')), name);
  writeFileSync(path, content);
  return path;
}

export async function read(name, content, options = {}) {
  const file = await prepareFile(save(name, content), options);
  const records = [];
  for await (const record of file.records()) records.push(record);
  return { ...file, records, notes: file.notes.join('\n') };
}

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relationships = (list) =>
  `<Relationships>${list.map(([type, target], id) => `<Relationship Id="r${id}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** A cell is a value, or `{ xml }` for its attributes and content. Style 1 is the first of `formats`. */
export function workbook(sheets, { strings = '', formats = [], properties = '', after = '' } = {}) {
  const cell = (value) => {
    if (value?.xml) return `<c ${value.xml}</c>`;
    return typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>${after}</worksheet>`;
  const names = Object.keys(sheets);
  const ids = formats.map((format, index) => (typeof format === 'number' ? format : 164 + index));
  const parts = {
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, index) => ['worksheet', `/xl/worksheets/${index}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${names.map((name, id) => `<sheet name="${name}" r:id="r${id}"/>`).join('')}</sheets></workbook>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${ids.map((id, index) => (id < 164 ? '' : `<numFmt numFmtId="${id}" formatCode='${formats[index]}'/>`)).join('')}</numFmts><cellXfs>${[0, ...ids].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, index) => [`xl/worksheets/${index}.xml`, sheet(sheets[name])])),
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
