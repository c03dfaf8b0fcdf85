import { CsvError, type Options, Parser } from 'csv-parse';
import { SetupError } from '../../base/errors.js';
import type { Row } from './header.js';
import { MAX_COLUMNS, MAX_RECORD_LENGTH, PAST_LIMIT } from './limits.js';
import { cleanText, countLineEnds, fileError } from './source.js';

export interface Dialect {
  delimiter: string;
  /** A quote inside a value is doubled, or has a backslash before it, or stands as it is, as in: 12" record. Or no value is quoted. */
  quotes: 'doubled' | 'backslash' | 'stray' | 'none';
}

/** The file does not keep the rules for quotes, and may be read again under others. */
export class StrayQuote extends Error {}

export class UnclosedQuote extends SetupError {}

const UNCLOSED_QUOTE = 'a quote opens a value and is never closed';
const unclosedQuote = (path: string, line: number, cause = UNCLOSED_QUOTE): Error =>
  new UnclosedQuote(fileError(path, `line ${line}`, cause).message);

function parserOptions({ delimiter, quotes }: Dialect): Options {
  const strayQuotes = quotes === 'stray';
  return {
    delimiter,
    quote: quotes === 'none' ? false : '"',
    escape: quotes === 'backslash' ? '\\' : '"',
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: strayQuotes,
    ltrim: true,
    rtrim: !strayQuotes,
    skip_empty_lines: true,
    max_record_size: MAX_RECORD_LENGTH,
    // Keeps an endless row of delimiters from filling the memory.
    ignore_last_delimiters: MAX_COLUMNS + 1,
  };
}

/** With stray quotes allowed, a quote that is never closed would swallow rows up to the next quote. */
const SWALLOWED_ROW = /^"[^"\n]*\n/;
const QUOTED_THEN_SPACE = /^"(.*)" +$/;
/** Exports write ="007" to keep a spreadsheet from dropping the zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** Gathers rows as they are parsed, with their line numbers, which is quicker than a stream of single rows. */
class RowParser extends Parser {
  rows: Row[] = [];
  unclosedAt: number | undefined;
  readonly #strayQuotes: boolean;
  #linesInRows: number;

  constructor(dialect: Dialect, firstLine: number) {
    super(parserOptions(dialect));
    this.#strayQuotes = dialect.quotes === 'stray';
    this.#linesInRows = firstLine;
  }

  /** Where the row now being read starts. */
  get line(): number {
    return this.#linesInRows + this.info.empty_lines;
  }

  override push(raw: string[] | null): boolean {
    if (raw === null) return super.push(null);
    const number = this.line;
    this.#linesInRows++;
    const cells = raw.map((written) => {
      const cell = written[0] === '=' ? written.replace(TEXT_FORMULA, '$1') : written;
      this.#linesInRows += countLineEnds(cell);
      if (!this.#strayQuotes) return cleanText(cell).trim();
      if (SWALLOWED_ROW.test(cell)) this.unclosedAt ??= number;
      return cleanText(cell.replace(QUOTED_THEN_SPACE, '$1')).trim();
    });
    if (cells.some(Boolean)) this.rows.push({ number, cells });
    return true;
  }
}

function explain(error: Error, path: string, line: number): Error {
  const code = error instanceof CsvError ? error.code : '';
  if (code === 'CSV_MAX_RECORD_SIZE') {
    return unclosedQuote(path, line, `${PAST_LIMIT.record}, or ${UNCLOSED_QUOTE}`);
  }
  if (code === 'CSV_QUOTE_NOT_CLOSED') return unclosedQuote(path, line);
  return /(?:OPENING|CLOSING)_QUOTE/.test(code) ? new StrayQuote() : fileError(path, `line ${line}`, error.message);
}

/** The rows that have content. `firstLine` is the number of the line on which `text` starts. */
export async function* csvRows(
  text: AsyncIterable<string> | Iterable<string>,
  dialect: Dialect,
  path: string,
  firstLine: number,
): AsyncGenerator<Row[]> {
  const parser = new RowParser(dialect, firstLine);
  // Errors arrive through the callbacks.
  parser.on('error', () => {});
  const feed = async (send: (done: (error?: Error | null) => void) => void): Promise<Row[]> => {
    const error = await new Promise<Error | null | undefined>(send);
    if (parser.unclosedAt) throw unclosedQuote(path, parser.unclosedAt);
    if (error) throw explain(error, path, parser.line);
    return parser.rows.splice(0);
  };
  for await (const chunk of text) yield await feed((done) => parser.write(chunk, done));
  yield await feed((done) => parser.end(done));
}
