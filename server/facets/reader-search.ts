import type { Links } from '../url/links.js';
import type { SearchState } from '../url/search-state.js';
import type { Problem, Reader } from './facet.js';

/** One reader's search, as it was read from a URL. Every view model is made from this and the counts. */
export interface ReaderSearch extends Reader {
  /** Without whatever could not be read or was past a limit. */
  state: SearchState;
  /** By facet key. */
  problems: ReadonlyMap<string, Problem>;
  /** When there is one, no search may run. */
  refusal?: Refusal;
  /** What the URL named as a scope, when the catalogue has none such. */
  unknownScope?: string;
  /** The same for a sort. */
  unknownSort?: string;
  /** When the words in `state` are not those that the reader typed. */
  rewrite?: Rewrite;
  /** Whether one of our forms wrote the URL, which then has a shorter written form. */
  fromForm: boolean;
  links: Links;
  idPrefix: string;
}

export interface Rewrite {
  typed: string;
  /** Every word, spelt otherwise; some of the words; or any of them. */
  kind: 'respelled' | 'fewerWords' | 'mostWords';
}

export interface Refusal {
  /** The limits that the search as a whole is past. A facet's own are among the problems. */
  reasons: string[];
  /** The rest of the search, which `state` leaves out when it is long. */
  allowed: SearchState;
}
