import { type SourceRecord, textsAt } from '../../../base/record.js';
import { stemmerFor } from '../../../base/stems.js';
import { fold, initialOf } from '../../../base/text.js';
import { parentPath, splitPath } from '../../../base/tree-path.js';
import type { FieldValues, Span, TypedRecord } from '../../../ingest/typed-record.js';
import type { Schema } from '../../../query/backend.js';
import type { Hit } from '../../../query/counts.js';
import type { Field, PathField, RangeField } from '../../../query/field.js';
import { positionOf } from '../../../query/scale.js';
import { textFieldsOf } from '../../text-plan.js';
import { wholeFieldsOf, wholeKeys } from '../../whole-keys.js';
import { fieldWords } from '../../words.js';
import type { EngineColumn } from '../clause.js';
import type { EngineHit } from '../engine.js';
import { boostOf } from './layout.js';
import * as own from './own-columns.js';

type Value = string | number;

/** Keys are the full names of columns and paths. */
export interface Document {
  values: Record<string, Value | Value[]>;
  children: Record<string, Document[]>;
}

type Writer = (document: Document, values: FieldValues) => void;

// Lucene refuses a term over 32,766 bytes. These columns are ours to shorten, so they never cost a record.
const LONGEST_TERM = 8_000;

export function hitOf({ fields }: EngineHit, id: EngineColumn): Hit {
  return { id: textsAt(fields, id.name)[0] ?? '', record: JSON.parse(String(fields[own.RECORD.name])) };
}

/** Turns typed records into documents of our own layout. */
export function documentMaker(
  schema: Schema,
  orders: EngineColumn[],
): (record: TypedRecord, position: number) => Document {
  const id = own.idColumn(schema.idField);
  const writeText = textWriter(schema);
  const fields = schema.fields.map((field, place) => ({ field, place, write: writerOf(field) }));
  const plain = fields.filter(({ field }) => field.nested === undefined);
  const lists = [...new Set(schema.fields.flatMap(({ nested }) => nested ?? []))].map((nested) => ({
    nested,
    path: own.objectsPath(nested),
    members: fields
      .filter(({ field }) => field.nested === nested)
      .map((member) => ({ ...member, writeCopy: writerOf(own.flatten(member.field)) })),
  }));

  return (record, position) => {
    const document = blank();
    for (const order of orders) put(document, order, position);
    put(document, id, record.id);
    put(document, own.RECORD, JSON.stringify(record.source, writeBigInts));
    writeText(document, record.source);
    for (const { place, write } of plain) write(document, record.values[place] ?? []);
    for (const { nested, path, members } of lists) {
      const objects = record.objects[nested] ?? [];
      for (const object of objects) {
        const child = addChild(document, path);
        for (const { place, write } of members) write(child, object[place] ?? []);
      }
      for (const { place, writeCopy } of members) {
        writeCopy(document, unique(objects.flatMap((object): (Value | Span)[] => object[place] ?? [])) as FieldValues);
      }
    }
    return document;
  };
}

function textWriter(schema: Schema): (document: Document, record: SourceRecord) => void {
  const language = schema.search?.language;
  const together = own.allTextColumns(schema.searchFields, schema);
  const weighted = schema.searchFields.flatMap((name) => Array<string>(boostOf(name, schema)).fill(name));
  const searched = [
    ...textFieldsOf(schema).map((name) => ({ names: [name], columns: own.textColumns(name, schema) })),
    ...(together ? [{ names: weighted, columns: together }] : []),
  ];
  const wholes = wholeFieldsOf(schema).map((field) => ({ field, column: own.wholeColumn(field) }));
  const written = (runs: string[][]): string[] => runs.map((run) => run.join(' ')).filter(Boolean);
  return (document, record) => {
    for (const { names, columns } of searched) {
      const { runs, closedRuns } = fieldWords(names.flatMap((name) => textsAt(record, name)));
      put(document, columns.words, written(runs));
      put(document, columns.closed, written(closedRuns));
      if (columns.stems && language)
        put(document, columns.stems, written(runs.map((run) => run.map(stemmerFor(language)))));
    }
    for (const { field, column } of wholes) put(document, column, wholeKeys(record, field));
  };
}

function writerOf(field: Field): Writer {
  switch (field.type) {
    case 'keyword': {
      const [keyword, folded] = [own.keywordColumn(field), own.foldedColumn(field)];
      const findable = (value: string): string => (initialOf(value) + fold(value)).slice(0, LONGEST_TERM);
      return (document, values) => {
        put(document, keyword, values as string[]);
        put(document, folded, (values as string[]).map(findable));
      };
    }
    case 'number': {
      const column = own.numberColumn(field);
      return (document, values) => put(document, column, values as number[]);
    }
    case 'sortText': {
      const column = own.sortColumn(field);
      return (document, [text = '']) => put(document, column, (text as string).slice(0, LONGEST_TERM));
    }
    case 'sortTime': {
      const column = own.timesColumn(field);
      return (document, values) => put(document, column, values as number[]);
    }
    case 'flag': {
      const column = own.flagColumn(field);
      return (document, values) => put(document, column, values as string[]);
    }
    case 'path':
      return treeWriter(field);
    default:
      return rangeWriter(field);
  }
}

function treeWriter(field: PathField): Writer {
  const columns = own.columnsOfField(field);
  return (document, values) => {
    const nodes = values as string[];
    const parents = new Set(nodes.map(parentPath));
    const levels = columns.map((): string[] => []);
    for (const node of nodes) {
      levels[Math.min(splitPath(node).length, levels.length) - 1]?.push(parents.has(node) ? `${node}>` : node);
    }
    for (const [depth, column] of columns.entries()) put(document, column, levels[depth] ?? []);
  };
}

function rangeWriter(field: RangeField): Writer {
  const columns = own.rangeColumns(field);
  return (document, values) => {
    const spans = (values as Span[]).toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
    if (!spans[0]) return put(document, columns.shapes, own.NO_SPANS);
    const positions = unique(spans.map(([from, to]): Span => [positionOf(field, from), positionOf(field, to)]));
    const shape = positions.map(([from, to]) => (from === to ? from : `${from}:${to}`)).join();
    put(document, columns.first, spans[0][0]);
    put(
      document,
      columns.last,
      spans.reduce((last, [, to]) => Math.max(last, to), -Infinity),
    );
    put(document, columns.starts, unique(positions.map(([from]) => from)));
    put(document, columns.ends, unique(positions.map(([, to]) => to)));
    put(document, columns.shapes, shape.length > LONGEST_TERM ? own.SHAPELESS : shape);
    if (spans.length === 1) return;
    put(document, columns.several, 1);
    for (const [from, to] of spans) {
      addChild(document, columns.spansPath).values = { [columns.from.name]: from, [columns.to.name]: to };
    }
  };
}

function blank(): Document {
  return { values: {}, children: {} };
}

function addChild({ children }: Document, path: string): Document {
  const child = blank();
  children[path] ??= [];
  children[path].push(child);
  return child;
}

function put(document: Document, column: EngineColumn, value: Value | Value[]): void {
  if (typeof value === 'number' || value.length > 0) document.values[column.name] = value;
}

function unique<T>(items: T[]): T[] {
  return items.length < 2 ? items : [...new Map(items.map((item) => [String(item), item])).values()];
}

function writeBigInts(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}
