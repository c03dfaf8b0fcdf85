// Text without case or accents, in SQL that needs no extension and that an index may hold.
import { identifier, literal } from '../sql.js';
import { replaced } from '../values/texts.js';

// Letters that readers take for accented ones, but which Unicode does not decompose.
const PLAIN_LETTERS = Object.entries({
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
});
// Accents, and Hebrew and Arabic points.
const ACCENT = String.raw`[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]`;
// Postgres's parser would otherwise keep `a.b` or `a/b` as one word, and drop `<b>`.
const PUNCTUATION = '[[:punct:]!-/:-@[-`{-~]+';
const NUMBER_WIDTH = 20;

/** Stands between two values, where a phrase must not match. */
export const GAP = 'chr(31)';

export class Folding {
  /** Without Unicode, only the case of ASCII letters is folded. */
  readonly isUnicode: boolean;
  readonly #collation: string;

  /** The collation must know the letters of every script. */
  constructor(collation: string, isUnicode: boolean) {
    this.isUnicode = isUnicode;
    this.#collation = identifier(collation);
  }

  /** A text's words, with spaces between. A `GAP` becomes a word that no search can hold, as folding leaves no þ. */
  words(text: string): string {
    return `replace(regexp_replace(${this.#folded(text)}, ${literal(PUNCTUATION)}, ' ', 'g'), ${GAP}, ' þ ')`;
  }

  /** Letters and digits alone. */
  identifier(text: string): string {
    return `regexp_replace(${this.#folded(text)}, '[^[:alnum:]]+', '', 'g')`;
  }

  /** Without the quotes that often open a title, and with "Volume 2" before "Volume 10". NULL for a blank. */
  sortKey(text: string): string {
    const bare = `regexp_replace(${this.#folded(text, true)}, '^[^[:alnum:]]+(?=[[:alnum:]])|^ +', '')`;
    const padded = `regexp_replace(${bare}, '[0-9]+', ${literal(`${'0'.repeat(NUMBER_WIDTH)}\\&`)}, 'g')`;
    const aligned = `regexp_replace(${padded}, '(?<![0-9])0+(?=[0-9]{${NUMBER_WIDTH}})', '', 'g')`;
    return `(nullif(${aligned}, '') COLLATE "C")`;
  }

  /** ASCII, which most text is, takes a short cut. */
  #folded(text: string, withLatinDigits = false): string {
    if (!this.isUnicode) return `lower((${text}) COLLATE "C")`;
    const lower = `lower(normalize(${text}, NFKD) COLLATE ${this.#collation})`;
    const plain = replaced(`regexp_replace(${lower}, ${literal(ACCENT)}, '', 'g')`, PLAIN_LETTERS);
    const full = withLatinDigits ? `translate(${plain}, '٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹', '01234567890123456789')` : plain;
    const ascii = `lower((${text}) COLLATE "C") COLLATE ${this.#collation}`;
    return `CASE WHEN octet_length(${text}) = length(${text}) THEN ${ascii} ELSE ${full} END`;
  }
}
