import { isIP } from 'node:net';
import type { RawFilter } from '../../query/filter.js';
import { storedBounds } from './stored-numbers.js';

export type ColumnType =
  'string' | 'text' | 'boolean' | 'address' | 'integer' | 'decimal' | 'date' | 'integerRange' | 'dateRange' | 'other';

/** A field as the engine has it. Dates are in epoch milliseconds throughout. */
export interface EngineColumn {
  name: string;
  type: ColumnType;
  multiple: boolean;
  /** The lowest and highest whole number that a query may name. */
  limits?: readonly [number, number];
  /** Narrower limits, which are all that one of the indexes behind an alias takes. */
  sharedLimits?: readonly [number, number];
  /** The engine's name for the type, by which it sorts the records of an index that lacks the column. */
  sortsAs?: string;
  /** Whether its dates are written in a format that may have no room for a year of over four digits. */
  hasShortYears?: boolean;
  /** How a column of decimals rounds, unless it holds doubles: to 32 bits, to 16, or to steps of 1 over this factor. */
  rounding?: 'float' | 'half' | number;
  /** Whether it is known to hold numbers in doc values, by which an engine can count many ranges at once. */
  hasNumberValues?: boolean;
}

export interface Bounds {
  gt?: number;
  gte?: number;
  lt?: number;
  lte?: number;
}

export type Relation = 'intersects' | 'within' | 'contains';

/** A condition on columns: the little that both engines must be able to say. */
export type Clause =
  | { op: 'all' | 'any'; clauses: Clause[] }
  | { op: 'not'; clause: Clause }
  | { op: 'child'; path: string; clause: Clause }
  | { op: 'exists'; column: EngineColumn }
  /** As a set, any number of values take one of a query's clauses. */
  | { op: 'in'; column: EngineColumn; values: string[]; asSet?: boolean }
  | { op: 'prefix' | 'contains'; column: EngineColumn; text: string }
  /** A regular expression in Lucene's syntax, which a whole value must match. It has no slash. */
  | { op: 'pattern'; column: EngineColumn; pattern: string }
  | { op: 'between'; column: EngineColumn; bounds: Bounds }
  | { op: 'span'; column: EngineColumn; relation: Relation; gte?: number; lte?: number }
  /** Each word, or else any one, in some column. A word that every column's analyser drops is passed over. */
  | { op: 'words'; words: string[]; columns: { column: EngineColumn; boost: number }[]; anyOne?: boolean }
  /** Every record if the column's analyser drops the word, and otherwise those that have it there. */
  | { op: 'dropped'; column: EngineColumn; word: string }
  | { op: 'unscored'; clause: Clause }
  /** In the engine's own language, as a site's tuned search writes it. */
  | { op: 'native'; query: string | Record<string, unknown> }
  /** The words that the column's analyser makes of the text, one after another, or out of place by up to `slop`. */
  | { op: 'phrase'; column: EngineColumn; text: string; slop?: number; boost?: number }
  /** A prefix of a word, in the case that the column's analyser gives it. Only letters and digits. */
  | { op: 'wordStart'; column: EngineColumn; text: string }
  /** Any word within so many slips. Only letters. */
  | { op: 'near'; column: EngineColumn; word: string; slips: number }
  | { op: 'ranked'; clause: Clause; bonuses: Bonus[] }
  | RawFilter;

/** Adds to the score of a record that passes: so many points, or else the clause's own score. */
export interface Bonus {
  clause: Clause;
  points?: number;
}

export const EVERYTHING: Clause = { op: 'all', clauses: [] };
export const NOTHING: Clause = { op: 'any', clauses: [] };

export function all(...clauses: Clause[]): Clause {
  return join('all', clauses, EVERYTHING, NOTHING);
}

export function any(...clauses: Clause[]): Clause {
  return join('any', clauses, NOTHING, EVERYTHING);
}

function join(op: 'all' | 'any', parts: Clause[], neutral: Clause, decisive: Clause): Clause {
  if (parts.includes(decisive)) return decisive;
  const clauses = parts.flatMap((part) => (part.op === op ? part.clauses : part));
  return clauses.length > 1 ? { op, clauses } : (clauses[0] ?? neutral);
}

export function not(clause: Clause): Clause {
  if (clause === EVERYTHING) return NOTHING;
  if (clause === NOTHING) return EVERYTHING;
  return clause.op === 'not' ? clause.clause : { op: 'not', clause };
}

export function ranked(clause: Clause, given: Bonus[]): Clause {
  const bonuses = given.filter((bonus) => bonus.clause !== NOTHING);
  return clause === NOTHING || bonuses.length === 0 ? clause : { op: 'ranked', clause, bonuses };
}

/** About how many of Lucene's 1,024 clauses it takes. */
export function sizeOf(clause: Clause): number {
  if ('clauses' in clause) return clause.clauses.reduce((size, part) => size + sizeOf(part), 0);
  return 'clause' in clause ? sizeOf(clause.clause) : 1;
}

export function child(path: string, clause: Clause): Clause {
  return clause === NOTHING ? NOTHING : { op: 'child', path, clause };
}

export function exists(column: EngineColumn): Clause {
  return { op: 'exists', column };
}

/** Leaves out the values that the column cannot hold, which an engine would answer with an error. */
export function oneOf(column: EngineColumn, candidates: string[]): Clause {
  const values = candidates.filter((value) => canHold(column, value));
  return values.length > 0 ? { op: 'in', column, values } : NOTHING;
}

export function canHold(
  { type, limits: [lowest, highest] = [-Infinity, Infinity] }: EngineColumn,
  value: string,
): boolean {
  if (type === 'boolean') return value === 'true' || value === 'false';
  if (type === 'string' || type === 'text') return value !== '';
  if (type === 'address') return isIP(value) > 0 && !value.includes('%');
  const number = Number(value);
  if (type === 'integer' && /^-?[1-9]\d*$/.test(value)) {
    const in64Bits = (lowest < 0 ? BigInt.asIntN : BigInt.asUintN)(64, BigInt(value));
    return in64Bits === BigInt(value) && number >= lowest && number <= highest;
  }
  if (String(number) !== value || !(number >= lowest && number <= highest)) return false;
  return type === 'decimal' ? Number.isFinite(number) : Number.isSafeInteger(number);
}

export function between(column: EngineColumn, bounds: Bounds): Clause {
  const fitted = column.type === 'decimal' ? storedBounds(column, tightest(bounds)) : wholeBounds(column, bounds);
  if (!fitted) return NOTHING;
  return Object.values(fitted).some((end) => end !== undefined)
    ? { op: 'between', column, bounds: fitted }
    : exists(column);
}

export function span(column: EngineColumn, relation: Relation, bounds: Bounds): Clause {
  const fitted = wholeBounds(column, bounds);
  if (!fitted) return NOTHING;
  const isOpen = fitted.gte === undefined && fitted.lte === undefined;
  return isOpen && relation !== 'contains' ? exists(column) : { op: 'span', column, relation, ...fitted };
}

/** One bound a side, which is all that an engine takes. */
function tightest({ gt, gte, lt, lte }: Bounds): Bounds {
  return {
    ...((gt ?? -Infinity) >= (gte ?? -Infinity) ? { gt } : { gte }),
    ...((lt ?? Infinity) <= (lte ?? Infinity) ? { lt } : { lte }),
  };
}

/** Inclusive, whole and within the column's limits. Undefined when no value could pass. */
function wholeBounds({ limits }: EngineColumn, bounds: Bounds): Pick<Bounds, 'gte' | 'lte'> | undefined {
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = bounds;
  const [lowest, highest] = limits ?? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  const from = Math.max(Math.floor(gt) + 1, Math.ceil(gte));
  const to = Math.min(Math.ceil(lt) - 1, Math.floor(lte));
  if (from > to || from > highest || to < lowest) return undefined;
  return { gte: from < lowest ? undefined : from, lte: to > highest ? undefined : to };
}
