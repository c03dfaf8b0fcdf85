import { quote } from '../values/tally.js';
import { MAX_COLUMNS, PAST_LIMIT } from './limits.js';
import { fileError, option, type Source } from './source.js';

export type Cell = string | number | boolean;

export interface Row {
  /** The line on which it starts, or its number in a sheet. */
  number: number;
  /** Trimmed; a blank is ''. */
  cells: Cell[];
}

export interface Header {
  number: number;
  /** By position; '' for a column with no name. */
  names: string[];
  /** As they are written, which the names need not be. */
  cells: Cell[];
}

const COMMON_NAME =
  /^(?:id|title|name|author|year|date|titel|jahr|datum|titre|nom|année|título|año|fecha|titolo|anno)$/i;

const HEAD_ROWS = 100;
const HEAD_LENGTH = 1_000_000;

/** The first rows with content, from the row numbered `from`: enough to find the header. */
export async function takeHeadRows(batches: AsyncIterable<Row[]>, from = 0, rows: Row[] = []): Promise<Row[]> {
  let length = 0;
  for await (const batch of batches) {
    for (const row of batch.filter(({ number }) => number >= from)) {
      length += row.cells.join().length;
      if (rows.push(row) >= HEAD_ROWS || (length > HEAD_LENGTH && rows.length > 2)) return rows;
    }
  }
  return rows;
}

export const filledCells = ({ cells }: Row): Cell[] => cells.filter((cell) => cell !== '');

export const isNumeric = (cell: Cell): boolean => typeof cell === 'number' || /^[^\p{L}\d]*\d\P{L}*$/u.test(`${cell}`);

export const isComment = ({ cells }: Row): boolean => /^(?:# |```|\/\/)/.test(String(cells[0]));

/** How many cells the header is likely to fill: as many as the fullest row of labels, or as a usual row. */
function tableWidth(rows: Row[]): number {
  const counts = rows.map((row) => filledCells(row).length).sort((a, b) => a - b);
  const labels = rows.map(filledCells).filter((cells) => !cells.some(isNumeric));
  return Math.max(counts[counts.length >> 1] ?? 0, ...labels.map(({ length }) => length));
}

/** Titles, export details and group names fill fewer cells than the table below them. */
function isAboveTable(row: Row, width: number): boolean {
  const filled = filledCells(row).length;
  if (filled >= width) return false;
  // A data frame is written with no name over its first column.
  if (row.cells[0] === '' && filled === width - 1) return false;
  return filled <= Math.max(2, width / 2) || isComment(row);
}

const hasDigit = (cell: Cell | undefined): boolean => /\d/.test(String(cell));

/** Whether a row is all labels, with one of the commonest names among them, and names a column of numbers below it. */
function isPlainlyHeader(row: Row | undefined, rows: Row[]): row is Row {
  if (!row || row.cells.some(hasDigit) || filledCells(row).length < 2) return false;
  const below = rows.slice(rows.indexOf(row) + 1);
  const holdsNumbers = (column: number): boolean =>
    below.filter(({ cells }) => hasDigit(cells[column])).length > below.length * 0.8;
  return (
    row.cells.some((cell) => COMMON_NAME.test(String(cell))) &&
    row.cells.some((cell, column) => cell !== '' && holdsNumbers(column))
  );
}

export function findHeaderRow(rows: Row[]): Row | undefined {
  const width = tableWidth(rows);
  const index = rows.findIndex((row) => !isAboveTable(row, width) && !String(row.cells[0]).startsWith('```'));
  const [above, row, below] = [rows[index - 1], rows[index], rows[index + 1]];
  if (!row?.cells.some(hasDigit) || row.cells.some((cell) => COMMON_NAME.test(String(cell)))) return row;
  // A title can be as wide as the table, and a header can leave most columns unnamed.
  return [below, above].find((other) => isPlainlyHeader(other, rows)) ?? row;
}

function namesOf({ cells }: Row, { names: configured }: Source): string[] {
  // Assigning to __proto__ would not make a key.
  const names = cells.map((cell) =>
    String(cell)
      .replace(/\s+/g, ' ')
      .replace(/^__proto__$/, 'proto'),
  );
  const unmatched = configured.filter((name) => !names.includes(name));
  return names.map((name) => unmatched.find((wanted) => wanted.toLowerCase() === name.toLowerCase()) ?? name);
}

/** `rows` are the first that have content. `unit` is "line" or "row". */
export function findHeader(rows: Row[], source: Source, unit: string): Header {
  const { path, input, notes } = source;
  if (input.headerRow === 0) return { number: 0, names: [], cells: [] };
  const row = input.headerRow ? rows.find(({ number }) => number === input.headerRow) : findHeaderRow(rows);
  if (!row) {
    const place = input.headerRow ? `${unit} ${input.headerRow}` : undefined;
    throw fileError(path, place, rows.length > 0 ? `found no column names; set ${option('headerRow')}` : 'it is empty');
  }
  const place = `${unit} ${row.number}`;
  if (row.cells.length > MAX_COLUMNS) throw fileError(path, place, PAST_LIMIT.columns);
  if (input.headerRow === undefined) {
    const [above] = row === rows[0] ? [] : rows.flatMap(filledCells);
    const numeric = filledCells(row).find(isNumeric);
    const advice = `If that is wrong, set ${option('headerRow')}`;
    if (above !== undefined) {
      notes.add(`Took the column names from ${place}, and passed over ${quote(above)} above them. ${advice}.`);
    } else if (numeric !== undefined) {
      notes.add(`Took ${place} for column names, though it holds ${quote(numeric)}. ${advice}; 0 means no header.`);
    }
  }
  return { ...row, names: namesOf(row, source) };
}
