import { Assembler } from 'stream-json/core/assembler.js';
import { writePeriod } from '../../base/dates/period.js';
import { isRecord, type SourceRecord } from '../../base/record.js';
import type { Token, Tokenizer } from './json-tokens.js';
import { MAX_COLUMNS, MAX_CONTAINERS, MAX_NESTING, MAX_RECORD_LENGTH, PAST_LIMIT } from './limits.js';
import { cleanText } from './source.js';

export const NOT_A_RECORD = 'expected a record, which is an object in { }';

/** Citation files (CSL, Crossref) write a date as [[2017, 5, 24]], and a span as two such lists. */
export const DATE_PARTS = 'date-parts';

function fromDateParts(value: unknown): unknown {
  const isDate = (parts: unknown): parts is unknown[] =>
    Array.isArray(parts) &&
    parts.length <= 3 &&
    parts.every((part) => typeof part !== 'object' && /^-?\d+$/.test(`${part}`));
  if (!Array.isArray(value) || !value.every(isDate)) return value;
  const write = ([year, month, day]: number[]): string => (year === undefined ? '' : writePeriod({ year, month, day }));
  return value.map((parts) => write(parts.map(Number))).join('/');
}

/** Cleans a record's text in place. Returns the limit that the record is past, if any. */
export function cleanRecord(value: SourceRecord | unknown[], depth = 1): string | undefined {
  if (depth > MAX_NESTING) return PAST_LIMIT.nesting;
  const container = value as Record<string | number, unknown>;
  const keys = Array.isArray(value) ? undefined : Object.keys(value);
  if (keys && keys.length > MAX_COLUMNS) return PAST_LIMIT.columns;
  for (const key of keys ?? (value as unknown[]).keys()) {
    if (key === DATE_PARTS) container[key] = fromDateParts(container[key]);
    const item = container[key];
    if (typeof item === 'string') container[key] = cleanText(item);
    const fault = isRecord(item) || Array.isArray(item) ? cleanRecord(item, depth + 1) : undefined;
    if (fault) return fault;
  }
  return undefined;
}

/** Where a token stands in a document: in which object or list, by the keys that lead there. */
export class Position {
  readonly #open: { isList: boolean; key: string }[] = [];

  get depth(): number {
    return this.#open.length;
  }

  /** The dotted key of the list that a value starting here is an item of; '' at the top. Lists in lists have none. */
  get list(): string | undefined {
    const outer = this.#open.slice(0, -1);
    if (this.#open.at(-1)?.isList === false || outer.some(({ isList }) => isList)) return undefined;
    return outer.map(({ key }) => key).join('.');
  }

  follow({ name, value }: Token): void {
    const innermost = this.#open.at(-1);
    if (name === 'startObject' || name === 'startArray') this.#open.push({ isList: name === 'startArray', key: '' });
    else if (name === 'endObject' || name === 'endArray') this.#open.pop();
    else if (name === 'keyValue' && innermost) innermost.key = String(value);
  }
}

/** A long whole number, as ids often are, would lose its last digits as a number. */
function keepingDigits(token: Token): Token {
  const isInexact =
    token.name === 'numberValue' &&
    /^-?\d{16,}$/.test(String(token.value)) &&
    !Number.isSafeInteger(Number(token.value));
  return isInexact ? { name: 'stringValue', value: token.value } : token;
}

/** Takes tokens, and adds to `records` each item of the list at `key`, or each object at the top if `key` is ''. */
export function recordCollector(tokenizer: Tokenizer, key: string, records: SourceRecord[]): (token: Token) => void {
  const position = new Position();
  const assembler = new Assembler();
  let [start, containers] = [0, 0];
  return (token) => {
    if (assembler.depth === 0) {
      const opensTopList = token.name === 'startArray' && position.depth === 0;
      if (position.list !== key || opensTopList || token.name === 'endArray') return position.follow(token);
      if (token.name === 'nullValue') return;
      if (token.name !== 'startObject') throw tokenizer.fault(NOT_A_RECORD);
      [start, containers] = [tokenizer.offset, 0];
    }
    const opens = token.name === 'startObject' || token.name === 'startArray';
    if (opens && ++containers > MAX_CONTAINERS) throw tokenizer.fault(PAST_LIMIT.containers);
    if (tokenizer.offset - start > MAX_RECORD_LENGTH) throw tokenizer.fault(PAST_LIMIT.record);
    assembler.consume(keepingDigits(token) as Parameters<Assembler['consume']>[0]);
    if (assembler.depth > 0) return;
    const record = assembler.current as SourceRecord;
    const fault = cleanRecord(record);
    if (fault) throw tokenizer.fault(fault);
    records.push(record);
  };
}
