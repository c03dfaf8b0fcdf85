import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Schema } from '../../../query/backend.js';
import { fieldKey } from '../../../query/field.js';
import type { Coding, IndexColumns } from '../columns.js';
import { tallyBlocks } from '../search/blocks.js';
import { sortRowsByCode } from '../search/postings.js';
import { readArray } from './arrays.js';
import type { Manifest } from './format.js';
import type { Database } from './sqlite.js';

/** Loads the columns that the schema uses, and no others. */
export async function loadColumns(database: Database, manifest: Manifest, schema: Schema): Promise<IndexColumns> {
  const read = (name: string): SharedArrayBuffer => readArray(database, name);
  const readCoding = (name: string, isCounted = true): Coding => {
    const integers = (part: string): Int32Array => new Int32Array(read(`${name}/${part}`));
    const [codes, totals] = [integers('codes'), integers('totals')];
    const shortcuts = isCounted
      ? { rowsByCode: sortRowsByCode(codes, totals), blocks: tallyBlocks(codes, totals.length) }
      : undefined;
    return { shortcuts, codes, totals, starts: integers('starts'), members: integers('members') };
  };
  const columns: IndexColumns = {
    count: manifest.count,
    fields: new Map(),
    nests: new Map(),
    wordCounts: schema.searchFields.map(
      (name) => new Uint8Array(read(`length/${manifest.searchFields.indexOf(name)}`)),
    ),
  };
  const storedKeys = manifest.fields.map(fieldKey);
  for (const field of schema.fields) {
    const key = fieldKey(field);
    const name = `field/${storedKeys.indexOf(key)}`;
    columns.fields.set(key, {
      ...readCoding(name, field.type !== 'sortText'),
      terms: new Uint8Array(read(`${name}/terms`)),
      lows: new Float64Array(read(`${name}/lows`)),
      highs: new Float64Array(read(`${name}/highs`)),
    });
    await nextTurn();
  }
  for (const [index, { path, objectCount }] of manifest.nests.entries()) {
    if (!schema.fields.some(({ nested }) => nested === path)) continue;
    columns.nests.set(path, { ...readCoding(`nest/${index}`), objectCount });
  }
  return columns;
}
