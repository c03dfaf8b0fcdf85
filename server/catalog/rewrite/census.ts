import type { Part, WordCounter } from './word-counter.js';

/** Among more words than this no culprit is sought, as the work grows with the square of their number. */
const MOST_TO_BLAME_ONE = 10;

/** Why some words find nothing together. */
export interface Census {
  /** No record has these. */
  unknown: Part[];
  /** Without any one of these, the rest finds something. */
  blamed: Part[];
}

export const without = (parts: Part[], unwanted: Part[]): Part[] => parts.filter((part) => !unwanted.includes(part));

/** Also counts the parts all together, each alone, none, and any `others` that can share the query. */
export async function takeCensus(parts: Part[], counter: WordCounter, others: Part[][] = []): Promise<Census> {
  const suspects = parts.length > 1 && parts.length <= MOST_TO_BLAME_ONE ? parts : [];
  const lessOne = suspects.map((part) => without(parts, [part]));
  await counter.count([[], parts, ...parts.map((part) => [part]), ...lessOne, ...others]);
  return {
    unknown: parts.filter((part) => counter.found([part]) === 0),
    blamed: suspects.filter((part) => counter.found(without(parts, [part])) > 0),
  };
}
