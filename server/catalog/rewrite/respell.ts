import { type Census, takeCensus, without } from './census.js';
import {
  isStopWord,
  joinedMends,
  type Mend,
  mended,
  slipMends,
  spellableWords,
  splitMends,
  unfinishedMends,
} from './mends.js';
import type { Part, WordCounter } from './word-counter.js';

const MOST_SUSPECTS = 4;
const MOST_SPELLED_WORDS = 6;

/** Counts what `respell` needs to know first. */
export function takeSpellingCensus(parts: Part[], counter: WordCounter): Promise<Census> {
  const joinedWords = splitMends(parts).map(({ by }) => by);
  return takeCensus(parts, counter, joinedWords);
}

/** The same words as some record spells them. What cannot be mended stays as it is. */
export async function respell(
  parts: Part[],
  census: Census,
  counter: WordCounter,
  stopWords: ReadonlySet<string>,
): Promise<Part[]> {
  const { unknown } = census;
  const mends = await possibleMends(parts, census, counter, stopWords);
  // A mend is tried beside the known words. If it is for an unknown one and those find nothing, it is tried alone.
  const known = without(parts, unknown);
  const context = unknown.length === 0 || (await counter.finds(known)) ? known : [];
  // Its own words come first: most are in no record, which ends the work on them.
  const trial = (mend: Mend): Part[] => [...(mend.triedAs ?? mend.by), ...without(context, mend.replaced)];
  const best = await bestFirst(mends, trial, counter);

  let result = parts;
  for (const mend of unknown.length === 0 ? best.slice(0, 1) : best) {
    if (mend.replaced.every((part) => result.includes(part))) result = mended(result, mend);
  }
  return result;
}

async function possibleMends(
  parts: Part[],
  { unknown, blamed }: Census,
  counter: WordCounter,
  stopWords: ReadonlySet<string>,
): Promise<Mend[]> {
  const suspects = (unknown.length > 0 ? unknown : blamed).slice(0, MOST_SUSPECTS);
  // "What" is no slip for "that", though no record may have it.
  const misspelt = suspects.filter((part) => !isStopWord(part, stopWords));
  const nearWords = await counter.nearWords(misspelt.flat().flatMap(spellableWords).slice(0, MOST_SPELLED_WORDS));
  const mayBeUnfinished = (part: Part): boolean => unknown.includes(part) || part === parts.at(-1);
  const mayHelp = ({ replaced, by }: Mend): boolean =>
    counter.found(by) > 0 && (unknown.length === 0 || replaced.some((part) => suspects.includes(part)));
  return [
    ...splitMends(parts).filter(mayHelp),
    ...misspelt.flatMap((part) => slipMends(part, nearWords)),
    ...suspects.filter(mayBeUnfinished).flatMap(unfinishedMends),
    ...misspelt.flatMap(joinedMends),
  ];
}

/** Those whose trial finds something. A word in a hundred times the records is not sought a hundred times as often. */
async function bestFirst(mends: Mend[], trial: (mend: Mend) => Part[], counter: WordCounter): Promise<Mend[]> {
  await counter.count(mends.map(trial));
  return mends
    .map((mend) => ({ mend, score: mend.likelihood * Math.sqrt(counter.found(trial(mend))) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ mend }) => mend);
}
