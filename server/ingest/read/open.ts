import type { InputOptions } from '../../base/options/input.js';
import { firstBytes } from './bytes.js';
import { openCsv } from './csv.js';
import { findEncoding, readHead } from './encoding.js';
import { openJson } from './json.js';
import { openJsonLines } from './json-lines.js';
import { refuseBinaryFormats, refuseTextFormats, SAVE_AS } from './other-formats.js';
import { fileError, option, type RecordFile, type Source } from './source.js';

/** The text from its first line that is not blank, a comment or a code fence. */
function withoutPreamble(head: string): string {
  let text = head.trimStart();
  for (let count = 0; count < 100 && /^(?:\/[/*]|```)/.test(text); count++) {
    const end = text.startsWith('/*') ? '*/' : '\n';
    text = text.includes(end) ? text.slice(text.indexOf(end) + end.length).trimStart() : '';
  }
  return text;
}

/** A document may also break its lines between the items of a list, so the first line has to close all that it opens. */
function startsWithRecordLine(text: string): boolean {
  const line = /^\{[^\n]*\}(?=,?[ \t]*\n\s*\{)/
    .exec(text)?.[0]
    .replace(/\\./g, '')
    .replace(/"[^"]*"/g, '');
  return line !== undefined && line.split(/[{[]/).length === line.split(/[}\]]/).length;
}

/** The content decides, since exports are often misnamed. The extension only settles what the content leaves open. */
function formatOf(path: string, text: string): InputOptions['format'] {
  const extension = /\.(\w+)(?:\.gz)?$/i.exec(path)?.[1]?.toLowerCase() ?? '';
  const isNamedLines = extension === 'jsonl' || extension === 'ndjson';
  if (startsWithRecordLine(text) || (isNamedLines && /^\{ *"/.test(text))) return 'jsonl';
  return /^(?:\[\s*)?\{\s*["}]/.test(text) || isNamedLines || extension === 'json' ? 'json' : 'csv';
}

function looksBinary(text: string): boolean {
  const start = text.slice(0, 2000);
  // Tabs, line ends, padding and terminal colours turn up in real text.
  const controls = [...start].filter((character) => character < ' ' && !'\t\n\0\x1b'.includes(character));
  return controls.length > Math.max(3, start.length / 20);
}

export async function openRecordFile(source: Source): Promise<RecordFile> {
  const { path, input } = source;
  const start = (await firstBytes(source)).toString('latin1', 0, 300);
  if (!input.format) refuseBinaryFormats(path, start);
  if (input.format ? input.format === 'xlsx' : start.startsWith('PK\x03\x04')) {
    return (await import('./xlsx/xlsx.js')).openXlsx(source);
  }

  const encoding = await findEncoding(source);
  const head = await readHead(source, encoding);
  if (!input.format && looksBinary(head)) {
    throw fileError(path, undefined, `it is not text; ${SAVE_AS}, or set ${option('encoding')}`);
  }
  const text = withoutPreamble(head);
  const format = input.format ?? formatOf(path, text);
  if (format === 'csv') return openCsv(source, encoding, head);
  // A name such as records.json may be on anything.
  if (!input.format && !/^(?:\[\s*)?\{\s*"/.test(text)) refuseTextFormats(path, text);
  return format === 'jsonl' ? openJsonLines(source, encoding) : openJson(source, encoding, !text.startsWith('{'));
}
