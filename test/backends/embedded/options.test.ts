import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { embeddedBackend } from '../../../server/backends/embedded/backend.js';
import { buildIndex } from '../../../server/backends/embedded/build.js';
import { SetupError, UnavailableError } from '../../../server/base/errors.js';
import { FIELDS, query, SCHEMA, terms } from '../contract/backend-schema.js';
import { open, scratchFolder } from './helpers.js';

const RECORDS = [
  { id: 'a', title: 'Harbour', note: 'boats', kind: 'map' },
  { id: 'b', title: 'Boats', kind: 'book', extra: { kept: [1, null] } },
];

describe('options', () => {
  it.each([
    [undefined, 'one of the options "file" and "records"'],
    [{}, 'one of the options "file" and "records"'],
    [{ file: 'x', records: [] }, 'not both'],
    [{ file: '' }, '"file" must not be empty'],
    [{ file: 3 }, '"file" must be the path of an index'],
    [{ file: 'x', onWarning() {} }, 'with "file" has no option "onWarning"'],
    [{ records: 'records.csv' }, '"records" must be a list'],
    [{ records: Promise.resolve([]) }, '"records" must be a list'],
    [{ records: [], onWarning: true }, '"onWarning" must be a function'],
  ])('refuses %j', (options, message) => {
    expect(() => embeddedBackend(options)).toThrow(SetupError);
    expect(() => embeddedBackend(options)).toThrow(message);
  });

  it('refuses a raw filter by the name of its option', async () => {
    const rawFilters = [{ option: 'facets.size.choices.big.raw', filter: { op: 'raw', solr: 'x:1' } }];
    await expect(open({ records: [] }, { ...SCHEMA, rawFilters })).rejects.toThrow('facets.size.choices.big.raw');
  });
});

describe('records', () => {
  it.each([
    ['a list', () => RECORDS],
    ['an iterator', () => RECORDS.values()],
    ['a stream', () => Readable.from(RECORDS)],
  ])('keeps %s of them whole and in order', async (_, records) => {
    const { hits } = await (await open({ records: records() })).search(query());
    expect(hits).toEqual(RECORDS.map((record) => ({ id: record.id, record })));
  });

  it('refuses to take a spent iterator for an empty catalogue', async () => {
    const records = RECORDS.values();
    await open({ records });
    await expect(open({ records })).rejects.toThrow('can be read only once');
  });

  it('reports what it could not read', async () => {
    const onWarning = vi.fn();
    await open({ records: [{ id: 'a', made: 'whenever' }], onWarning });
    expect(onWarning.mock.calls).toEqual([
      [expect.stringContaining('No record has a value for "title"')],
      [expect.stringContaining('whenever')],
    ]);
  });

  it('names a record that is no object, or no JSON', async () => {
    const circular = { id: 'loop', self: {} };
    circular.self = circular;
    await expect(open({ records: [{}, null] })).rejects.toThrow('Record 2 is not an object');
    await expect(open({ records: [circular] })).rejects.toThrow('The record "loop" cannot be stored');
  });

  it('keeps big integers, NULs and half characters', async () => {
    const searcher = await open({ records: [{ id: 'a\0b', kind: 'x\0\ud800', big: 2n ** 64n }, { id: 'a' }] });
    const filters = { id: { op: 'id', id: 'a\0b' } };
    const { hits, counts } = await searcher.search(
      query({ filters, counts: [{ ...terms(FIELDS.kind), exclude: [] }] }),
    );
    expect(hits).toEqual([{ id: 'a\0b', record: { id: 'a\0b', kind: 'x\0\ud800', big: '18446744073709551616' } }]);
    expect(counts[0].terms).toEqual([{ value: 'x\0\ud800', count: 1 }]);
  });

  it('refuses a search once closed, or abandoned', async () => {
    const searcher = await open({ records: RECORDS });
    await expect(searcher.search(query(), AbortSignal.abort('gone'))).rejects.toBe('gone');
    await searcher.close();
    await expect(searcher.search(query())).rejects.toThrow(UnavailableError);
  });
});

describe('a built index under another schema', () => {
  const built = async () => {
    const out = join(scratchFolder(), 'index');
    await buildIndex({ records: RECORDS, schema: SCHEMA, out, config: {}, source: '' });
    return out;
  };

  it.each([
    [{ fields: [{ type: 'keyword', name: 'colour' }] }, '"colour" as terms'],
    [{ fields: [{ type: 'number', name: 'kind' }] }, '"kind" as numbers'],
    [
      { fields: [{ ...FIELDS.made, timeZone: 'Asia/Tokyo' }] },
      '"made" to "finished" as dates in the time zone Asia/Tokyo',
    ],
    [{ fields: [{ ...FIELDS.kind, nested: 'runs' }] }, '"kind" in "runs" as terms'],
    [{ searchFields: ['title', 'kind'] }, '"kind" for searching'],
    [{ idField: 'code' }, '"code" as the id (it has "id")'],
  ])('says what it lacks for %j', async (change, lacking) => {
    const opening = open({ file: await built() }, { ...SCHEMA, ...change });
    await expect(opening).rejects.toThrow(`was built without ${lacking}. Index the records again`);
  });

  it('serves fewer fields, and searches only those asked for', async () => {
    const file = await built();
    const searcher = await open({ file }, { ...SCHEMA, searchFields: ['note'], fields: [FIELDS.tags, FIELDS.kind] });
    const { counts } = await searcher.search(
      query({ text: 'boats', counts: [{ ...terms(FIELDS.kind), exclude: [] }] }),
    );
    expect(counts[0].terms).toEqual([{ value: 'map', count: 1 }]);
    expect(readdirSync(join(file, '..'))).toEqual(['index']);
  });
});
