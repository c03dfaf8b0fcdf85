import type { FieldValues, TypedRecord } from '../../../ingest/typed-record.js';
import type { Field } from '../../../query/field.js';
import type { StoredCoding, StoredColumn } from '../columns.js';
import { writeArray } from './arrays.js';
import { ColumnBuilder } from './column-builder.js';
import type { Manifest } from './format.js';
import { SetCoder } from './set-coder.js';
import type { Database } from './sqlite.js';

/** A field's builder, with the field's place in the schema. */
interface Slot {
  index: number;
  builder: ColumnBuilder;
}

interface NestBuilder {
  path: string;
  slots: Slot[];
  coder: SetCoder;
  /** Objects with the same values are stored once. */
  objectOf: Map<string, number>;
}

export interface BuiltColumns {
  /** In the order of the fields. */
  fields: StoredColumn[];
  nests: { path: string; objectCount: number; coding: StoredCoding }[];
}

/** Collects the columns of all fields. */
export class ColumnsWriter {
  readonly #recordSlots: Slot[];
  readonly #nests: NestBuilder[];

  constructor(fields: Field[]) {
    const slotsUnder = (path?: string): Slot[] =>
      fields.flatMap((field, index) => (field.nested === path ? { index, builder: new ColumnBuilder(field) } : []));
    const paths = new Set(fields.flatMap(({ nested }) => nested ?? []));
    this.#recordSlots = slotsUnder(undefined);
    this.#nests = [...paths].map((path) => ({
      path,
      slots: slotsUnder(path),
      coder: new SetCoder(),
      objectOf: new Map(),
    }));
  }

  add({ values, objects }: TypedRecord): void {
    for (const { index, builder } of this.#recordSlots) builder.addRow(builder.codeOf(values[index] ?? []));
    for (const nest of this.#nests) {
      const members = (objects[nest.path] ?? []).map((object) => numberObject(nest, object));
      nest.coder.addRow(nest.coder.codeOf(members));
    }
  }

  build(): BuiltColumns {
    const slots = [...this.#recordSlots, ...this.#nests.flatMap(({ slots }) => slots)].sort(
      (a, b) => a.index - b.index,
    );
    return {
      fields: slots.map(({ builder }) => builder.finish()),
      nests: this.#nests.map(({ path, objectOf, coder }) => ({
        path,
        objectCount: objectOf.size,
        coding: coder.finish(),
      })),
    };
  }
}

export function storeColumns(database: Database, { fields, nests }: BuiltColumns): Manifest['nests'] {
  const store = (name: string, coding: StoredCoding): void => {
    for (const [part, array] of Object.entries(coding)) writeArray(database, `${name}/${part}`, array);
  };
  for (const [index, column] of fields.entries()) store(`field/${index}`, column);
  for (const [index, { coding }] of nests.entries()) store(`nest/${index}`, coding);
  return nests.map(({ path, objectCount }) => ({ path, objectCount }));
}

function numberObject({ slots, objectOf }: NestBuilder, values: FieldValues[]): number {
  const codes = slots.map(({ index, builder }) => builder.codeOf(values[index] ?? []));
  const key = codes.join();
  let object = objectOf.get(key);
  if (object === undefined) {
    object = objectOf.size;
    objectOf.set(key, object);
    for (const [place, code] of codes.entries()) slots[place]?.builder.addRow(code);
  }
  return object;
}
