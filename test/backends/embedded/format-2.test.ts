// An index that a released version wrote must open in every later one. Never rebuild the fixture or change its records.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { embeddedBackend } from '../../../server/index.js';
import { CONFIG, RECORDS } from '../../fixtures/index-v2.js';
import { catalogOf } from '../../support/catalog.js';

const file = 'test/fixtures/index-v2.rangelight';
const visible = RECORDS.filter(({ closedUntil = 1990 }) => closedUntil === 1990);

describe('an index of format 2', () => {
  const old = catalogOf([], { ...CONFIG, backend: embeddedBackend({ file }) });
  const fresh = catalogOf(RECORDS, CONFIG);

  it('is the file that was released', () => {
    expect(createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 16)).toBe('ddc3bb0ec90c1952');
  });

  it('gives back every record, whole and in order', async () => {
    const ids = [];
    for (let page = 1; page <= 6; page++) ids.push(...(await old.ids(`per_page=100&page=${page}`)));
    expect(ids).toEqual(visible.map(({ id }) => id));
    expect((await old.json('q=r599')).hits[0].record).toMatchObject({ title: RECORDS[599].title, pages: 599 });
  });

  it.each([
    ['q=trees', ({ title }) => title.includes('tree')],
    ['q="at dusk"', ({ title }) => title.includes('at dusk')],
    ['q=stu* -tree', ({ title }) => title.includes('Study') && !title.includes('tree')],
    ['q=東京', ({ title }) => title.includes('東京')],
    ['q=ms101b', ({ shelf }) => shelf === 'MS-101/B'],
    ['q=st pauls&search_field=keeper', ({ keeper }) => keeper.includes('Paul')],
    ['f[cost]=0.5..<2.5', ({ price }) => price >= 0.5 && price < 2.5],
    ['f[made]=1900..1949', ({ made, finished }) => made <= 1949 && (finished ?? made) >= 1900],
    ['f[shown]=2020-03-02', ({ shown }) => shown.includes('2020-03-01T20:00:00Z')],
    ['f[subject][]=nature', ({ subjects }) => subjects.some(([top]) => top === 'nature')],
    ['f[role][]=printer', ({ people }) => people.some(({ role }) => role === 'printer')],
  ])('answers %s as a plain filter and a new index do, in every order', async (search, passes) => {
    const total = visible.filter(passes).length;
    expect(total).toBeGreaterThan(0);
    for (const sort of ['relevance', 'title', 'newest']) {
      const query = encodeURI(`${search}&sort=${sort}`);
      expect(await old.json(query)).toEqual({ ...(await fresh.json(query)), total });
    }
  });
});
