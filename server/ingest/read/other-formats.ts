// What people try that is no table, and how to make one of it.
import type { Row } from './header.js';
import { fileError, option } from './source.js';

export const SAVE_AS = 'save the records as CSV, xlsx, JSON or JSON Lines';

const FROM_CITATIONS = 'import it into Zotero, and export it as CSV';
const FROM_MARC = "choose its fields in MarcEdit's Export Tab Delimited Records";
const FROM_RDF = 'select its fields with a SPARQL query, and save the result as CSV';
const UNPACK = 'unpack it, and give the file or the folder';
const byPandoc = (format: string): string =>
  `convert it with "pandoc FILE -f ${format} -t csljson -o records.json", or ${FROM_CITATIONS}`;

type Format = [sign: RegExp, name: string, advice: string];

/** By the first bytes, one character each. */
const BINARY_FORMATS: Format[] = [
  [/^\xd0\xcf.\xe0/, 'an old Excel file (xls), or a workbook with a password', SAVE_AS],
  [/^PK.{28}mimetypeapplication\/vnd\.oasis/s, 'an OpenDocument file', SAVE_AS],
  [/^%PDF-/, 'a PDF document', SAVE_AS],
  [/^SQLite format 3/, 'a SQLite database, or the mere start of an index', SAVE_AS],
  [/^PAR1/, 'a Parquet file', SAVE_AS],
  [/^(?:BZh\d|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!)/, 'packed with something other than gzip or zip', UNPACK],
  [/^.{257}ustar/s, 'a tar archive', UNPACK],
  [/^\d{5}[a-z]{2}.{3}22\d{5}.{3}4500/, 'a MARC file', FROM_MARC],
];

/** By the start of the text. The first that fits names it. */
const TEXT_FORMATS: Format[] = [
  [/^<[\s\S]*<(?:\w+:)?(?:leader|controlfield)\b/, 'MARC XML', `convert it to MARC in MarcEdit, and ${FROM_MARC}`],
  [/^(?:@prefix |@base |PREFIX \w*:|<\w+:\S+> <\w+:)/m, 'RDF', FROM_RDF],
  [/^<(?:!doctype html|html|table)/i, 'HTML', `open it in a spreadsheet, and ${SAVE_AS}`],
  [
    /^<(?:\?xml|!--|!doctype|[\w:.-]+(?:\s+[\w:.-]+\s*=|\s*\/?>\s*<))/i,
    'XML',
    'convert it to JSON with yq, or to CSV with OpenRefine',
  ],
  [/^TY {1,2}- .*\n+[A-Z][A-Z\d] {1,2}- /m, 'a RIS file', byPandoc('ris')],
  [/^\s*@[a-z]+\s*[{(][^,\n]*,\s*[\w-]+\s*=/im, 'a BibTeX file', byPandoc('biblatex')],
  [/^=(?:LDR|00\d) {2}.*\n=\d{3} {2}/m, 'MarcEdit text (mrk)', `compile it with MarcMaker, and ${FROM_MARC}`],
  [/^(?:\d{9} )?(?:LDR|LEADER|FMT) .*\n(?:\d{9} )?(?:\d{3}|LDR)/m, 'MARC as text', FROM_MARC],
  [/^PMID- \d/m, 'a PubMed file', FROM_CITATIONS],
  [/^%0 .*\n%\w /m, 'an EndNote file', FROM_CITATIONS],
  [/^PT [A-Z]\n[A-Z]{2} /m, 'a Web of Science file', 'export it from there as a tab-delimited file'],
  [/^(?:CREATE TABLE|INSERT INTO) \S+ ?(?:\(|VALUES|IF )/m, 'an SQL dump', `load it into a database, and ${SAVE_AS}`],
  [/^BEGIN:V(?:CARD|CALENDAR)\n/, 'a vCard or calendar file', SAVE_AS],
  [/^0 HEAD\n/, 'a GEDCOM file', SAVE_AS],
  [/^\{\\rtf/, 'an RTF document', SAVE_AS],
  [/^\[?\s*\{\s*'/, "Python's way of printing data", 'write it with json.dump'],
  [/^version https:\/\/git-lfs/, 'only a pointer to a file in Git LFS', 'fetch that with "git lfs pull"'],
  [
    /^(?:(?:#.*|%YAML.*|---|)\n)*(?:[\w"'-]+:\n\s*)*(?:-\s+)?[\w"'.-]+:(?: .*)?\n+(?: *(?:- +)?[\w"'.-]+:(?: |\n)| *- | {2})/,
    'YAML, or text with a field on each line',
    'convert YAML to JSON with yq',
  ],
];

const refuse = (path: string, [, name, advice]: Format): Error =>
  fileError(path, undefined, `it is ${name}; ${advice}`);

export function refuseBinaryFormats(path: string, start: string): void {
  const format = BINARY_FORMATS.find(([sign]) => sign.test(start));
  if (format) throw refuse(path, format);
}

/** Room for a preamble, such as the comments above a bibliography. */
const TELLING_LENGTH = 4000;

/** Throws if the text is in a format that we know. */
export function refuseTextFormats(path: string, head: string): void {
  const start = head.trimStart().slice(0, TELLING_LENGTH);
  const format = TEXT_FORMATS.find(([sign]) => sign.test(start));
  if (format) throw refuse(path, format);
}

const SYNTAX = /[{}<>=]|: |^INSERT /;

/** Whether a header of plain names stands over rows of several cells, as it does in no other kind of text. */
export function isPlainTable(names: string[], rows: Row[]): boolean {
  const fitting = rows.filter(({ cells }) => cells.length > 1 && cells.length <= names.length);
  return fitting.length > rows.length * 0.8 && !names.some((name) => SYNTAX.test(name));
}

const TAG = /^[^\s:=]{1,30}(?: [^\s:=]{1,15}){0,2}(?=: |\s*= )|^\S{1,4}(?=\s)/;
const LONGEST_NAME = 60;

/** In a format that we have no name for: prose, a log, or a field on each line. `lines` start with the header's. */
export function refuseLooseText(path: string, names: string[], rows: Row[], lines: string[]): void {
  const tags = lines.map((line) => TAG.exec(line.trim())?.[0]);
  const [first = ''] = names;
  // The first field's tag comes round with each record, as a column's name does not.
  const isTagged =
    tags[0] !== undefined && tags.lastIndexOf(tags[0]) > 0 && tags.filter(Boolean).length > tags.length / 2;
  const isProse = names.length === 1 && (first.length > LONGEST_NAME || /^#|\s.*\s.*\s.*\s|[a-z][.!]$/.test(first));
  const lone = rows.filter(({ cells }) => cells.length === 1).length;
  const isRagged = names.length > 1 && rows.length > 3 && lone > rows.length / 2;
  if (!isTagged && !isProse && !isRagged) return;
  const cause = isTagged ? 'it has a field on each line' : 'its lines do not divide into columns';
  throw fileError(path, undefined, `it is no table, as ${cause}; ${SAVE_AS}. If it is one, set ${option('delimiter')}`);
}
