import type { Rewrite } from '../../facets/reader-search.js';
import { takeCensus, without } from './census.js';
import { isStopWord } from './mends.js';
import type { Part, WordCounter } from './word-counter.js';

/** Of a question's words, one that is in more than this share of the records tells nothing. */
const TELLING_SHARE = 1 / 2;
const LEAST_TELLING_WORDS = 3;

export interface Rewritten {
  parts: Part[];
  kind: Rewrite['kind'];
}

export interface FewerWordsOptions {
  /** The most characters that a search may have. */
  longest: number;
  stopWords: ReadonlySet<string>;
  /** A record that lacks just one of a question's many words need not be about it, so none of them is required. */
  isQuestion: boolean;
}

/** Asks for as many of the words as any record has. Undefined when only words such as "the" are left. */
export async function fewerWords(
  parts: Part[],
  counter: WordCounter,
  { longest, stopWords, isQuestion }: FewerWordsOptions,
): Promise<Rewritten | undefined> {
  const { unknown, blamed } = await takeCensus(parts, counter);
  const isMeaningful = (part: Part): boolean => !isStopWord(part, stopWords);
  const meaningful = without(parts, unknown).filter(isMeaningful);
  if (meaningful.length === 0) return undefined;
  if (counter.found(parts) > 0) return { parts, kind: 'fewerWords' };

  const blameless = without(parts, blamed);
  if (!isQuestion && blamed.length > 0 && blameless.some(isMeaningful)) {
    if (blamed.length === 1) return { parts: blameless, kind: 'fewerWords' };
    // Which of these is the word too many cannot be told, so any will do, and the ranking decides.
    return { parts: [...blameless, blamed.flat()], kind: 'mostWords' };
  }
  const telling = tellingParts(meaningful, counter, longest);
  return { parts: [telling.flat()], kind: telling.length > 1 ? 'mostWords' : 'fewerWords' };
}

/** Leaves out the commonest words while they tell nothing, or the search is too long to be written. */
function tellingParts(parts: Part[], counter: WordCounter, longest: number): Part[] {
  const tellsNothing = (part: Part): boolean => counter.found([part]) > counter.found([]) * TELLING_SHARE;
  let kept = parts;
  for (const part of parts.toSorted((a, b) => counter.found([b]) - counter.found([a]))) {
    const isTooLong = kept.length > 1 && counter.write([kept.flat()]).length > longest;
    if (isTooLong || (kept.length > LEAST_TELLING_WORDS && tellsNothing(part))) kept = without(kept, [part]);
  }
  return kept;
}
