// These names and types are the layout of the indexes that we write. A change to them needs a new LAYOUT_VERSION.

import { createHash } from 'node:crypto';
import type { Schema } from '../../../query/backend.js';
import {
  type Field,
  type FlagField,
  fieldKey,
  isRangeField,
  type PathField,
  type RangeField,
  type SortTimeField,
} from '../../../query/field.js';
import { textFieldsOf } from '../../text-plan.js';
import { type WholeField, wholeFieldsOf } from '../../whole-keys.js';
import type { ColumnType, EngineColumn } from '../clause.js';

/**
 * Layout 1 has no flags, no fractions in a range facet's numbers, and sort keys that put 10 before 2. Of the text it has
 * only `words`, without positions.
 */
export const LAYOUT_VERSION = 2;

export const LOAD_AGAIN = 'Load it again with `rangelight index --to`.';

/** Holds the record as JSON. It is stored, and cannot be searched. */
export const RECORD: EngineColumn = { name: 'record', type: 'other', multiple: false };
const ORDER_PREFIX = 'order_';
const LOAD_PREFIX = 'load_';
/** Stands for a record's spans when they are too many to write out. */
export const SHAPELESS = '*';
/** The shape of a record with no span, so that listing the shapes also counts those records. */
export const NO_SPANS = 'none';

// The two top levels of a tree are read on most pages, so they have short columns of their own.
const TREE_COLUMNS = 3;
const PLAIN_NAME = /^[A-Za-z]\w{0,59}$/;

export interface RangeColumns {
  /** The earliest start and the latest end. */
  first: EngineColumn;
  last: EngineColumn;
  /** In years, for a date field. */
  starts: EngineColumn;
  ends: EngineColumn;
  shapes: EngineColumn;
  /** Marks what has several spans. Each is then also a child document under `spansPath`, with `from` and `to`. */
  several: EngineColumn;
  spansPath: string;
  from: EngineColumn;
  to: EngineColumn;
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 8);
}

/** Readable, legal in both engines, and different for each `identity`. */
function safeName(name: string, identity?: string): string {
  if (identity === undefined && PLAIN_NAME.test(name)) return name;
  const slug = name.replace(/\W+/g, '_').replace(/^[\d_]+|_$/g, '');
  return `${slug.slice(0, 40) || 'field'}_${digest(identity ?? name)}`;
}

const stems = new Map<string, string>();

function stemOf(field: Field): string {
  const key = fieldKey(field);
  const stem =
    stems.get(key) ??
    safeName(field.name, isRangeField(field) || (field.type === 'path' && field.separator) ? key : undefined);
  stems.set(key, stem);
  return stem;
}

export function objectsPath(nested: string): string {
  return `${safeName(nested)}_objects`;
}

function inside(path: string | undefined, name: string): string {
  return path === undefined ? name : `${path}.${name}`;
}

function columnOf(field: Field, role: string, type: ColumnType, multiple: boolean): EngineColumn {
  return { name: inside(field.nested && objectsPath(field.nested), `${stemOf(field)}_${role}`), type, multiple };
}

export function idColumn(idField: string): EngineColumn {
  return { name: `${safeName(idField)}_id`, type: 'string', multiple: false };
}

/** A search field's words. Each value of a column is one run of them; see `FieldWords`. */
export interface TextColumns {
  words: EngineColumn;
  closed: EngineColumn;
  /** The stems of `words`, if the schema has a language. */
  stems?: EngineColumn;
}

function textColumnsNamed(nameFor: (role: string) => string, { search }: Schema): TextColumns {
  const column = (role: string): EngineColumn => ({ name: nameFor(role), type: 'text', multiple: true });
  return {
    words: column('words'),
    closed: column('closed'),
    ...(search?.language && { stems: column(`${search.language}_stems`) }),
  };
}

export function textColumns(searchField: string, schema: Schema): TextColumns {
  return textColumnsNamed((role) => `${safeName(searchField)}_${role}`, schema);
}

/**
 * The words of all the search fields together, with the title's repeated by its weight. A word in two fields then
 * scores as one word met often, and a long text needs no more of Lucene's 1,024 clauses for having many fields.
 */
export function allTextColumns(searchFields: string[], schema: Schema): TextColumns | undefined {
  if (searchFields.length < 2) return undefined;
  return textColumnsNamed((role) => `${role}_${digest(JSON.stringify(searchFields.toSorted()))}`, schema);
}

export function wholeColumn({ kind, name }: WholeField): EngineColumn {
  return { name: `${safeName(name)}_whole_${kind}`, type: 'string', multiple: true };
}

export function keywordColumn(field: Field): EngineColumn {
  return columnOf(field, 'keyword', 'string', true);
}

/** Each keyword's initial, then the keyword without case or accents. */
export function foldedColumn(field: Field): EngineColumn {
  return columnOf(field, 'folded', 'string', true);
}

export function numberColumn(field: Field): EngineColumn {
  return columnOf(field, 'number', 'decimal', true);
}

export function sortColumn(field: Field): EngineColumn {
  return columnOf(field, 'sort', 'string', false);
}

export function timesColumn(field: SortTimeField): EngineColumn {
  return { name: `${safeName(field.name, fieldKey(field))}_times`, type: 'integer', multiple: true };
}

export function flagColumn(field: FlagField): EngineColumn {
  return columnOf(field, field.flag, 'string', true);
}

export function treeColumn(field: PathField, depth: number): EngineColumn {
  return columnOf(field, `level${Math.min(depth, TREE_COLUMNS - 1)}`, 'string', true);
}

export function rangeColumns(field: RangeField): RangeColumns {
  const spansPath = inside(field.nested && objectsPath(field.nested), 'spans');
  const type = field.type === 'decimal' ? 'decimal' : 'integer';
  const ofSpan = (role: string): EngineColumn => ({
    name: inside(spansPath, `${stemOf(field)}_${role}`),
    type,
    multiple: false,
  });
  return {
    first: columnOf(field, 'first', type, false),
    last: columnOf(field, 'last', type, false),
    starts: { ...columnOf(field, 'starts', type, true), hasNumberValues: true },
    ends: { ...columnOf(field, 'ends', type, true), hasNumberValues: true },
    shapes: columnOf(field, 'shape', 'string', false),
    several: columnOf(field, 'several', 'integer', false),
    spansPath,
    from: ofSpan('from'),
    to: ofSpan('to'),
  };
}

export function columnsOfField(field: Field): EngineColumn[] {
  switch (field.type) {
    case 'keyword':
      return [keywordColumn(field), foldedColumn(field)];
    case 'number':
      return [numberColumn(field)];
    case 'sortText':
      return [sortColumn(field)];
    case 'sortTime':
      return [timesColumn(field)];
    case 'flag':
      return [flagColumn(field)];
    case 'path':
      return Array.from({ length: TREE_COLUMNS }, (_, depth) => treeColumn(field, depth));
    default:
      return Object.values(rangeColumns(field)).filter((part): part is EngineColumn => typeof part !== 'string');
  }
}

/** The made-up field of the record that holds the values of all its objects. */
export function flatten<F extends Field>(field: F): F {
  return { ...field, nested: undefined, name: JSON.stringify([field.nested, field.name]) };
}

/**
 * Every column of an index. The column of load order is named after all the others, and every search sorts by it.
 * So a catalogue notices when the index under it is replaced by one with other columns.
 */
export function ownColumns(schema: Schema): {
  columns: EngineColumn[];
  order: EngineColumn;
} {
  const { idField, searchFields, fields } = schema;
  const copies = fields.filter(({ nested }) => nested !== undefined).map(flatten);
  const listed: EngineColumn[] = [
    RECORD,
    idColumn(idField),
    ...textFieldsOf(schema).flatMap((name) => Object.values(textColumns(name, schema))),
    ...Object.values(allTextColumns(searchFields, schema) ?? {}),
    ...wholeFieldsOf(schema).map(wholeColumn),
    ...[...fields, ...copies].flatMap(columnsOfField),
  ];
  const byName = new Map(listed.map((column) => [column.name, column]));
  const order: EngineColumn = {
    name: ORDER_PREFIX + digest([...byName.keys()].sort().join()),
    type: 'integer',
    multiple: false,
  };
  return { columns: [...byName.values(), order], order };
}

/** The load order again, under a name that only this load has. A search that sorts by it notices any other load. */
export function loadColumn(generation: string): EngineColumn {
  return { name: LOAD_PREFIX + digest(generation), type: 'integer', multiple: false };
}

export function orderColumnAmong(names: string[]): EngineColumn | undefined {
  return digestColumnAmong(names, ORDER_PREFIX);
}

/** Layout 1 has none. */
export function loadColumnAmong(names: string[]): EngineColumn | undefined {
  return digestColumnAmong(names, LOAD_PREFIX);
}

function digestColumnAmong(names: string[], prefix: string): EngineColumn | undefined {
  const name = names.find((one) => new RegExp(`^${prefix}[0-9a-f]{8}$`).test(one));
  return name === undefined ? undefined : { name, type: 'integer', multiple: false };
}
