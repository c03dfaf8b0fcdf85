import { posix } from 'node:path';
import { cleanText, fileError } from '../source.js';
import type { Archive, XmlHandlers } from './archive.js';
import { type CellFormat, cellFormat } from './cell-format.js';

export interface Sheet {
  name: string;
  part: string;
  hidden: boolean;
}

/** What all the sheets of a workbook share. */
export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By a cell's style number. */
  formats: CellFormat[];
  /** Days count from 1904, as on early Macs. */
  from1904: boolean;
}

interface Relationship {
  id: string;
  type: string;
  part: string;
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const found: Relationship[] = [];
  await archive.read(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      found.push({ id: Id, type: posix.basename(Type), part: posix.resolve('/', folder, Target).slice(1) });
    },
  });
  return found;
}

/** Gathers the text of a string, which may be in several runs, without the phonetic guide that Japanese text has. */
export class StringText implements XmlHandlers {
  #text = '';
  #inText = false;
  #inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.#inGuide = true;
    this.#inText = (name === 't' || name === 'v') && !this.#inGuide;
  }

  text(text: string): void {
    if (this.#inText) this.#text += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.#inGuide = false;
    this.#inText = false;
  }

  take(): string {
    const text = this.#text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    this.#text = '';
    return cleanText(text.replace(/\r\n?/g, '\n')).trim();
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const current = new StringText();
  await archive.read(part, {
    open: (name) => current.open(name),
    text: (text) => current.text(text),
    close(name) {
      current.close(name);
      // A copy, since a slice would keep its whole chunk of XML in memory.
      if (name === 'si') strings.push(Buffer.from(current.take()).toString());
    },
  });
  return strings;
}

async function readFormats(archive: Archive, part: string): Promise<CellFormat[]> {
  const codes = new Map<string, string>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  await archive.read(part, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmt') codes.set(numFmtId, formatCode);
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) formats.push(cellFormat(Number(numFmtId), codes.get(numFmtId)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

export async function readWorkbook(archive: Archive, path: string): Promise<Workbook> {
  const main = (await relationshipsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? '';
  if (!/workbook.*\.xml$/i.test(main) || !archive.has(main)) {
    throw fileError(
      path,
      undefined,
      'it is a document or a zip file but no xlsx workbook; unpack it, or save it as xlsx or CSV',
    );
  }
  const related = await relationshipsOf(archive, main);
  const partOf = (wanted: string): string => related.find(({ type }) => type === wanted)?.part ?? '';
  const sheets: Sheet[] = [];
  let from1904 = false;
  await archive.read(main, {
    open(name, attributes) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = related.find((one) => one.id === id && one.type === 'worksheet')?.part;
      if (part) sheets.push({ name: attributes.name ?? '', part, hidden: /hidden/i.test(attributes.state ?? '') });
    },
  });
  const strings = await readStrings(archive, partOf('sharedStrings'));
  return { sheets, strings, formats: await readFormats(archive, partOf('styles')), from1904 };
}
