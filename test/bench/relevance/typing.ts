// The ways in which readers type what they mean. None knows how any contestant searches.
import { type Document, wordsOf } from './documents.js';

export interface Scene {
  /** The words that single the record out. */
  words: string[];
  document: Document;
  another: Document;
  /** Whether some record has this word. */
  isWord(word: string): boolean;
  pick<T>(choices: readonly T[]): T | undefined;
}

/** Undefined when these words cannot be typed in that way. */
type Typing = (scene: Scene) => string[] | undefined;

const KEY_ROWS = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const isPlain = (word: string, leastLetters: number) => /^[a-z]+$/.test(word) && word.length >= leastLetters;
const placesIn = (text: string) => Array.from(text, (_, place) => place);

/** Puts one of its variants in the place of one word. */
function changeOne({ words, pick }: Scene, variantsOf: (word: string) => string[]): string[] | undefined {
  const place = pick([...words.keys()].filter((at) => variantsOf(words[at]).length > 0));
  return place === undefined ? undefined : words.with(place, pick(variantsOf(words[place])));
}

function otherNumber(word: string): string {
  if (/[^aeiou]ies$/.test(word)) return word.replace(/ies$/, 'y');
  if (/(ch|sh|ss|x)es$/.test(word)) return word.slice(0, -2);
  if (/[^s]s$/.test(word)) return word.slice(0, -1);
  if (/[^aeiou]y$/.test(word)) return word.replace(/y$/, 'ies');
  return /(ch|sh|s|x)$/.test(word) ? `${word}es` : `${word}s`;
}

/** A letter left out, doubled, swapped with the next, or missed for the key beside it: anywhere, the first too. */
function slipsOf(word: string): string[] {
  const slips = placesIn(word).flatMap((at) => {
    const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
    const row = KEY_ROWS.find((keys) => keys.includes(letter));
    const beside = row[row.indexOf(letter) + 1] ?? row.at(-2);
    const swapped = after.slice(0, 1) + letter + after.slice(1);
    return [after, letter + letter + after, swapped, beside + after].map((rest) => before + rest);
  });
  return slips.filter((slip) => slip !== word);
}

export const TYPINGS: Record<string, Typing> = {
  'Plural or singular': (scene) =>
    changeOne(scene, (word) => [otherNumber(word)].filter((other) => isPlain(word, 4) && scene.isWord(other))),

  'A slip': (scene) => changeOne(scene, (word) => (isPlain(word, 5) ? slipsOf(word) : [])),

  'No apostrophe': ({ words }) =>
    words.some((word) => word.includes("'")) ? words.map((word) => word.replaceAll("'", '')) : undefined,

  'A word too many': ({ words, document, another, pick }) => {
    const extras = wordsOf(pick([document.unsearched, another.title]));
    const extra = pick(extras.filter((word) => isPlain(word, 4) && !words.includes(word)));
    return extra ? words.toSpliced(pick([...words.keys(), words.length]), 0, extra) : undefined;
  },

  'Joined words': ({ words, pick }) => {
    const place = pick([...words.keys()].filter((at) => isPlain(words[at], 3) && isPlain(words[at + 1] ?? '', 3)));
    return place === undefined ? undefined : words.toSpliced(place, 2, words[place] + words[place + 1]);
  },

  'A split word': (scene) =>
    changeOne(scene, (word) =>
      placesIn(word)
        .map((at) => [word.slice(0, at), word.slice(at)])
        .filter((halves) => halves.every((half) => isPlain(half, 3) && scene.isWord(half)))
        .map((halves) => halves.join(' ')),
    ),

  'An unfinished word': ({ words, pick }) => {
    const last = words.at(-1);
    return isPlain(last, 7) ? words.with(-1, last.slice(0, -pick([1, 2, 3]))) : undefined;
  },

  'Its number': ({ document, pick }) => [pick([document.id, document.id.toLowerCase()])],

  'Title and maker': ({ words, document, pick }) => {
    const name = wordsOf(document.maker).findLast((word) => isPlain(word, 3));
    return name
      ? pick([
          [...words, name],
          [name, ...words],
        ])
      : undefined;
  },
};
