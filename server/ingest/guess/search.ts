import { fold } from '../../base/text.js';
import { NAMED } from './names.js';
import { type Profile, ranked, shareOf } from './profile.js';

export interface GuessedSearch {
  language?: string;
  idFields?: string[];
}

/** Short words that titles are full of. One that several languages share counts for each. */
const COMMON_WORDS = Object.entries({
  en: 'the of and with from for on at by to in a',
  ar: 'في من على الى عن مع',
  de: 'der die das und von mit im des ein eine zur zum fur auf in',
  es: 'el la los las de del y en con una por para a',
  fr: 'le la les de des du et en au aux une sur dans pour a',
  it: 'il la le di del della dei delle e con una per nel in a',
  nl: 'de het een van en met op voor bij naar in',
  pt: 'o os as de do da dos das e em com uma para no na a',
}).map(([language, words]) => ({ language, words: new Set(words.split(' ')) }));

// One "de" in a list of names says nothing.
const LEAST_EVIDENCE = 3;
const LEAST_SHARE = 0.03;
const SAMPLED_VALUES = 500;
const ISBN_OR_DOI = /^(?:97[89](?:[- ]?\d){10}|\d{1,5}-\d{1,7}-\d{1,7}-[\dX]|10\.\d{4,}\/\S+)$/i;

/** `searched` are the columns whose words are searched, and `others` those that may hold identifiers. */
export function guessSearch(searched: Profile[], others: Profile[]): GuessedSearch {
  const idFields = others.filter(holdsIdentifiers).map(({ name }) => name);
  return { language: guessLanguage(searched), ...(idFields.length > 0 && { idFields }) };
}

/** English, unless the text shows another. */
function guessLanguage(searched: Profile[]): string {
  const text = searched.flatMap(({ values }) => values.slice(0, SAMPLED_VALUES)).join(' ');
  const found = fold(text).match(/\p{L}+/gu) ?? [];
  const scores = COMMON_WORDS.map(({ language, words }) => ({
    language,
    score: found.filter((word) => words.has(word)).length,
  }));
  const [best] = ranked(scores, ({ score }) => score);
  return best && best.score >= Math.max(LEAST_EVIDENCE, found.length * LEAST_SHARE) ? best.language : 'en';
}

function holdsIdentifiers({ name, values, distinct }: Profile): boolean {
  if (shareOf(values, (value) => ISBN_OR_DOI.test(value)) > 0.8) return true;
  const isNamed = NAMED.identifier(name) && !NAMED.date(name);
  return isNamed && shareOf(values, (value) => /\d/.test(value)) > 0.5 && distinct > values.length / 20;
}
