// An index that a released version wrote must open in every later one. Never rebuild the fixture or change its records.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readIndexInfo } from '../../../server/backends/embedded/info.js';
import { embeddedBackend } from '../../../server/index.js';
import { CONFIG, RECORDS } from '../../fixtures/index-v1.js';
import { configOf, dataPath, works } from '../../release/support/data.js';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { describeOldIndexContract } from '../contract/old-index-suite.js';

const file = 'test/fixtures/index-v1.rangelight';

describe('an index of format 1', () => {
  const info = readIndexInfo(file);
  const old = catalogOf([], { ...info.config, backend: embeddedBackend({ file }) });
  const fresh = catalogOf(RECORDS, CONFIG);

  it('is the file that was released', () => {
    expect(createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 16)).toBe('1b6317800cfb8066');
  });

  it('tells its count, its configuration and its warnings', () => {
    expect(info).toMatchObject({ count: 600, config: CONFIG, warnings: [expect.stringContaining('whenever')] });
  });

  it('gives back every record, whole and in order', async () => {
    const searcher = await embeddedBackend({ file }).open({
      idField: 'id',
      titleField: 'title',
      searchFields: [],
      storedFields: [],
      fields: [],
      rawFilters: [],
    });
    const { hits } = await searcher.search(query({ limit: 1000 }));
    await searcher.close();
    expect(hits).toEqual(RECORDS.map((record) => ({ id: record.id, record })));
  });

  it('finds a record by its id', async () => {
    expect((await old.get('records/r599')).$('h1').text()).toBe(RECORDS[599].title);
  });

  it.each([
    ['', () => true],
    // Common enough to be stored as a set of rows, unlike the words after it.
    ['q=study', ({ title }) => title.includes('Study')],
    ['q=aero+STRASSE', ({ title }) => title.includes('Ærø')],
    ['q=東京', ({ title }) => title.includes('東京')],
    ['q=gift+study', ({ title, note }) => note === 'A gift' && title.includes('Study')],
    ['f[made]=1900..1949', ({ made, finished }) => made <= 1949 && (finished ?? made) >= 1900],
    ['f[made]=..-1', ({ made }) => made < 0],
    ['missing=made', ({ made }) => typeof made !== 'number'],
    // In Tokyo it is already the next day.
    ['f[shown]=2020-03-02', ({ shown }) => shown.includes('2020-03-01T20:00:00Z')],
    ['f[pages]=100..199', ({ pages }) => pages >= 100 && pages <= 199],
    ['f[tags][]=Émail&f[tags][]=ink', ({ tags }) => tags.includes('Émail') && tags.includes('ink')],
    ['f[subject][]=nature', ({ subjects }) => subjects.some(([top]) => top === 'nature')],
    ['f[price][]=cheap', ({ price }) => price < 2.5],
    [
      'f[role][]=printer&f[born]=1802',
      ({ people }) => people.some((one) => one.role === 'printer' && one.born === 1802),
    ],
  ])('answers "%s" as a plain filter and a new index do, in every order', async (search, passes) => {
    const total = RECORDS.filter(passes).length;
    expect(total).toBeGreaterThan(0);
    for (const sort of ['relevance', 'title', 'newest', 'oldest']) {
      const query = encodeURI(`${search}&sort=${sort}`);
      expect(await old.json(query)).toEqual({ ...(await fresh.json(query)), total });
    }
  });
});

const releasedIndex = (name) => embeddedBackend({ file: dataPath(`${name}.rangelight`) });

describeOldIndexContract('the embedded backend', releasedIndex, { findsPhrases: true });

it('matches the forms of words in an index of format 1, once a language is set', async () => {
  const site = catalogOf([], {
    ...configOf('papers'),
    search: { language: 'en' },
    backend: await releasedIndex('papers'),
  });
  expect(JSON.parse((await site.get('search.json?q=amber+gates')).text).hits).toMatchObject([{ id: 'p13' }]);
});

it('sorts an index of format 1 by the time of day', async () => {
  const sorts = { logged: { field: 'logged', order: 'desc' } };
  const settings = { sorts, recordFields: ['logged'], pageSizes: [100], backend: releasedIndex('works') };
  const { hits } = await catalogOf([], { ...configOf('works'), ...settings }).json();
  const times = hits.flatMap(({ record }) => record.logged ?? []);
  expect([new Set(times).size > 10, times]).toEqual([true, times.toSorted().reverse()]);
});

it('filters an index of format 1 by the whole value of each number', async () => {
  const site = catalogOf([], { ...configOf('works'), backend: releasedIndex('works') });
  expect(await site.ids('f[price]=9.25..9.5')).toEqual(['w03']);
});

it('sorts an index of format 1 by the whole value of each number', async () => {
  const sorts = { price: { field: 'price' }, title: { field: 'title' } };
  const site = catalogOf([], { ...configOf('works'), sorts, pageSizes: [100], backend: releasedIndex('works') });
  const column = async (name) => (await site.json(`sort=${name}`)).hits.flatMap(({ record }) => record[name] ?? []);
  const prices = works.flatMap(({ price }) => price ?? []);
  expect(await column('price')).toEqual(prices.sort((a, b) => a - b));
  const titles = works.map(({ title }) => title);
  expect(await column('title')).toEqual(titles.sort(new Intl.Collator('en', { numeric: true }).compare));
});
