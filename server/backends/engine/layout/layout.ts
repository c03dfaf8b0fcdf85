import type { SourceRecord } from '../../../base/record.js';
import type { Span } from '../../../ingest/typed-record.js';
import type { Schema } from '../../../query/backend.js';
import type { Hit } from '../../../query/counts.js';
import type { Field, KeywordField, NumberField, PathField, RangeField } from '../../../query/field.js';
import type { Filter, Interval, Match } from '../../../query/filter.js';
import type { Sort, TermsRequest } from '../../../query/query.js';
import { type TextQuery, writeText } from '../../../query/text-query.js';
import { type Clause, type EngineColumn, NOTHING, oneOf } from '../clause.js';
import type { EngineHit, SortKey } from '../engine.js';
import type { TextDates } from './text-dates.js';

/** Where an index keeps each of the schema's fields: in our own layout, or in someone else's. */
export interface IndexLayout {
  tieBreak: EngineColumn | undefined;
  /** What to fetch for `hit`. */
  hitFields: string[];
  hit(hit: EngineHit): Hit;
  hitValues(field: KeywordField | PathField): HitValues;
  id(id: string): Clause;
  text: TextAccess;
  sort(sort: Sort): SortKey[];
  exists(field: Field): Clause;
  /** Resolves once `exists` can test the flags in these filters, or rejects if it never could. */
  prepare(filters: Filter[]): Promise<void>;
  /** The columns that hold dates as text, whose odd texts are to be listed before each search. */
  textDates: { field: Field; dates: TextDates }[];
  column(field: KeywordField | NumberField): EngineColumn;
  /** Passes at least the records with a value that the request's `contains` and `initial` allow. */
  narrow(request: TermsRequest & { field: KeywordField }): Clause;
  tree(field: PathField): TreeAccess;
  /** `now` is the query's. */
  range(field: RangeField, now?: number): RangeAccess;
  /** The engine's name for a list of objects. */
  path(nested: string): string;
  /** A copy of a nested field on the record itself, which is quicker when it does not matter which object has a value. */
  flattened<F extends Field>(field: F): F | undefined;
}

export interface TextAccess {
  /** The text is not blank, and has a phrase only if the index finds those. */
  clause(text: TextQuery, isRanked: boolean): Clause;
  /** Passes every record, where the site has an order of its own for a search without words. */
  blankRanking?: Clause;
  /** The fields in which only the engine can tell what the text found. */
  highlighted?(text: TextQuery): string[] | undefined;
  /** Whether these fields, or else the search fields, know the order of their words. */
  findsPhrases(fields: string[] | undefined): boolean;
  /** The columns that hold these fields' words. */
  wordColumns(fields: string[]): EngineColumn[];
  /** What to fetch for `recordOf`. */
  hitFields: string[];
  /** At least the searched fields that the index gives back. */
  recordOf(hit: EngineHit): SourceRecord;
}

/** How to get a field's values with each hit. */
export interface HitValues {
  /** What to fetch, beside the layout's `hitFields`. */
  fields: string[];
  read(hit: EngineHit): string[];
}

export interface TreeAccess {
  /** At or below a node. */
  has(node: string): Clause;
  hasBelow(node: string): Clause;
  /** Holds the nodes of this depth, from 0. */
  columnAt(depth: number): EngineColumn;
  /** Whether a record lists each node above its own, once, with a closing `>` if it has something below. */
  listsAncestors: boolean;
  /** Where the columns hold paths with a separator of their own, and not our nodes. */
  written?: { prefixesBelow(node: string): string[]; nodeOf(path: string): string };
}

export interface RangeAccess {
  matching(interval: Interval, match: Match): Clause;
  source: RangeSource;
  /** The years that a span with these stored years covers, if it is still going on. */
  openYears?(start: number, end?: number): Span | undefined;
}

/** How to learn where a field's values lie. Positions are years, or numbers. */
export type RangeSource =
  /** Columns of positions, and one that sums up all of a record's spans. */
  | { kind: 'positions'; starts: EngineColumn; ends: EngineColumn; shapes: EngineColumn }
  /** Columns whose values the engine can list, if only by year. */
  | { kind: 'values'; start: EngineColumn; end?: EngineColumn; yearsIn?: string; positionOf(value: number): number }
  /** A column of strings that are dates, or one each for starts and ends. */
  | { kind: 'texts'; columns: TextDates[] }
  /** Filters, and at best lists of short stretches. Without `covering`, every value is a point. */
  | { kind: 'filters'; covering?: (interval: Interval) => Clause; holdsFractions?: boolean; listing?: Listing };

/** Columns of dates or native ranges that the engine can count by position, between bounds. */
export interface Listing {
  /** One, or one each for starts and ends. */
  columns: EngineColumn[];
  yearsIn?: string;
  positionOf(value: number): number;
  /** Where the spans that are still going on end, though no column says so. */
  openEndsAt?: number;
}

const TITLE_BOOST = 3;

export function boostOf(searchField: string, { titleField }: Schema): number {
  return searchField === titleField ? TITLE_BOOST : 1;
}

/** Where identifiers are held as they were written, the likeliest ways to write the whole search are tried. */
export function idAsTyped(text: TextQuery, column: EngineColumn): Clause {
  if (text.excluded.length > 0) return NOTHING;
  const typed = writeText(text);
  const spellings = [typed, typed.replace(/[^\p{L}\p{N}]/gu, '')].flatMap((id) => [
    id,
    id.toUpperCase(),
    id.toLowerCase(),
  ]);
  return oneOf(column, [...new Set(spellings)]);
}
