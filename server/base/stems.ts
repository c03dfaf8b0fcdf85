// Indexes hold these stems, so the stemmers' versions are pinned, and a change here needs a new format and layout.
import { createRequire } from 'node:module';
import { LRUCache } from 'lru-cache';

export type Stemmer = (word: string) => string;

interface Language {
  /** Snowball's name for it. */
  name: string;
  /** Its word for `&`. */
  and: string;
  /** Words are stemmed without their accents, so the endings that Snowball knows only by an accent get theirs back. */
  endings?: [RegExp, string][];
  /** An article that is run into the next word: `l'église`. */
  elision?: RegExp;
}

const NORWEGIAN: Language = { name: 'norwegian', and: 'og' };

export const LANGUAGES: Record<string, Language> = {
  ar: { name: 'arabic', and: 'و' },
  da: { name: 'danish', and: 'og' },
  de: { name: 'german', and: 'und' },
  en: { name: 'english', and: 'and' },
  es: { name: 'spanish', and: 'y', endings: [[/cion$/, 'ción']] },
  fi: { name: 'finnish', and: 'ja' },
  fr: { name: 'french', and: 'et', endings: [[/ee(s?)$/, 'ée$1']], elision: /^(?:[cdjlmnst]|qu)'/ },
  it: { name: 'italian', and: 'e', elision: /^(?:[cdl]|un|(?:a|da|de|ne|su)ll)'/ },
  nb: NORWEGIAN,
  nl: { name: 'dutch', and: 'en' },
  no: NORWEGIAN,
  pt: {
    name: 'portuguese',
    and: 'e',
    endings: [
      [/oes$/, 'ao'],
      [/cao$/, 'ção'],
    ],
  },
  ru: { name: 'russian', and: 'и', endings: [[/([еиоы])и$/, '$1й']] },
  sv: { name: 'swedish', and: 'och' },
};

const REMEMBERED_STEMS = 20_000;
const LETTERS = /^\p{L}+$/u;
const stemmers = new Map<string, Stemmer>();

/** Takes folded words. Only the language in use is ever loaded. */
export function stemmerFor(language: string): Stemmer {
  const stemmer = stemmers.get(language) ?? loadStemmer(LANGUAGES[language] as Language);
  stemmers.set(language, stemmer);
  return stemmer;
}

function loadStemmer({ name, endings = [] }: Language): Stemmer {
  const require = createRequire(import.meta.url);
  // Orama's English is Porter's first algorithm, which takes "news" for "new".
  const stem: Stemmer = name === 'english' ? require('porter2').stem : require(`@orama/stemmers/${name}`).stemmer;
  const accented = (word: string): string => endings.reduce((text, [ending, to]) => text.replace(ending, to), word);
  const stems = new LRUCache<string, string>({
    max: REMEMBERED_STEMS,
    memoMethod: (word) => (LETTERS.test(word) && stem(accented(word))) || word,
  });
  return (word) => stems.memo(word);
}
