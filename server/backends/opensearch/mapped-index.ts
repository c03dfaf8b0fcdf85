// What the mapping of one index says of its fields.
import { fullName } from '../../query/field.js';
import type { ColumnType, EngineColumn } from '../engine/clause.js';
import type { FoundColumn } from '../engine/engine.js';

export interface Mapping {
  type?: string;
  index?: boolean;
  index_options?: string;
  analyzer?: string;
  search_analyzer?: string;
  doc_values?: boolean;
  enabled?: boolean;
  ignore_above?: number;
  scaling_factor?: number;
  format?: string;
  dynamic?: boolean | string;
  /** Of an alias. */
  path?: string;
  properties?: Record<string, Mapping>;
  fields?: Record<string, Mapping>;
  copy_to?: string | string[];
  runtime?: Record<string, Mapping>;
  _source?: { enabled?: boolean; includes?: string[]; excludes?: string[] };
  _meta?: { rangelight?: { layout: number } };
}

interface Entry {
  mapping: Mapping;
  /** The nearest nested field above it. */
  nested: string | undefined;
  /** Of a sub-field. */
  parent?: string;
  /** A runtime field. */
  isComputed?: boolean;
}

export interface MappedIndex {
  root: Mapping;
  /** By each field's full name. */
  entries: Map<string, Entry>;
}

const bits = (count: number): EngineColumn['limits'] => [-(2 ** (count - 1)), 2 ** (count - 1) - 1];

const ROUNDINGS: Record<string, EngineColumn['rounding']> = { float: 'float', half_float: 'half' };

// These cannot be named as a sort's `unmapped_type`.
const SORTS_AS: Record<string, string> = { scaled_float: 'double', constant_keyword: 'keyword' };

const TYPES: Record<string, [ColumnType, EngineColumn['limits']?]> = {
  keyword: ['string'],
  constant_keyword: ['string'],
  text: ['text'],
  match_only_text: ['text'],
  search_as_you_type: ['text'],
  boolean: ['boolean'],
  ip: ['address'],
  byte: ['integer', bits(8)],
  short: ['integer', bits(16)],
  integer: ['integer', bits(32)],
  long: ['integer'],
  unsigned_long: ['integer', [0, 2 ** 64]],
  half_float: ['decimal'],
  float: ['decimal'],
  double: ['decimal'],
  scaled_float: ['decimal'],
  date: ['date', [-8.64e15, 8.64e15]],
  date_nanos: ['date', [0, 9_223_372_036_853]],
  integer_range: ['integerRange', bits(32)],
  long_range: ['integerRange'],
  date_range: ['dateRange'],
};

export function readMapping(root: Mapping): MappedIndex {
  const entries = new Map<string, Entry>();
  const collect = ({ properties, fields }: Mapping, above: string | undefined, nested: string | undefined): void => {
    for (const [key, mapping] of Object.entries({ ...properties, ...fields })) {
      const name = fullName(key, above);
      entries.set(name, { mapping, nested, parent: fields && above });
      collect(mapping, name, mapping.type === 'nested' ? name : nested);
    }
  };
  collect(root, undefined, undefined);
  for (const [name, mapping] of Object.entries(root.runtime ?? {}))
    entries.set(name, { mapping, nested: undefined, isComputed: true });
  return { root, entries };
}

export function findColumn(index: MappedIndex, name: string, nested?: string): FoundColumn | undefined {
  const { entries } = index;
  const path = fullName(name, nested);
  const target = entries.get(path)?.mapping.path ?? path;
  const entry = entries.get(target);
  if (!entry) return undefined;
  const found = columnOf(path, entry, nested);
  if (entry.parent !== undefined) {
    const parent = columnOf(entry.parent, entries.get(entry.parent) as Entry, nested);
    return { ...found, parent: parent.searchable && parent.longest === undefined ? parent.column : undefined };
  }
  const [twin] = Object.entries(entry.mapping.fields ?? {}).find(([, { type }]) => type === 'keyword') ?? [];
  if (found.column.type !== 'text' || !twin) return found;
  // A field alias has no sub-fields of its own.
  return { ...found, exact: findColumn(index, `${target}.${twin}`.slice(nested ? nested.length + 1 : 0), nested) };
}

function columnOf(name: string, { mapping, nested }: Entry, wantedNesting: string | undefined): FoundColumn {
  const typeName = mapping.type ?? 'object';
  const [type = 'other', limits] = TYPES[typeName] ?? [];
  const misplaced = `lies inside the nested field "${nested}", so it needs that as its "nested" option`;
  const rounding = ROUNDINGS[typeName] ?? mapping.scaling_factor;
  const hasNumberValues = mapping.doc_values !== false && (type === 'integer' || type === 'decimal');
  const hasShortYears = typeName === 'date' && !/^(epoch|\w*optional_?time)/i.test(mapping.format ?? 'epoch');
  const countable = mapping.doc_values !== false && type !== 'text' && !type.endsWith('Range');
  return {
    // A mapping does not say whether a field has several values.
    column: {
      name,
      type,
      multiple: true,
      limits,
      rounding,
      hasNumberValues,
      hasShortYears,
      sortsAs: SORTS_AS[typeName] ?? typeName,
    },
    typeName,
    searchable: mapping.index !== false || countable,
    isUnindexed: mapping.index === false,
    countable,
    sortable: countable,
    listsWithin: mapping.doc_values !== false && type.endsWith('Range'),
    lacksPositions: type === 'text' && ['docs', 'freqs'].includes(mapping.index_options ?? ''),
    analyser: type === 'text' ? (mapping.search_analyzer ?? mapping.analyzer ?? 'default') : undefined,
    longest: mapping.ignore_above,
    problem: nested === wantedNesting ? undefined : misplaced,
  };
}
