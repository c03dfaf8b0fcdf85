import type { Wording } from '../../../base/locale/wording.js';
import { initialOf, NO_LETTER } from '../../../base/text.js';
import { nameOrder } from '../../../query/select-terms.js';

/** Enough for a few alphabets. Chinese has thousands of initials, which would be no help as a row of links. */
const MOST_OTHER_LETTERS = 150;

/** The letters that a page of values always offers. Every other value is filed under `#`, and under its own letter too. */
export class Alphabet {
  readonly #letters: Set<string>;
  readonly #language: string;

  constructor({ t, language }: Wording) {
    this.#letters = new Set(Array.from(t('alphabet'), initialOf));
    this.#language = language;
  }

  /** Whether a name starts with none of these letters. */
  lacks(name: string): boolean {
    return !this.#letters.has(initialOf(name));
  }

  /** The letters that names which it lacks start with, in order. */
  lettersOf(names: readonly string[]): string[] {
    const letters = new Set(names.map(initialOf));
    letters.delete(NO_LETTER);
    return letters.size > MOST_OTHER_LETTERS ? [] : [...letters].sort(nameOrder(this.#language));
  }
}
