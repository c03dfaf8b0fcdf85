// These rules are part of the index format: a change to them needs a new format version.
import { fold } from '../base/text.js';

/** A field's length in words is kept in one byte. */
export const MAX_WORD_COUNT = 255;

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_ASCII = /[^ -~]/;
// Scripts written without spaces, and Korean, which joins particles to its words.
const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'];
const UNSPACED_RUN = new RegExp(`([ー${UNSPACED_SCRIPTS.map((script) => `\\p{Script=${script}}`).join('')}]+)`, 'u');
// Soft hyphens, joiners and variation selectors sit inside words without being seen.
const INVISIBLE = /(?!\u200b)\p{Default_Ignorable_Code_Point}/gu;

/** What a record's text is found by. An unspaced run gives each character, and each pair of neighbours. */
export function indexedWords(text: string): string[] {
  return words(text, (characters) => [...characters, ...pairs(characters)]);
}

/** What must all occur in a record for it to match a reader's text. */
export function soughtWords(text: string): string[] {
  return [...new Set(words(text, (characters) => (characters.length > 1 ? pairs(characters) : characters)))];
}

/** A word as FTS5 holds it: marked with its search field, so that each field has a list of rows of its own. */
export function tokenOf(field: number, word: string): string {
  return `${field}:${word}`;
}

function words(text: string, cutRun: (characters: string[]) => string[]): string[] {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  const spaced = fold(text.replace(INVISIBLE, '')).match(WORD) ?? [];
  // Splitting on a captured pattern puts the runs at the odd places.
  return spaced.flatMap((word) =>
    word.split(UNSPACED_RUN).flatMap((part, place) => (place % 2 ? cutRun([...part]) : part || [])),
  );
}

function pairs(characters: string[]): string[] {
  return characters.slice(1).map((second, place) => characters[place] + second);
}
