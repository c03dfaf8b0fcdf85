import { hasWord, type TextQuery } from '../../query/text-query.js';
import { without } from './census.js';
import { type FewerWordsOptions, fewerWords, type Rewritten } from './fewer-words.js';
import { respell, takeSpellingCensus } from './respell.js';
import { type Part, type WordCounter, wordPart } from './word-counter.js';

/** The words after these are left out, so that the work for one search is bounded. */
const MOST_TERMS = 40;
const MOST_WORDS_BEFORE_QUESTION = 5;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['’]\p{L}+)*/gu;

export interface RewriteOptions extends Omit<FewerWordsOptions, 'isQuestion'> {
  /** The words of a date. They are the first to go, since records seldom have their date among their words. */
  dateWords: string[];
}

/** Undefined when the words find something as they are, or when nothing like them does. */
export async function rewriteText(
  typed: TextQuery,
  counter: WordCounter,
  options: RewriteOptions,
): Promise<Rewritten | undefined> {
  const asTyped = typed.required.filter((part) => part.some(hasWord));
  const loose = asTyped.flatMap(loosened);
  const isLoosened = loose.some((part) => !asTyped.includes(part));
  const isCut = loose.flat().length > MOST_TERMS;

  let parts = asTyped;
  // Phrases are kept whole if that will do.
  for (const attempt of isCut ? [firstTerms(loose)] : [asTyped, ...(isLoosened ? [loose] : [])]) {
    if (attempt.length === 0) return undefined;
    const census = await takeSpellingCensus(attempt, counter);
    if (attempt === asTyped && counter.found(attempt) > 0) return undefined;
    parts = counter.found(attempt) > 0 ? attempt : await respell(attempt, census, counter, options.stopWords);
    if (await counter.finds(parts)) return { parts, kind: isCut ? 'fewerWords' : 'respelled' };
    parts = without(parts, census.unknown);
  }

  const undated = parts.filter(([term]) => !options.dateWords.includes(term?.text ?? ''));
  const isQuestion = loose.length - options.dateWords.length > MOST_WORDS_BEFORE_QUESTION;
  return fewerWords(undated, counter, { ...options, isQuestion });
}

/** A phrase, or words with marks between them, as words that can each be mended or left out. */
function loosened(part: Part): Part[] {
  const [term, ...others] = part;
  const words = term?.text.toLowerCase().match(WORD) ?? [];
  const isCompound = term?.kind === 'word' && words.length > 1 && !/\p{N}/u.test(term.text);
  return others.length === 0 && (term?.kind === 'phrase' || isCompound) ? words.map(wordPart) : [part];
}

function firstTerms(parts: Part[]): Part[] {
  const kept = new Set(parts.flat().slice(0, MOST_TERMS));
  return parts.map((part) => part.filter((term) => kept.has(term))).filter((part) => part.length > 0);
}
