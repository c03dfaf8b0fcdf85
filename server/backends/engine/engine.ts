import type { SourceRecord } from '../../base/record.js';
import type { TextQuery } from '../../query/text-query.js';
import type { Clause, EngineColumn } from './clause.js';
import type { Call } from './http/transport.js';

/** What Solr and OpenSearch each provide. Everything about exactness, binning and paging is built on it, once. */
export interface Engine {
  /** The key of this engine's fragment in a raw filter. */
  readonly key: 'solr' | 'opensearch';
  readonly name: string;
  describe(call: Call): Promise<IndexInfo>;
}

export interface IndexInfo {
  /** The version of our own layout, if we wrote the index. */
  layoutVersion: number | undefined;
  columnNames: string[];
  /** The engine's own key. */
  key: EngineColumn;
  /** Lists the fields in which a record has a value that the engine could not read, where it keeps such records. */
  ignored?: EngineColumn;
  /** Whether `ignored` also lists a field whose value is over its `longest`. */
  notesLongValues?: boolean;
  /** Whether a terms request can count a date column by year without `within`. */
  countsYears: boolean;
  /** Whether the schema lists its nested paths. */
  declaresNesting: boolean;
  find(name: string, nested?: string): FoundColumn | undefined;
  /** Why these objects cannot be told apart, if they cannot. */
  nestingProblem(path: string): string | undefined;
  /** Whether hits can carry this field. */
  returns(name: string): boolean;
  search(round: Round, call: Call): Promise<RoundAnswer>;
  /** The site's own ways to search words, by scope. That for a search without one is under `undefined`. */
  tuned?: ReadonlyMap<string | undefined, TunedSearch>;
}

/** It takes either a whole search, even a blank one, or just the plain words of one. */
export interface TunedSearch {
  whole?(text: TextQuery): Clause;
  words?(words: string[]): Clause;
  /** What the site's spell checker offers, from any record. */
  spellings?(word: string, call: Call): Promise<string[]>;
}

export interface FoundColumn {
  column: EngineColumn;
  /** The engine's word for the type. */
  typeName: string;
  searchable: boolean;
  /** Has doc values, or whatever else lets the engine count by it. */
  countable: boolean;
  /** Not countable, but a terms request with `within` can list it all the same. */
  listsWithin?: boolean;
  /** Whether the engine sorts by its whole values. */
  sortable: boolean;
  /** A text field that does not know the order of its words. */
  lacksPositions?: boolean;
  /** Searchable only by its doc values, which older engines cannot do. */
  isUnindexed?: boolean;
  /** Of a sub-field: the field that it is made from, if that indexes values of any length. */
  parent?: EngineColumn;
  /** Names a text field's analyser, unless that is known neither to drop words nor to stem them. */
  analyser?: string;
  /** A longer value is stored, but cannot be found. */
  longest?: number;
  /** Declared only by a pattern, so a mistyped name is found too. */
  byPattern?: boolean;
  /** The unanalysed twin of a text field. */
  exact?: FoundColumn;
  /** What makes it useless to us. */
  problem?: string;
}

/** All that one request asks. */
export interface Round {
  text: Clause | undefined;
  filters: Record<string, Clause>;
  page?: Page;
  groups: Group[];
}

export interface Page {
  /** Before `sort`: the best match comes first. */
  byScore?: boolean;
  sort: SortKey[];
  /** Before `sort`: records go by the first of these that they pass. */
  tiers?: Clause[];
  /** A column that no two records share. */
  tieBreak: EngineColumn | undefined;
  offset: number;
  limit: number;
  fields: string[];
  /** Those of `fields` that the engine works out for each hit. */
  computed?: string[];
  /** The fields in which each hit is to say what the round's text found. */
  highlighted?: string[];
}

/** By the lowest value going up, and the highest going down. Records with none are last. */
export interface SortKey {
  column: EngineColumn;
  order: 'asc' | 'desc';
}

/** The records that pass the round's text and filters, but for the excluded tags, and also pass `where`. */
export interface Scope {
  exclude: string[];
  where: Clause;
}

export interface Group extends Scope {
  counts: Clause[];
  terms: TermsProbe[];
  /** Columns whose number of distinct values is to be estimated. */
  distinct: { column: EngineColumn; path?: string }[];
  /** Columns of numbers whose exact lowest and highest value are wanted. */
  extremes: EngineColumn[];
  /** Columns of numbers whose values at two or more percents are to be estimated. */
  percentiles: { column: EngineColumn; percents: number[] }[];
}

export interface Objects {
  path: string;
  clause: Clause;
}

export interface TermsProbe {
  column: EngineColumn;
  /** The most frequent so many values, or all. */
  limit: number | null;
  /** Shards send only their own most frequent values. That is quicker, but proves less. */
  sampled?: boolean;
  /** A hint: values that start otherwise are not wanted. */
  prefix?: string;
  /** One share of the values, for an engine that cannot send all at once. */
  partition?: { index: number; of: number };
  /** Counts a date column by the years of this time zone. A year's value is its first instant. */
  yearsIn?: string;
  /** Counts a column of dates or ranges in each of just these years, or whole numbers. A range is in all that it touches. */
  within?: { from: number; to: number };
  /** Takes the values from these objects. Counts are still of records. Only with a null limit. */
  objects?: Objects;
  child?: TermsProbe;
}

export interface TermsAnswer {
  /** Only those whose count and rank are certain. */
  buckets: ValueCount[];
  /** Whether there are no others. */
  complete: boolean;
}

export interface ValueCount {
  value: string;
  count: number;
  child?: TermsAnswer;
}

export interface GroupAnswer {
  counts: number[];
  terms: TermsAnswer[];
  distinct: number[];
  /** A list in these two is empty when no record has a value. */
  extremes: number[][];
  percentiles: number[][];
}

export interface EngineHit {
  key: string;
  fields: SourceRecord;
  matches?: Record<string, string[]>;
}

export interface RoundAnswer {
  total: number;
  hits: EngineHit[];
  groups: GroupAnswer[];
}
