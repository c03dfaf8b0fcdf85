// Without an index, cutting each row into words takes far longer than looking for some letters in it. So most rows
// are ruled out first by letters that every match must hold.
import type { Term } from '../query-parts.js';
import { and, literal, type Statement } from '../sql.js';

/** The endings that the English stemmer may write, where the word has others: "dying" has the stem "die". */
const REWRITTEN = literal('(ie|le|[eiyl])$');
/** Neither ASCII nor a dash or a quotation mark. */
const OTHER_CHARACTER = literal(String.raw`[^\u0001-~\u2010-\u2027]`);

export class Screen {
  readonly #statement: Statement;
  readonly #text: string;

  constructor(statement: Statement, text: string) {
    this.#statement = statement;
    this.#text = `((${text}) COLLATE "C")`;
  }

  /** Whether it is known what a word has in common with its other forms. */
  static knows(language: string | undefined): boolean {
    return language === undefined || language === 'english';
  }

  /** Only a row in plain ASCII can be ruled out, since folding may give another any letters. */
  passing(test: string): string {
    const text = this.#text;
    return `(${test} OR (octet_length(${text}) > length(${text}) AND ${text} ~ ${OTHER_CHARACTER}))`;
  }

  holds(letters: string): string {
    return this.#holds(this.#statement.value(letters, 'text'));
  }

  mayHold({ kind, text }: Term, isStemmed: boolean): string {
    const plain = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
    const runs = /^[ -~]*$/.test(plain) ? (plain.toLowerCase().match(/[a-z]+|\d+/g) ?? []) : [];
    const tests = runs.map((run) => {
      if (!isStemmed || kind !== 'word') return this.holds(run);
      const word = this.#statement.value(run, 'text');
      // A stop word has no stem, and asks for nothing.
      const stem = `coalesce((tsvector_to_array(to_tsvector('english', ${word})))[1], '')`;
      return this.#holds(`regexp_replace(${stem}, ${REWRITTEN}, '')`);
    });
    return and(tests);
  }

  #holds(letters: string): string {
    return `strpos(lower(${this.#text}), ${letters}) > 0`;
  }
}
