import { optionsForColumn } from '../../base/options/input.js';
import { type DecimalMark, readNumber } from '../../base/read-number.js';
import { valueAt } from '../../base/record.js';
import type { Hit } from '../../query/counts.js';
import { fullNamesOf } from '../../query/field.js';
import type { CatalogConfig } from '../options/resolve.js';
import { writtenTexts } from '../pages/field-values.js';

/** Without it, Excel reads the file in the computer's own code page. */
const BYTE_ORDER_MARK = '\ufeff';
/** Excel spills the rest of a longer cell into the rows below. */
const LONGEST_CELL = 32_767;
const ADDRESS_COLUMN = 'catalogue_url';
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
// Japanese Excel also takes the full-width signs.
const STARTS_FORMULA = /^[\s\p{C}]*[=+\-@＝＋－＠]/u;
// A spreadsheet that expects the other delimiter ignores our quotes, and starts a cell after each of its own.
const INNER_FORMULA = /(?<=[,;\t\r\n])(?="*[=＝]|"*[+\-@＋－＠][^,;\t\r\n]{0,100}[(|!])/gu;
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** Writes records as a spreadsheet in the reader's language expects them. */
export class CsvWriter {
  readonly #names: string[];
  /** The columns of numbers, and how each writes its fractions. */
  readonly #decimalMarks: Map<string, DecimalMark | undefined>;
  readonly #addressOf: (id: string) => string;
  /** Excel then also expects semicolons between cells. */
  readonly #hasDecimalComma: boolean;

  constructor(config: CatalogConfig, locale: string, addressOf: (id: string) => string) {
    const { titleField, linkField, imageField, idField } = config.options;
    const shown = [titleField, ...config.recordFields, ...config.showFields, linkField, imageField];
    const numberFields = config.schema.fields.filter(({ type }) => ['decimal', 'integer', 'number'].includes(type));
    this.#names = [...new Set([idField, ...shown.filter((name) => name !== undefined)])];
    this.#decimalMarks = new Map(
      numberFields.flatMap(fullNamesOf).map((name) => [name, optionsForColumn(config.options.input, name).decimal]),
    );
    this.#addressOf = addressOf;
    this.#hasDecimalComma = new Intl.NumberFormat(locale).format(0.5).includes(',');
  }

  heading(): string {
    return BYTE_ORDER_MARK + this.#line([...this.#names, ADDRESS_COLUMN].map(textCell));
  }

  row({ id, record }: Hit): string {
    const values = this.#names.slice(1).map((name) => this.#cell(name, valueAt(record, name)));
    return this.#line([textCell(id), ...values, textCell(this.#addressOf(id))]);
  }

  /** As wide as any other row, so that strict parsers still take the file. */
  note(text: string): string {
    return this.#line([textCell(text), ...this.#names.map(() => '')]);
  }

  #cell(name: string, value: unknown): string {
    const written = writtenTexts(value, false).join('; ');
    // In a column with decimal commas, 1.234 is a thousand and more.
    const hasComma = typeof value !== 'number' && this.#decimalMarks.get(name) === ',';
    const text = hasComma ? String(readNumber(written, ',') ?? written) : written;
    const isNumber = (typeof value === 'number' || this.#decimalMarks.has(name)) && NUMBER.test(text);
    return isNumber && this.#hasDecimalComma ? text.replace('.', ',') : textCell(text);
  }

  #line(cells: string[]): string {
    return `${cells.join(this.#hasDecimalComma ? ';' : ',')}\r\n`;
  }
}

/** An apostrophe keeps a spreadsheet from running the text. A negative number needs none. */
function textCell(text: string): string {
  const started = STARTS_FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  const safe = started.replace(INNER_FORMULA, "'");
  const fitted = safe.length > LONGEST_CELL ? `${safe.slice(0, LONGEST_CELL - 1)}…` : safe;
  return NEEDS_QUOTES.test(fitted) ? `"${fitted.replaceAll('"', '""')}"` : fitted;
}
