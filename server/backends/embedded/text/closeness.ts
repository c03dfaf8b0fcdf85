// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { POINTS, SEQUENCE_SLACKS } from '../../text-plan.js';
import { firstPast } from '../search/lookup.js';
import type { WordEvidence } from '../search/ranking.js';
import { hasRow, type RowSet } from '../search/row-set.js';
import { type Chunk, laneOf, type Postings } from './postings.js';
import { GAP } from './postings-writer.js';
import type { TypedWord } from './text-matcher.js';

/** So many of the best records are looked at again, for how close together they have the words. */
export const RERANKED = 100;
// The places of a word in more records than this are slow to read, and say little.
const MOST_HAVING = 100_000;
// What two words side by side are worth, as a share of the commoner one.
const PAIR_SHARE = 0.5;

/** One of the search's words in one field. */
interface Placed {
  /** Its place among the words typed. */
  order: number;
  forms: string[];
  rarity: number;
  rows: RowSet | undefined;
  /** Read when first wanted. */
  chunks?: Chunk[];
}

/** Scores how nearly a record has the words as they were typed: in order, and side by side. */
export class Closeness {
  readonly #postings: Postings;
  readonly #fields: { lane: number; words: Placed[] }[];

  constructor(postings: Postings, typed: TypedWord[]) {
    this.#postings = postings;
    const isTelling = (evidence: WordEvidence | undefined): evidence is WordEvidence =>
      evidence !== undefined && evidence.having <= MOST_HAVING;
    const telling = typed.flatMap(({ forms, evidence }, order) =>
      isTelling(evidence) ? { order, forms, ...evidence } : [],
    );
    const fields = new Set(telling.flatMap(({ clues }) => clues.map(({ field }) => field)));
    this.#fields = Array.from(fields, (field) => ({
      lane: laneOf(field),
      words: telling.map(({ clues, ...word }) => ({ ...word, rows: clues.find((clue) => clue.field === field)?.rows })),
    })).filter(({ words }) => words.filter(({ rows }) => rows).length > 1);
  }

  /** False when no field has two of the words. */
  get matters(): boolean {
    return this.#fields.length > 0;
  }

  /** New places for rows that come best first. Those past the first `RERANKED` keep theirs, so that pages agree. */
  reorder(rows: number[], scores: number[]): number[] {
    const scored = rows.map((row, place) => ({
      place,
      score: scores[place]! + (place < RERANKED ? this.#of(row) : 0),
    }));
    return scored.sort((a, b) => b.score - a.score).map(({ place }) => place);
  }

  /** By the field that has them closest. */
  #of(row: number): number {
    return Math.max(...this.#fields.map(({ lane, words }) => this.#inField(row, lane, words)));
  }

  #inField(row: number, lane: number, words: Placed[]): number {
    const present = words.filter(({ rows }) => rows && hasRow(rows, row));
    if (present.length < 2) return 0;
    // Less its order, the positions of words that stand as typed are all the same.
    const starts = present.map((word) => this.#positions(row, lane, word).map((position) => position - word.order));
    let score = 0;
    for (let at = 1; at < present.length; at++) {
      const slack = leastSpread(starts.slice(at - 1, at + 1));
      if (slack < GAP - 1) score += (PAIR_SHARE * Math.min(present[at - 1]!.rarity, present[at]!.rarity)) / (1 + slack);
    }
    if (present.length < words.length) return score;
    const spread = leastSpread(starts);
    return score + POINTS.wholeSequence * SEQUENCE_SLACKS.filter((slack) => spread <= slack).length;
  }

  #positions(row: number, lane: number, word: Placed): number[] {
    word.chunks ??= word.forms.flatMap((form) => this.#postings.chunks(lane, form));
    const positions: number[] = [];
    for (const { first, shift, places } of word.chunks) {
      const offset = row - first;
      if (offset < 0 || offset > places.at(-1)! >> shift) continue;
      let at = firstPast(places.length, (place) => places[place]! >> shift >= offset);
      for (; at < places.length && places[at]! >> shift === offset; at++)
        positions.push(places[at]! - (offset << shift));
    }
    return positions.sort((a, b) => a - b);
  }
}

/** The width of the narrowest stretch that has a number from each list. The lists ascend. */
function leastSpread(lists: number[][]): number {
  const places = lists.map(() => 0);
  let least = Infinity;
  while (lists.every((list, at) => places[at]! < list.length)) {
    const numbers = lists.map((list, at) => list[places[at]!]!);
    const lowest = Math.min(...numbers);
    least = Math.min(least, Math.max(...numbers) - lowest);
    places[numbers.indexOf(lowest)]!++;
  }
  return least;
}
