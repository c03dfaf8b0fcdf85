// What a reader may have meant by a word. Which of it finds anything is for the counts to say.
import { slipsBetween } from '../../base/slips.js';
import { fold } from '../../base/text.js';
import type { Term } from '../../query/text-query.js';
import { type Part, wordPart } from './word-counter.js';

/** Puts other parts in the place of one or two neighbours. */
export interface Mend {
  replaced: Part[];
  by: Part[];
  /** What is counted, where that is stricter than `by`. */
  triedAs?: Part[];
  /** How readily readers make this mistake. With the number of records found, it chooses between mends. */
  likelihood: number;
}

// A letter can be lost, doubled or swapped in only one way, but there are many wrong ones to put in.
const LIKELIHOOD = { split: 4, sameLetters: 1, unfinished: 0.8, joined: 0.3, wrongLetter: 0.1, twoSlips: 0.02 };
const SHORTEST_HALF = 2;
const SHORTEST_UNFINISHED = 3;
const LONGEST_WORD = 30;
const POSSESSIVE = /['’]s\P{L}*$/iu;
const MARKS_AROUND = /^[^\p{L}\p{N}]+|[^\p{L}\p{N}\p{M}]+$/gu;

/** Empty for what is no single word. */
export function bareWord({ kind, text }: Term): string {
  const word = fold(text).replace(MARKS_AROUND, '').replace(/['’]/g, '');
  return kind !== 'phrase' && word.length <= LONGEST_WORD && /^[\p{L}\p{N}\p{M}]+$/u.test(word) ? word : '';
}

export function isStopWord(part: Part, stopWords: ReadonlySet<string>): boolean {
  return part.every((term) => stopWords.has(bareWord(term)));
}

/** A number with a slip in it is another number, so only words of letters are respelled. */
export function spellableWords(term: Term): string[] {
  const spellings = [term, { ...term, text: term.text.replace(POSSESSIVE, '') }].map(bareWord);
  return [...new Set(spellings)].filter((word) => /^\P{N}+$/u.test(word));
}

export function slipMends(part: Part, nearWords: ReadonlyMap<string, string[]>): Mend[] {
  return part.flatMap((term, place) =>
    spellableWords(term).flatMap((word) =>
      (nearWords.get(word) ?? []).map((text) => ({
        replaced: [part],
        by: [part.with(place, { ...term, text })],
        // A phrase matches no other form, so a form that only hidden records have is never chosen.
        triedAs: [part.with(place, { kind: 'phrase', text })],
        likelihood: likelihoodOfSlip(word, text),
      })),
    ),
  );
}

function likelihoodOfSlip(typed: string, meant: string): number {
  if (slipsBetween(typed, meant) > 1) return LIKELIHOOD.twoSlips;
  const lettersOf = (word: string): string => [...word].sort().join('');
  const undoubled = (word: string): string => word.replace(/(.)\1+/gu, '$1');
  const hasNoWrongLetter =
    typed.length < meant.length || lettersOf(typed) === lettersOf(meant) || undoubled(typed) === undoubled(meant);
  return hasNoWrongLetter ? LIKELIHOOD.sameLetters : LIKELIHOOD.wrongLetter;
}

function soleWord([term, ...others]: Part): string {
  return term?.kind === 'word' && others.length === 0 ? bareWord(term) : '';
}

/** `landsc` for `landsc*`. */
export function unfinishedMends(part: Part): Mend[] {
  const text = soleWord(part);
  if (text.length < SHORTEST_UNFINISHED || /\p{N}/u.test(text)) return [];
  return [{ replaced: [part], by: [[{ kind: 'prefix', text }]], likelihood: LIKELIHOOD.unfinished }];
}

/** `seashore` for `sea shore`. */
export function joinedMends(part: Part): Mend[] {
  const letters = soleWord(part).match(/\p{N}+|\P{M}\p{M}*/gu) ?? [];
  return letters
    .map((_, place) => [letters.slice(0, place).join(''), letters.slice(place).join('')])
    .filter((halves) => halves.every((half) => half.length >= SHORTEST_HALF))
    .map((halves) => ({ replaced: [part], by: halves.map(wordPart), likelihood: LIKELIHOOD.joined }));
}

/** `water colour` for `watercolour`. */
export function splitMends(parts: Part[]): Mend[] {
  return parts.slice(1).flatMap((second, place) => {
    const replaced = [parts[place] as Part, second];
    const halves = replaced.map(soleWord);
    const makesOtherNumber = /\p{N} \p{N}/u.test(halves.join(' '));
    return halves.every(Boolean) && !makesOtherNumber
      ? [{ replaced, by: [wordPart(halves.join(''))], likelihood: LIKELIHOOD.split }]
      : [];
  });
}

export function mended(parts: Part[], { replaced, by }: Mend): Part[] {
  return parts.flatMap((part) => {
    if (part === replaced[0]) return by;
    return replaced.includes(part) ? [] : [part];
  });
}
