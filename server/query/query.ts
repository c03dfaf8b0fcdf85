import type { KeywordField, NumberField, PathField, RangeField, SortTextField } from './field.js';
import type { Filter, Interval, Match } from './filter.js';
import type { TextQuery } from './text-query.js';

/** Names the text search in a count request's `exclude`. No filter has this tag. */
export const TEXT_TAG = 'text';

/** One search, in plain data, for any engine. */
export interface Query {
  text: TextQuery;
  /** All must hold. The keys are tags, by which a count request leaves filters out. */
  filters: Record<string, Filter>;
  /** Null is best match first, or the backend's own stable order when there is no text. */
  sort: Sort | TierSort | null;
  /** Each in turn decides between the records that `sort` leaves tied. With a null sort and no text, that is all of them. */
  thenBy?: Sort[];
  offset: number;
  limit: number;
  counts: ScopedCountRequest[];
  /** The fields whose values each hit is to bring, as the index holds them. */
  hitValues?: (KeywordField | PathField)[];
  /** In epoch milliseconds. Spans that are still going on end on its day, though they sort as the latest of all. */
  now?: number;
}

/** By a record's lowest value (earliest start) going up, its highest (latest end) going down. Records with none are last. */
export interface Sort {
  field: SortTextField | NumberField | RangeField;
  order: 'asc' | 'desc';
}

/** By the first of these filters that a record passes. Each passes all that the one before it does. */
export interface TierSort {
  tiers: Filter[];
}

/** Every count is of records, and a record counts once per value, bar or interval. */
export type CountRequest = FiltersRequest | IntervalsRequest | HistogramRequest | TermsRequest;

export type ScopedCountRequest = CountRequest & {
  /** Tags of the query's filters that do not apply to this count. */
  exclude: string[];
  /** For a nested field: only objects that pass this give their values. */
  objects?: Filter;
};

/** How many records pass each filter. */
export interface FiltersRequest {
  type: 'filters';
  filters: Filter[];
}

/** How many records match each interval. */
export interface IntervalsRequest {
  type: 'intervals';
  field: RangeField;
  match: Match;
  intervals: Interval[];
}

/** Bars fitted to the data. A backend gets their intervals from `planHistogram`, so all backends draw the same bars. */
export interface HistogramRequest {
  type: 'histogram';
  field: RangeField;
  match: Match;
  /** About how many overview bars. */
  segments: number;
  /** The years or numbers that the axis covers, in place of fitting it. */
  boundaries?: [number, number];
  /** For numbers: `log` starts a bar at each of 1, 2, 5, 10 and so on. */
  scale?: 'linear' | 'log';
  /** What the detail bars divide. */
  selection: Interval[];
}

/** The values that the matching records have. `selectTerms` defines the order, the search and the paging. */
export interface TermsRequest {
  type: 'terms';
  field: KeywordField | PathField;
  /** For a path field: the node whose children are wanted. The top nodes when absent. */
  parent?: string;
  /** For a path field: the nodes at every depth below `parent`, with `contains` sought in each one's last step. */
  descendants?: boolean;
  sort: 'count' | 'name';
  locale: string;
  offset: number;
  /** Null is all of them. */
  limit: number | null;
  /** At least 1. */
  minCount: number;
  /** Only values that contain each word of this, in any order, whatever their case or accents. */
  contains?: string;
  /** Only values filed under this letter; see `initialOf`. */
  initial?: string;
  /** Values listed whatever their rank or count, zero included. They follow the page when they are not on it. */
  include: string[];
  /** Values to count under each listed value: among its records, or in the same object for a nested field. */
  children?: TermsRequest;
}
