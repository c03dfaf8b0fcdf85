import { type ColumnOptions, type InputOptions, optionsForColumn } from '../../base/options/input.js';
import { isRecord, type SourceRecord, textsAt, valueAt } from '../../base/record.js';
import { naturalKey } from '../../base/text.js';
import type { Field, FlagField, RangeField, SortTimeField } from '../../query/field.js';
import { fullName, keysOf } from '../../query/field.js';
import { splitCell } from './cell.js';
import type { FaultLog, ValueDoubt } from './faults.js';
import {
  dateReader,
  numberReader,
  pathReader,
  pointReader,
  type Span,
  stepsReader,
  textReader,
  timeReader,
  type ValueReader,
} from './readers.js';
import { spanJoiner } from './spans.js';

/** Strings for keyword, path, sortText and flag fields, numbers for number and sortTime fields, spans for range fields. No repeats. */
export type FieldValues = string[] | number[] | Span[];

/** `id` names the record in warnings. */
export type FieldReader = (record: SourceRecord, id: string) => FieldValues;

/** One key of a record, read for one field. */
class KeyReader<T> {
  readonly #key: string;
  readonly #name: string;
  readonly #separator: string | undefined;
  readonly #blanks: Set<string> | undefined;
  readonly #read: ValueReader<T>;
  readonly #faults: FaultLog;

  constructor(key: string, { field, input, faults }: Context, reader: (options: ColumnOptions) => ValueReader<T>) {
    this.#key = key;
    this.#name = fullName(key, field.nested);
    const options = optionsForColumn(input, this.#name);
    this.#separator = options.separator ?? undefined;
    this.#blanks = options.blanks && new Set(options.blanks);
    this.#read = reader(options);
    this.#faults = faults;
  }

  /** Blank items stay, so that starts and ends pair up by position. */
  items(record: SourceRecord): unknown[] {
    const value = valueAt(record, this.#key);
    const items = Array.isArray(value) ? value : [value];
    const separator = this.#separator;
    return separator
      ? items.flatMap((item) => (typeof item === 'string' ? splitCell(item, separator) : [item]))
      : items;
  }

  read(item: unknown, id: string): T[] {
    if (Array.isArray(item)) return item.flatMap((inner) => this.read(inner, id));
    const result = this.#readItem(item);
    if (typeof result !== 'string') return result;
    this.#faults.add(this.#name, result, item, id);
    return [];
  }

  isBlank(item: unknown): boolean {
    const result = this.#readItem(item);
    return typeof result !== 'string' && result.length === 0;
  }

  /** A value that is kept, though it looks like a placeholder. An owner who has listed the blanks has settled that. */
  doubt(doubt: ValueDoubt, item: unknown, id: string): void {
    if (!this.#blanks) this.#faults.add(this.#name, doubt, item, id);
  }

  hasFault(record: SourceRecord): boolean {
    const items = this.items(record).flat(Number.POSITIVE_INFINITY);
    return items.some((item) => typeof this.#readItem(item) === 'string');
  }

  #readItem(item: unknown): ReturnType<ValueReader<T>> {
    if (item === null || item === undefined) return [];
    if (isRecord(item)) return 'object';
    if (this.#blanks?.has(String(item).trim())) return [];
    if (typeof item === 'number') return this.#read(item);
    const text = item instanceof Date ? (item.toJSON() ?? String(item)) : String(item).trim();
    return text ? this.#read(text) : [];
  }
}

interface Context {
  field: Field;
  input: InputOptions | undefined;
  faults: FaultLog;
}

/** Up to this many, comparing each with the others is quicker than making a Set. */
const FEW_VALUES = 50;

function distinct<T>(values: T[]): T[] {
  if (values.length < 2) return values;
  return values.length > FEW_VALUES ? [...new Set(values)] : values.filter((one, at) => values.indexOf(one) === at);
}

function listReader<T>(column: KeyReader<T>, readSteps?: (steps: unknown[]) => T[]) {
  const read = (item: unknown, id: string): T[] =>
    readSteps && Array.isArray(item) ? readSteps(item) : column.read(item, id);
  return (record: SourceRecord, id: string): T[] => {
    const items = column.items(record);
    if (items.length === 1) return distinct(read(items[0], id));
    const values: T[] = [];
    for (const item of items) for (const value of read(item, id)) values.push(value);
    return distinct(values);
  };
}

function spanReader(field: RangeField, context: Context): FieldReader {
  const reader = (options: ColumnOptions): ValueReader<Span> => {
    if (field.type === 'date') return dateReader(options, field.timeZone);
    return pointReader(options, field.type === 'integer' ? Math.floor : undefined);
  };
  const startColumn = new KeyReader(field.name, context, reader);
  const endColumn = field.endName ? new KeyReader(field.endName, context, reader) : undefined;
  const spansOf = spanJoiner(field, startColumn, endColumn);
  return (record, id) => {
    const startItems = startColumn.items(record);
    const endItems = endColumn?.items(record) ?? [];
    const spans: Span[] = [];
    for (let index = 0; index < startItems.length || index < endItems.length; index++) {
      for (const span of spansOf(startItems[index], endItems[index], id)) spans.push(span);
    }
    return spans.length > 1 ? [...new Map(spans.map((span) => [span.join(), span])).values()] : spans;
  };
}

function timesReader(field: SortTimeField, context: Context): FieldReader {
  const reader = (options: ColumnOptions): ValueReader<number> => timeReader(options, field.timeZone);
  const [starts, ends] = keysOf(field).map((key) => listReader(new KeyReader(key, context, reader)));
  return (record, id) => distinct([...(starts?.(record, id) ?? []), ...(ends?.(record, id) ?? [])]);
}

/** Each flag is raised by a value that its reader refuses. The one for `present` refuses all. */
const FLAG_READERS: Record<FlagField['flag'], (options: ColumnOptions) => ValueReader<unknown>> = {
  present: () => () => 'unreadable',
  notText: textReader,
  notNumber: numberReader,
  notDate: (options) => dateReader(options, 'UTC'),
};

function flagReader({ name, flag }: FlagField, context: Context): FieldReader {
  const column = new KeyReader(name, context, FLAG_READERS[flag]);
  return (record) => (column.hasFault(record) ? [flag] : []);
}

export function fieldReader(field: Field, input: InputOptions | undefined, faults: FaultLog): FieldReader {
  const context: Context = { field, input, faults };
  switch (field.type) {
    case 'keyword':
      return listReader(new KeyReader(field.name, context, textReader));
    case 'number':
      return listReader(new KeyReader(field.name, context, numberReader));
    case 'sortTime':
      return timesReader(field, context);
    case 'flag':
      return flagReader(field, context);
    case 'path':
      return listReader(
        new KeyReader(field.name, context, () => pathReader(field.separator)),
        stepsReader(field.separator),
      );
    case 'sortText':
      return (record) => textsAt(record, field.name).slice(0, 1).map(naturalKey);
    default:
      return spanReader(field, context);
  }
}
