// Searches for one record that the reader has in mind. They are chosen from the records alone, before anyone answers.
import { seededRandom } from '../generate.js';
import { type Document, wordsOf } from './documents.js';
import { TYPINGS } from './typing.js';

export const FIRST_RESULTS = 10;
const LONGEST_WHOLE_TITLE = 8;
const KEY_WORDS = 3;
const TRIES_PER_SEARCH = 500;

export interface KnownItem {
  typing: string;
  id: string;
  /** The words before the reader mistyped them. */
  meant: string;
  typed: string;
}

/** So that "horse", "horses" and "horse's" count as one word when asking whether words single a record out. */
const roughly = (word: string) => word.replace(/'/g, '').replace(/(ies|es|s|e|y)$/, '');

function groupBy(documents: Document[], keysOf: (document: Document) => string[]): Map<string, Set<Document>> {
  const groups = new Map<string, Set<Document>>();
  for (const document of documents) {
    for (const key of keysOf(document)) groups.set(key, (groups.get(key) ?? new Set()).add(document));
  }
  return groups;
}

export function knownItems(documents: Document[], perTyping: number, seed: number): KnownItem[] {
  const random = seededRandom(seed);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const searchedWords = ({ title, text }: Document) => wordsOf(`${title} ${text}`);
  const titleKey = ({ title }: Document) => wordsOf(title).map(roughly).join(' ');
  const vocabulary = new Set(documents.flatMap(searchedWords));
  const byWord = groupBy(documents, (document) => searchedWords(document).map(roughly));
  const byTitle = groupBy(documents, (document) => [titleKey(document)]);

  /** A short title that no other record has, or a few of a title's words that at most ten records have. */
  function singlingWords(document: Document): string[] | undefined {
    const words = wordsOf(document.title);
    if (words.length === 0) return undefined;
    if (words.length <= LONGEST_WHOLE_TITLE && random() < 0.5) {
      return byTitle.get(titleKey(document)).size === 1 ? words : undefined;
    }
    const keyWords = [...new Set(words)].filter((word) => word.length > 3);
    while (keyWords.length > KEY_WORDS) keyWords.splice(pick([...keyWords.keys()]), 1);
    const [rarest, ...others] = keyWords.map((word) => byWord.get(roughly(word))).sort((a, b) => a.size - b.size);
    const having = [...(rarest ?? [])].filter((one) => others.every((group) => group.has(one)));
    return rarest && having.length <= FIRST_RESULTS ? keyWords : undefined;
  }

  return Object.entries(TYPINGS).flatMap(([typing, type]) => {
    const items = new Map<string, KnownItem>();
    for (let tries = 0; items.size < perTyping && tries < perTyping * TRIES_PER_SEARCH; tries++) {
      const [document, another] = [pick(documents), pick(documents)];
      const words = singlingWords(document);
      const typed = words && type({ words, document, another, pick, isWord: (word) => vocabulary.has(word) });
      if (typed) items.set(document.id, { typing, id: document.id, meant: words.join(' '), typed: typed.join(' ') });
    }
    return [...items.values()];
  });
}
