// Python writes NaN and Infinity, which JSON does not have. They are read as no value.

/** Strings and comments are matched too, so that their words stay. The last string may be unfinished. */
const STRING_OR_NOT_NUMBER = /"[^"\\\n]*(?:\\.[^"\\\n]*)*(")?|\/\*.*?\*\/|\/\/.*|-?(?:NaN|Infinity)/g;
const UNFINISHED_WORD = /[-A-Za-z]{1,9}$/;

export const mayHaveNotNumber = (text: string): boolean => text.includes('NaN') || text.includes('Infinity');

/** Takes JSON in pieces, none of which goes on past a line end. */
export class NotNumbers {
  #isInString = false;
  /** The end of the last piece, if the next may go on with it. */
  #held = '';

  asNulls(piece: string): string {
    const opening = this.#isInString ? '"' : '';
    const text = this.#held + piece;
    this.#isInString = false;
    this.#held = '';
    const endsLine = text.endsWith('\n');
    if (endsLine && !mayHaveNotNumber(text)) return text;

    let unfinishedAt = -1;
    const replaced = (opening + text).replace(STRING_OR_NOT_NUMBER, (found, closing, at: number) => {
      if (found[0] === '"' && !closing) unfinishedAt = at + found.length - opening.length;
      return found[0] === '"' || found[0] === '/' ? found : 'null';
    });
    if (!endsLine) {
      this.#isInString = unfinishedAt >= 0;
      // Only a backslash can be left over after an unfinished string.
      this.#held = this.#isInString ? text.slice(unfinishedAt) : (UNFINISHED_WORD.exec(replaced.slice(-9))?.[0] ?? '');
    }
    return replaced.slice(opening.length, replaced.length - this.#held.length);
  }

  rest(): string {
    return this.#held;
  }
}
