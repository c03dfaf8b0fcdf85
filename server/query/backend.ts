import type { InputOptions } from '../base/options/input.js';
import type { Counts } from './counts.js';
import type { Field } from './field.js';
import type { Filter, RawFilter } from './filter.js';
import type { Query } from './query.js';

/** All that a catalogue will ever ask of a backend, so that it can be built or checked once, at start. */
export interface Schema {
  idField: string;
  titleField: string;
  /** What a search without a scope looks in. */
  searchFields: string[];
  search?: SearchSchema;
  /** The fields that hits must carry. */
  storedFields: string[];
  /** No two have the same `fieldKey`. */
  fields: Field[];
  /** Those of `fields` that readers can sort by. */
  sortFields?: Field[];
  /** Those of `sortFields` that decide between records that an earlier key leaves tied. */
  laterSortFields?: Field[];
  /** Those of `fields` that decide which records are hidden. */
  accessFields?: Field[];
  /** The filter that hides records, if it is the same for every reader. It is given to be checked: queries bring their own. */
  fixedFilter?: Filter;
  rawFilters: { option: string; filter: RawFilter }[];
  /** How the values of a file are written. It matters only while records are being typed. */
  input?: InputOptions;
}

export interface SearchSchema {
  /** Words match their other forms in this language: a primary tag, such as `en`. */
  language?: string;
  /** Matched whole, as the record's id always is. */
  idFields: string[];
  /** Every field that a scope names. */
  scopeFields: string[];
  /** When absent, the backend alone decides what words find. */
  relevance?: Relevance[];
}

/** A site's own way to search words in its engine: for one scope, or else for a search without a scope. */
export interface Relevance {
  option: string;
  scope?: string;
  solr?: Record<string, string | number | boolean | string[]>;
  opensearch?: Record<string, unknown>;
}

export interface Backend {
  /** Rejects with a SetupError that names what the backend cannot serve, or an UnavailableError if it cannot tell yet. */
  open(schema: Schema): Promise<Searcher>;
}

export interface Searcher {
  /** The signal aborts when the reader has left. */
  search(query: Query, signal?: AbortSignal): Promise<Counts>;
  /**
   * For each of the request's words, the index's other words that are near it (see `slipsAllowed`), nearest first, without
   * case or accents. Some may be in no record that passes the filters, so count each before showing it.
   */
  nearWords?(request: NearWordsRequest, signal?: AbortSignal): Promise<string[][]>;
  close(): Promise<void>;
}

export interface NearWordsRequest {
  words: string[];
  /** As in a TextQuery. */
  fields?: string[];
  scope?: string;
  /** Those that hide records. Words of records that fail them never take the place of others. */
  filters: Query['filters'];
}
