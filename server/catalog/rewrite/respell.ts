import { type Census, without } from './census.js';
import { joinedMends, type Mend, mended, slipMends, spellableWords, splitMends, unfinishedMends } from './mends.js';
import type { Part, WordCounter } from './word-counter.js';

const MOST_SUSPECTS = 4;
const MOST_SPELLED_WORDS = 6;

/** The same words as some record spells them. What cannot be mended stays as it is. */
export async function respell(parts: Part[], census: Census, counter: WordCounter): Promise<Part[]> {
  const { unknown } = census;
  const mends = await possibleMends(parts, census, counter);
  if (unknown.length === 0) {
    const [best] = await bestFirst(mends, (mend) => mended(parts, asTried(mend)), counter);
    return best ? mended(parts, best) : parts;
  }

  // A mend is tried beside the known words. If those find nothing even so, it is tried alone.
  const known = without(parts, unknown);
  const hasContext = known.length > 0 && (await counter.finds(known));
  const trial = (mend: Mend): Part[] => [...(hasContext ? without(known, mend.replaced) : []), ...asTried(mend).by];
  let result = parts;
  for (const mend of await bestFirst(mends, trial, counter)) {
    if (mend.replaced.every((part) => result.includes(part))) result = mended(result, mend);
  }
  return result;
}

const asTried = (mend: Mend): Mend => ({ ...mend, by: mend.triedAs ?? mend.by });

async function possibleMends(parts: Part[], { unknown, blamed }: Census, counter: WordCounter): Promise<Mend[]> {
  const suspects = (unknown.length > 0 ? unknown : blamed).slice(0, MOST_SUSPECTS);
  const nearWords = await counter.nearWords(suspects.flat().flatMap(spellableWords).slice(0, MOST_SPELLED_WORDS));
  const mayBeUnfinished = (part: Part): boolean => unknown.includes(part) || part === parts.at(-1);
  const mayHelp = ({ replaced }: Mend): boolean =>
    unknown.length === 0 || replaced.some((part) => suspects.includes(part));
  return [
    ...splitMends(parts).filter(mayHelp),
    ...suspects.flatMap((part) => slipMends(part, nearWords)),
    ...suspects.filter(mayBeUnfinished).flatMap(unfinishedMends),
    ...suspects.flatMap(joinedMends),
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
