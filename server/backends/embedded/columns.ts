// An index's facet values, as plain data in shared memory, so that worker threads read them without a copy.
import type { OpenField } from '../../query/open-end.js';

/** Numbered sets of numbers. Set `code` is `members[starts[code]]` up to `members[starts[code + 1]]`, ascending. */
export interface Sets {
  starts: Int32Array;
  members: Int32Array;
}

/** Gives each row the code of its set. Rows with the same members share a code, and code 0 is the empty set. */
export interface StoredCoding extends Sets {
  codes: Int32Array;
  /** How many rows have each code. */
  totals: Int32Array;
}

export interface Coding extends StoredCoding {
  /** Absent for a column that is only sorted by. */
  shortcuts?: Shortcuts;
}

/** Worked out when an index is opened, and so no part of its format. */
export interface Shortcuts {
  /** The rows with code 0, then those with code 1, and so on. */
  rowsByCode: Int32Array;
  blocks: BlockTallies;
}

/** For each `at` from `starts[block]` up to `starts[block + 1]`, `sizes[at]` of the block's rows have `codes[at]`. */
export interface BlockTallies {
  starts: Int32Array;
  codes: Int32Array;
  sizes: Uint16Array;
}

/** A field. The members of its sets are places in its list of distinct values, which is in ascending order. */
export interface StoredColumn extends StoredCoding {
  /** The values of a keyword or path field, as a JSON list in UTF-8. */
  terms: Uint8Array;
  /** The values of a number field, or the starts of a range field's spans. */
  lows: Float64Array;
  /** The ends of a range field's spans. */
  highs: Float64Array;
}

export interface Column extends StoredColumn, Coding {}

export interface IndexColumns {
  count: number;
  /** By `fieldKey`. A column's rows are records or, for a nested field, the distinct objects of its path. */
  fields: Map<string, Column>;
  /** By `fieldKey`, in place of a column for a field that sorts by text: each row's rank, or 0 where it has no text. */
  textOrders: Map<string, Int32Array>;
  openFields: OpenField[];
  /** By nested path: the set of objects that each record has. */
  nests: Map<string, Nest>;
  /** For each field of the text index: how many words each record has there, up to 255. */
  wordCounts: Uint8Array[];
}

export interface Nest extends Coding {
  objectCount: number;
}
