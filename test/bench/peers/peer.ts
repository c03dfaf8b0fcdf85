import type { Dataset } from '../dataset.js';
import type { Search } from '../searches.js';

/** By column: each year or term, with its count. */
export interface Tallies {
  total: number;
  columns: Record<string, [value: string | number, count: number][]>;
}

/** Only the search is timed. The function that it returns then puts the answer into the common form. */
export type Peer = (search: Search) => Promise<() => Tallies>;

export type OpenPeer = (dataset: Dataset) => Promise<Peer>;

/** itemsjs and Orama match the starts of words. A mark at each word's end gives whole words, at no cost to them. */
export function ended(words: string): string {
  return words.replace(/\S+/g, '$&_');
}
