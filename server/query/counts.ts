import type { Interval } from './filter.js';

/** A backend's whole answer to a Query. Every figure is exact; a backend that cannot be exact throws. */
export interface Counts {
  /** The index cannot tell the order of words: a phrase found its words anywhere, and an excluded one left nothing out. */
  phrasesDeclined?: boolean;
  total: number;
  hits: Hit[];
  /** One for each of the query's count requests, in their order. */
  counts: CountResult[];
}

export interface Hit {
  id: string;
  /** Holds at least the schema's `storedFields` that the record has. */
  record: Record<string, unknown>;
  /** For each of the query's `hitValues`, the values by which an `in` filter finds this record, in any order. */
  values?: string[][];
  /** By field, the texts in it that the words found, where only the engine can tell. */
  matches?: Record<string, string[]>;
}

export type CountResult = NumbersResult | HistogramResult | TermsResult;

/** Answers a `filters` or an `intervals` request. */
export interface NumbersResult {
  type: 'numbers';
  counts: number[];
}

export interface CountedInterval extends Interval {
  count: number;
}

export interface HistogramResult {
  type: 'histogram';
  /** The lowest and highest year or number. Null, with no bars, when no record has a value. */
  extent: [number, number] | null;
  /** A bar with an open end holds the outliers. */
  overview: CountedInterval[];
  detail: CountedInterval[];
}

export interface TermsResult {
  type: 'terms';
  terms: TermCount[];
  /** Whether values follow the requested page. */
  more: boolean;
}

export interface TermCount {
  value: string;
  count: number;
  /** For a path field: whether a counted record has a node below this one. */
  branch?: boolean;
  children?: TermsResult;
}
