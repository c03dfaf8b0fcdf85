import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Schema } from '../../../query/backend.js';
import { type Field, fieldKey } from '../../../query/field.js';
import { hasOpenEnds } from '../../../query/open-end.js';
import type { Coding, Column, IndexColumns, StoredCoding, StoredColumn } from '../columns.js';
import { tallyBlocks } from '../search/blocks.js';
import { sortRowsByCode } from '../search/postings.js';
import { textOrderOf } from '../search/text-order.js';
import { readArray } from './arrays.js';
import { formatVersionOf, type Manifest } from './format.js';
import type { Rereader } from './reread.js';
import type { Database } from './sqlite.js';

/** Gives one of a column's arrays, by its name, in memory that threads can share. */
type Parts = (part: keyof StoredColumn) => SharedArrayBuffer;

/** Loads the columns that the schema uses, and no others. */
export async function loadColumns(
  database: Database,
  manifest: Manifest,
  schema: Schema,
  rereader: Rereader,
  wordCounts: Uint8Array[],
): Promise<IndexColumns> {
  const stored = (name: string): Parts => {
    return (part) => readArray(database, `${name}/${part}`);
  };
  const columns: IndexColumns = {
    count: manifest.count,
    fields: new Map(),
    textOrders: new Map(),
    openFields: schema.fields.filter(hasOpenEnds),
    nests: new Map(),
    wordCounts,
  };

  const storedKeys = manifest.fields.map(fieldKey);
  // Format 1 put "Volume 10" before "Volume 2".
  const isOutdated = (field: Field): boolean => field.type === 'sortText' && formatVersionOf(database) === 1;
  const lacking = schema.fields.filter((field) => !storedKeys.includes(fieldKey(field)) || isOutdated(field));
  // Objects with the same values are stored once, so a new column numbers a path's objects anew, for all its fields.
  const isReread = (field: Field): boolean =>
    lacking.some((one) => one === field || (one.nested !== undefined && one.nested === field.nested));
  const rereadFields = schema.fields.filter(isReread);
  const reread = await rereader.columnsOf(rereadFields);
  for (const field of schema.fields) {
    const fresh = reread.fields[rereadFields.indexOf(field)];
    const parts = fresh ? copiesOf(fresh) : stored(`field/${storedKeys.indexOf(fieldKey(field))}`);
    if (field.type === 'sortText') columns.textOrders.set(fieldKey(field), textOrderOf(setsOf(parts)));
    else columns.fields.set(fieldKey(field), columnFor(field, parts));
    await nextTurn();
  }

  for (const [index, { path, objectCount }] of manifest.nests.entries()) {
    if (!schema.fields.some(({ nested }) => nested === path)) continue;
    const fresh = reread.nests.find((nest) => nest.path === path);
    const parts = fresh ? copiesOf(fresh.coding) : stored(`nest/${index}`);
    columns.nests.set(path, { ...withShortcuts(codingOf(parts)), objectCount: fresh?.objectCount ?? objectCount });
  }
  return columns;
}

function columnFor({ type }: Field, parts: Parts): Column {
  const isCounted = type !== 'sortTime' && type !== 'flag';
  return {
    ...(isCounted ? withShortcuts(codingOf(parts)) : codingOf(parts)),
    terms: new Uint8Array(parts('terms')),
    lows: new Float64Array(parts('lows')),
    highs: new Float64Array(parts('highs')),
  };
}

function codingOf(parts: Parts): StoredCoding {
  return { ...setsOf(parts), totals: new Int32Array(parts('totals')) };
}

function setsOf(parts: Parts): Omit<StoredCoding, 'totals'> {
  return {
    codes: new Int32Array(parts('codes')),
    starts: new Int32Array(parts('starts')),
    members: new Int32Array(parts('members')),
  };
}

function withShortcuts(coding: StoredCoding): Coding {
  const { codes, totals } = coding;
  const shortcuts = { rowsByCode: sortRowsByCode(codes, totals), blocks: tallyBlocks(codes, totals.length) };
  return { ...coding, shortcuts };
}

function copiesOf(column: Partial<StoredColumn>): Parts {
  return (part) => {
    const { buffer, byteOffset, byteLength } = column[part] as ArrayBufferView;
    const copy = new SharedArrayBuffer(byteLength);
    new Uint8Array(copy).set(new Uint8Array(buffer, byteOffset, byteLength));
    return copy;
  };
}
