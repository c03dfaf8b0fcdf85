import { SetupError } from '../../base/errors.js';
import { fullName } from '../../query/field.js';
import type { ColumnType, EngineColumn } from '../engine/clause.js';
import type { FoundColumn, IndexInfo } from '../engine/engine.js';
import { hasStatus } from '../engine/http/faults.js';
import type { Call, Transport } from '../engine/http/transport.js';
import { searchIndex } from './search.js';
import { searchSpansApart } from './spans-apart.js';

interface Mapping {
  type?: string;
  index?: boolean;
  index_options?: string;
  doc_values?: boolean;
  enabled?: boolean;
  ignore_above?: number;
  scaling_factor?: number;
  dynamic?: boolean | string;
  /** Of an alias. */
  path?: string;
  properties?: Record<string, Mapping>;
  fields?: Record<string, Mapping>;
  _meta?: { rangelight?: { layout: number } };
}

export type Mappings = Record<string, { mappings: Mapping }>;

interface Entry {
  mapping: Mapping;
  /** The nearest nested field above it. */
  nested: string | undefined;
  /** Its other type, if the indexes behind an alias disagree. */
  clash?: string;
}

const DEFAULT_WINDOW = 10_000;
const bits = (count: number): EngineColumn['limits'] => [-(2 ** (count - 1)), 2 ** (count - 1) - 1];

const ROUNDINGS: Record<string, EngineColumn['rounding']> = { float: 'float', half_float: 'half' };

const TYPES: Record<string, [ColumnType, EngineColumn['limits']?]> = {
  keyword: ['string'],
  constant_keyword: ['string'],
  text: ['text'],
  match_only_text: ['text'],
  search_as_you_type: ['text'],
  boolean: ['boolean'],
  byte: ['integer', bits(8)],
  short: ['integer', bits(16)],
  integer: ['integer', bits(32)],
  long: ['integer'],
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

export async function describeIndex(transport: Transport, call: Call): Promise<IndexInfo> {
  const indexes = await transport.request<Mappings>({ method: 'GET', path: `/${transport.index}/_mapping` }, call);
  const roots = Object.values(indexes).map((index) => index?.mappings);
  if (roots.length === 0 || !roots.every(Boolean))
    throw new SetupError(`"${transport.index}" is not an OpenSearch index.`);
  const window = await resultWindow(transport, call);
  const entries = new Map<string, Entry>();
  for (const root of roots) collect(root, '', undefined, entries);

  const find = (name: string, nested?: string): FoundColumn | undefined => {
    const path = fullName(name, nested);
    const entry = entries.get(entries.get(path)?.mapping.path ?? path);
    if (!entry) return undefined;
    const found = columnOf(path, entry, nested);
    const [twin] = Object.entries(entry.mapping.fields ?? {}).find(([, { type }]) => type === 'keyword') ?? [];
    return found.column.type === 'text' && twin ? { ...found, exact: find(`${name}.${twin}`, nested) } : found;
  };
  // What lies in an object that is not mapped is still in `_source`.
  const isOpaque = (mapping: Mapping): boolean => mapping.enabled === false || String(mapping.dynamic) === 'false';
  return {
    layoutVersion: roots[0]?._meta?.rangelight?.layout,
    columnNames: [...entries.keys()],
    key: { name: '_id', type: 'string', multiple: false },
    ignored: { name: '_ignored', type: 'string', multiple: true },
    countsYears: true,
    declaresNesting: true,
    find,
    nestingProblem(path) {
      const type = entries.get(path)?.mapping.type ?? 'object';
      if (!entries.has(path)) return 'is not in the index';
      return type === 'nested' ? undefined : `is mapped as ${type}, but must be mapped as nested`;
    },
    returns: (name) =>
      entries.has(name) ||
      roots.some(isOpaque) ||
      [...entries].some(([above, { mapping }]) => name.startsWith(`${above}.`) && isOpaque(mapping)),
    search: (round, call) =>
      searchSpansApart(transport, round, call, (rest) => searchIndex(transport, window, rest, call)),
  };
}

async function resultWindow(transport: Transport, call: Call): Promise<number> {
  type Settings = Record<string, { settings: Record<string, string> }>;
  const setting = 'index.max_result_window';
  const path = `/${transport.index}/_settings/${setting}?flat_settings=true`;
  const indexes = await transport.request<Settings>({ method: 'GET', path }, call).catch((error: unknown): Settings => {
    // A role that may search need not be allowed to read settings.
    if (hasStatus(error, 403)) return {};
    throw error;
  });
  return Math.min(
    DEFAULT_WINDOW,
    ...Object.values(indexes).map(({ settings }) => Number(settings[setting] ?? Infinity)),
  );
}

function collect(parent: Mapping, prefix: string, nested: string | undefined, entries: Map<string, Entry>): void {
  for (const [key, mapping] of Object.entries({ ...parent.properties, ...parent.fields })) {
    const name = prefix + key;
    const other = entries.get(name);
    const kindOf = ({ type = '' }: Mapping): string => TYPES[type]?.[0] ?? type;
    const clash = other && kindOf(other.mapping) !== kindOf(mapping) ? (other.mapping.type ?? 'object') : other?.clash;
    entries.set(name, { mapping, nested, clash });
    collect(mapping, `${name}.`, mapping.type === 'nested' ? name : nested, entries);
  }
}

function columnOf(name: string, { mapping, nested, clash }: Entry, wantedNesting: string | undefined): FoundColumn {
  const typeName = mapping.type ?? 'object';
  const [type = 'other', limits] = TYPES[typeName] ?? [];
  const problems = [
    clash && `is ${typeName} in one index and ${clash} in another`,
    nested !== wantedNesting && `lies inside the nested field "${nested}", so it needs that as its "nested" option`,
  ];
  const rounding = ROUNDINGS[typeName] ?? mapping.scaling_factor;
  const hasNumberValues = mapping.doc_values !== false && (type === 'integer' || type === 'decimal');
  const countable = mapping.doc_values !== false && type !== 'text' && !type.endsWith('Range');
  return {
    // A mapping does not say whether a field has several values.
    column: { name, type, multiple: true, limits, rounding, hasNumberValues },
    typeName,
    searchable: mapping.index !== false,
    countable,
    sortable: countable,
    listsWithin: mapping.doc_values !== false && type.endsWith('Range'),
    lacksPositions: type === 'text' && ['docs', 'freqs'].includes(mapping.index_options ?? ''),
    longest: mapping.ignore_above,
    problem: problems.find((problem) => typeof problem === 'string'),
  };
}
