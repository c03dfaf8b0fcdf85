import { quote } from '../../values/tally.js';
import type { Cell, Row } from '../header.js';
import { MAX_COLUMNS, MAX_RECORD_LENGTH, PAST_LIMIT } from '../limits.js';
import { fileError, type Source } from '../source.js';
import type { Archive, XmlHandlers } from './archive.js';
import { cellValue } from './cell-format.js';
import { type Sheet, StringText, type Workbook } from './workbook.js';

const RECALCULATE = 'Open it in a spreadsheet program and save it again.';

/** A1 is 0 and AA7 is 26. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++)
    column = column * 26 + reference.charCodeAt(index) - 64;
  return column - 1;
}

function valueIn(text: string, { t: type = 'n', s: style = '0' }: Record<string, string>, workbook: Workbook): Cell {
  if (text === '') return '';
  if (type === 's') return workbook.strings[Number(text)] ?? '';
  if (type === 'b') return text === '1' || text === 'true';
  if (type !== 'n' || !Number.isFinite(Number(text))) return text;
  return cellValue(Number(text), workbook.formats[Number(style)], workbook.from1904);
}

/** The rows that have content. A formula gives the result that was saved with it. */
export async function* sheetRows(
  archive: Archive,
  workbook: Workbook,
  sheet: Sheet,
  { path, notes }: Source,
): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  const text = new StringText();
  let row: Row = { number: 0, cells: [] };
  let cell: Record<string, string> = {};
  let [column, length] = [-1, 0];
  let isFormula = false;

  const endCell = (): void => {
    const saved = text.take();
    // A formula that gave empty text is marked as text.
    if (isFormula && saved === '' && cell.t !== 'str') {
      notes.add(`The sheet ${quote(sheet.name)} has formulas with no saved result, read as blanks. ${RECALCULATE}`);
    }
    const value = valueIn(saved, cell, workbook);
    if (value === '') return;
    length += typeof value === 'string' ? value.length : 1;
    if (length > MAX_RECORD_LENGTH) throw fileError(path, `row ${row.number}`, PAST_LIMIT.record);
    if (column >= MAX_COLUMNS) throw fileError(path, `row ${row.number}`, PAST_LIMIT.columns);
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = value;
  };
  const handlers: XmlHandlers = {
    open(name, attributes) {
      text.open(name);
      if (name === 'row') {
        row = { number: Number(attributes.r) || row.number + 1, cells: [] };
        [column, length] = [-1, 0];
      } else if (name === 'c') {
        cell = attributes;
        isFormula = false;
        column = attributes.r ? columnOf(attributes.r.toUpperCase()) : column + 1;
      } else if (name === 'f') {
        isFormula = true;
      }
    },
    text: (piece) => text.text(piece),
    close(name) {
      text.close(name);
      if (name === 'c') endCell();
      else if (name === 'row' && row.cells.length > 0) rows.push(row);
    },
  };
  for await (const _pause of archive.stream(sheet.part, handlers)) yield rows.splice(0);
}
