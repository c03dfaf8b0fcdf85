import { SetupError } from '../../base/errors.js';
import { counted } from '../values/tally.js';
import { csvRows, type Dialect, StrayQuote, UnclosedQuote } from './csv-rows.js';
import { readText } from './encoding.js';
import { findHeader, findHeaderRow, type Header, type Row, takeHeadRows } from './header.js';
import { MAX_COLUMNS } from './limits.js';
import { isPlainTable, refuseLooseText, refuseTextFormats } from './other-formats.js';
import { fileError, option, type RecordFile, type Source } from './source.js';
import { isFooter, tableRecords } from './table.js';

const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
const SEP_LINE = /^"?sep=([^"\n])"?[,;\t ]*\n/i;

async function* fromLine(text: AsyncIterable<string>, line: number): AsyncGenerator<string> {
  let toSkip = line - 1;
  for await (const chunk of text) {
    let start = 0;
    for (; toSkip > 0 && chunk.includes('\n', start); toSkip--) start = chunk.indexOf('\n', start) + 1;
    if (toSkip <= 0) yield chunk.slice(start);
  }
}

/** As many of the first rows as can be read. Faults are reported when the whole file is. */
async function firstRows(lines: string[], firstLine: number, delimiter: string): Promise<Row[]> {
  const rows: Row[] = [];
  try {
    await takeHeadRows(csvRows(lines.slice(firstLine - 1), { delimiter, quotes: 'stray' }, '', firstLine), 0, rows);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
  }
  return rows;
}

/** The right delimiter cuts the header and every row below it into the same number of cells. */
function fitOf(rows: Row[]): number {
  const header = findHeaderRow(rows);
  const width = header?.cells.length ?? 0;
  if (!header || width < 2) return 0;
  const below = rows.slice(rows.indexOf(header));
  const even = below.filter(({ cells }) => cells.length === width).length;
  const cut = below.filter(({ cells }) => cells.length > 1 && cells.length <= width).length;
  // In a file of one column, the first value that holds a comma is no header.
  if (header !== rows[0] && cut < Math.max(2, below.length * 0.8)) return 0;
  // Of two that fit equally well, the one that finds more columns wins.
  return (even + cut) / rows.length / 2 + Math.min(width, 20) / 1000;
}

async function findDelimiter(lines: string[], firstLine: number): Promise<string> {
  const fits = new Map<string, number>();
  for (const delimiter of Object.keys(DELIMITERS))
    fits.set(delimiter, fitOf(await firstRows(lines, firstLine, delimiter)));
  // Tabs are rare inside values, so tabs that fit are the delimiter.
  if ((fits.get('\t') ?? 0) > 0.9) return '\t';
  const [best, fit = 0] = [...fits].sort(([, a], [, b]) => b - a)[0] ?? [];
  // If none fits there is one column, or the head is unreadable, which commas will report.
  return best && fit > 0 ? best : lines[firstLine - 1]?.includes(',') ? ',' : '\t';
}

/** Databases write \" for a quote. Such a file breaks the usual rules, and keeps its own. */
async function findQuotes(lines: string[], firstLine: number, delimiter: string): Promise<Dialect['quotes']> {
  const keepsRules = async (quotes: Dialect['quotes']): Promise<boolean> => {
    try {
      for await (const _rows of csvRows([lines.slice(firstLine - 1).join('')], { delimiter, quotes }, '', firstLine));
      return true;
    } catch (error) {
      // The head may end inside a value.
      return !(error instanceof StrayQuote);
    }
  };
  const hasBackslashes = lines.some((line) => line.includes('\\"'));
  return hasBackslashes && !(await keepsRules('doubled')) && (await keepsRules('backslash')) ? 'backslash' : 'doubled';
}

/** A row with more cells than the header has its values under the wrong names. */
async function* checkWidths(rows: AsyncIterable<Row[]>, header: Header, source: Source): AsyncGenerator<Row[]> {
  const width = header.names.findLastIndex(Boolean) + 1;
  const short = { count: 0, first: 0 };
  for await (const batch of rows) {
    for (const { cells, number } of header.number > 0 ? batch : []) {
      if (cells.length < width && cells[0] !== '```' && !isFooter({ cells, number })) {
        short.count++;
        short.first ||= number;
      }
      if (cells.length <= MAX_COLUMNS && cells.findLastIndex(Boolean) >= header.names.length) {
        const problem = `it has ${cells.length} values, but line ${header.number} names ${counted(width, 'column')}`;
        const advice = `Put quotes round a value that holds the delimiter, or set ${option('delimiter')} or ${option('headerRow')}`;
        throw fileError(source.path, `line ${number}`, `${problem}. ${advice}`);
      }
    }
    yield batch;
  }
  if (short.count > 0) {
    const lines = counted(short.count, 'line');
    source.notes.add(
      `Read ${lines} with fewer values than columns as ending in blanks; the first is line ${short.first}.`,
    );
  }
}

const isSaidToBeTable = ({ input: { format, delimiter, headerRow } }: Source): boolean =>
  (format ?? delimiter ?? headerRow) !== undefined;

/** Nearly any text can be cut into cells, and would then be indexed as nonsense. */
async function refuseOtherText(source: Source, lines: string[], firstLine: number, delimiter: string): Promise<void> {
  const rows = await firstRows(lines, firstLine, delimiter);
  const header = findHeaderRow(rows);
  const names = header?.cells.map(String) ?? [];
  const below = rows.filter(({ number }) => number > (header?.number ?? 0));
  // A cell may well hold a whole citation, or some XML.
  if (isPlainTable(names, below)) return;
  refuseTextFormats(source.path, lines.slice(0, 200).join(''));
  if (!header || names.some((name) => source.names.includes(name))) return;
  refuseLooseText(
    source.path,
    names,
    below,
    [header, ...below].map(({ number }) => lines[number - 1] ?? ''),
  );
}

export async function openCsv(source: Source, encoding: string, head: string): Promise<RecordFile> {
  const { path, input } = source;
  const declared = SEP_LINE.exec(head)?.[1];
  const firstLine = input.headerRow || (declared ? 2 : 1);
  const lines = head.split(/(?<=\n)/);
  const delimiter = input.delimiter ?? declared ?? (await findDelimiter(lines, firstLine));
  const dialect: Dialect = { delimiter, quotes: await findQuotes(lines, firstLine, delimiter) };

  // Databases write tab-separated files with no quoting at all, so a value may open with a quote and never close it.
  const widths = new Set(lines.slice(firstLine - 1, -1).map((line) => line.split('\t').length));
  const mayLackQuoting =
    delimiter === '\t' && widths.size === 1 && !widths.has(1) && !lines[firstLine - 1]?.includes('"');

  async function* rowsFrom(line: number): AsyncGenerator<Row[]> {
    const read = (): AsyncGenerator<Row[]> => csvRows(fromLine(readText(source, encoding), line), dialect, path, line);
    let reached = 0;
    for (;;) {
      try {
        for await (const batch of read()) {
          const unread = batch.filter(({ number }) => number > reached);
          reached = unread.at(-1)?.number ?? reached;
          yield unread;
        }
        return;
      } catch (error) {
        if (error instanceof StrayQuote && dialect.quotes !== 'stray') dialect.quotes = 'stray';
        else if (error instanceof UnclosedQuote && mayLackQuoting && dialect.quotes !== 'none') dialect.quotes = 'none';
        else throw error;
      }
    }
  }

  if (!isSaidToBeTable(source)) await refuseOtherText(source, lines, firstLine, delimiter);
  const header = findHeader(await takeHeadRows(rowsFrom(firstLine)), source, 'line');
  return {
    description: `CSV, ${encoding}, ${DELIMITERS[delimiter] ?? JSON.stringify(delimiter)}`,
    isTable: true,
    delimiter,
    batches: () =>
      tableRecords(checkWidths(rowsFrom(Math.max(header.number, firstLine)), header, source), header, source, 'line'),
  };
}
