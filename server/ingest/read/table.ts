import type { SourceRecord } from '../../base/record.js';
import { quote } from '../values/tally.js';
import { type Cell, filledCells, type Header, isNumeric, type Row } from './header.js';
import { MAX_COLUMNS, PAST_LIMIT } from './limits.js';
import { fileError, type Source } from './source.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totale|totaal|total général|المجموع):?$/i;
const UNIT = /^(?:\p{Sc}|%|-+|\(.{1,12}\)|\[.{1,12}\]|[mck]?[mgl]|in|ft|lb|oz|°[cf]|eur|usd|gbp)$/iu;

function isTotals(row: Row): boolean {
  if (!TOTAL.test(String(row.cells.find((cell) => cell !== '')))) return false;
  const sums = filledCells(row).slice(1);
  return sums.length > 0 && sums.every(isNumeric) && row.cells.includes('');
}

const FOOTER =
  /^\(?(?:[\d,.]+ (?:rows?|records?|items?|results?)(?: [a-z]+)?\)?\.?$|(?:exported|generated|printed|downloaded|report (?:run|generated))(?: (?:on|at|by|from)\b|:).*\d|source: |page \d+ of \d+$|totals?(?: \w+)?:?[ \d,.]*$)/i;
const LONGEST_FOOTER = 200;
const MOST_FOOTER_ROWS = 10;

/** A line that a report ends with, such as "12 rows selected." */
export function isFooter(row: Row): boolean {
  const text = String(row.cells[0]);
  return text.length <= LONGEST_FOOTER && FOOTER.test(text) && filledCells(row).length === 1;
}

function isUnits(row: Row): boolean {
  return row.cells.includes('') && filledCells(row).every((cell) => UNIT.test(String(cell)));
}

const isFence = (row: Row): boolean => row.cells[0] === '```' && filledCells(row).length === 1;

function recordMaker(header: Header, { path }: Source, unit: string): (row: Row) => SourceRecord {
  const { names } = header;
  const repeated = new Set(names.filter((name, index) => name && names.indexOf(name) !== index));
  return ({ cells, number }) => {
    if (cells.length > MAX_COLUMNS) throw fileError(path, `${unit} ${number}`, PAST_LIMIT.columns);
    const record: SourceRecord = {};
    // Some exports repeat a column for each of its values.
    for (const name of repeated) record[name] = [];
    for (let index = 0; index < cells.length; index++) {
      const [name, cell = ''] = [names[index], cells[index]];
      if (name && !repeated.has(name)) record[name] = cell;
      else if (cell === '') continue;
      else if (name) (record[name] as Cell[]).push(cell);
      else record[`column ${index + 1}`] = cell;
    }
    return record;
  };
}

/** The rows below the header as records, less those that are plainly none. `rows` all have content. */
export async function* tableRecords(
  rows: AsyncIterable<Row[]>,
  header: Header,
  source: Source,
  unit: string,
): AsyncGenerator<SourceRecord[]> {
  const toRecord = recordMaker(header, source, unit);
  const passOver = (row: Row, what: string): void => {
    source.notes.add(`Passed over ${unit} ${row.number}, a row of ${what}: ${quote(filledCells(row).join(' '))}.`);
  };
  const isHeaderAgain = ({ cells }: Row): boolean =>
    cells.length > 1 && cells.every((cell, index) => cell === header.cells[index]);
  const hasColumns = header.names.filter(Boolean).length > 1;
  // Rows that could close the table are held back until it is known whether they do.
  const held: Row[] = [];
  for await (const batch of rows) {
    const records: SourceRecord[] = [];
    for (const row of batch) {
      if (row.number <= header.number || isFence(row)) continue;
      if (row.number === header.number + 1 && isUnits(row)) {
        passOver(row, 'units');
      } else if (isHeaderAgain(row)) {
        source.notes.add(`Passed over each ${unit} that repeats the column names.`);
      } else if (hasColumns && held.length < MOST_FOOTER_ROWS && (isFooter(row) || isTotals(row))) {
        held.push(row);
      } else {
        if (held.length > 0) records.push(...held.splice(0).map(toRecord));
        records.push(toRecord(row));
      }
    }
    yield records;
  }
  for (const row of held) passOver(row, isTotals(row) ? 'totals' : 'closing remarks');
}
