// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { Chunk, Postings } from './postings.js';

/** The places at which the words stand one after another, in one lane. */
export function findPhrase(postings: Postings, lane: number, words: string[]): Chunk[] {
  let ends: Chunk[] | undefined;
  for (const word of words) {
    const chunks = postings.chunks(lane, word);
    ends = ends ? ends.flatMap((chunk) => followed(chunk, chunks)) : chunks;
    if (ends.length === 0) break;
  }
  return ends ?? [];
}

/** The places of the next word that come straight after one of these. */
function followed(before: Chunk, nextWord: Chunk[]): Chunk | [] {
  const next = nextWord.find(({ first }) => first === before.first)?.places;
  if (!next) return [];
  const { places } = before;
  const found = new Int32Array(Math.min(places.length, next.length));
  let size = 0;
  for (let at = 0, nextAt = 0; at < places.length && nextAt < next.length; ) {
    const wanted = places[at]! + 1;
    const place = next[nextAt]!;
    if (place === wanted) found[size++] = place;
    // Which list is behind cannot be foreseen, so a branch would cost more than the arithmetic.
    at += +(place >= wanted);
    nextAt += +(place <= wanted);
  }
  return size > 0 ? { ...before, places: found.subarray(0, size) } : [];
}
