import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { embeddedBackend } from '../../../server/backends/embedded/backend.js';
import { query } from '../contract/backend-schema.js';
import { describeTextContract } from '../contract/text-suite.js';
import { open } from './helpers.js';

async function finder(records) {
  const searcher = await open({ records: records.map((record, at) => ({ id: String(at), ...record })) });
  return async (text) => (await searcher.search(query({ text }))).hits.map(({ id }) => Number(id));
}

describeTextContract('embedded', (schema, records) => embeddedBackend({ records, onWarning() {} }).open(schema));

describe('matching', () => {
  it.each([
    ['Ærø, Þingvellir', ['aero', 'thingvellir'], ['aer']],
    ['İstanbul', ['ISTANBUL', 'ıstanbul'], []],
    ['Cafe\u0301 ﬁnal Ｗｉｄｅ', ['café', 'final', 'wide'], []],
    ['ΟΔΥΣΣΕΎΣ', ['οδυσσευς'], []],
    ['Turner’s Saint-Denis', ["turner's", 'turner', 'saint denis', 'denis-saint', 'saintdenis'], ['denissaint']],
    ['Wasser\u00adfall', ['wasserfall'], ['fall']],
    ['كِتَاب שָׁלוֹם', ['كتاب', 'שלום'], []],
    ['किताब', ['किताब'], ['कताब']],
    ['東京都の地図', ['東京', '地図', '京', '東京都', '東京 地図'], ['京東', '東都']],
    ['江戸1850年のコーヒーmap', ['1850', '1850年', 'コーヒー', 'ｺｰﾋｰ', 'map'], ['185']],
    ['서울의 지도', ['서울', '지도'], ['울서']],
    ['แผนที่กรุงเทพ', ['กรุงเทพ', 'แผนที่'], ['เชียงใหม่']],
    ['near and or not', ['NEAR', 'AND OR', 'NOT', 'near(and'], ['nea', '0:near', '^']],
  ])('in %j finds %j but not %j', async (title, found, unfound) => {
    const find = await finder([{ title }, { title: 'other' }]);
    for (const text of found) expect(await find(text), text).toEqual([0]);
    for (const text of unfound) expect(await find(text), text).toEqual([]);
  });

  it('finds a record by its own title, whatever that is', async () => {
    const units = ['binary', 'grapheme', 'binary-ascii'] as const;
    const titles = fc.sample(fc.oneof(...units.map((unit) => fc.string({ unit, minLength: 1 }))), {
      seed: 1,
      numRuns: 600,
    });
    titles.push('x'.repeat(40_000), Array.from({ length: 3000 }, (_, at) => `w${at}`).join(' '));
    const searcher = await open({ records: titles.map((title, id) => ({ id, title })) });
    for (const [id, text] of titles.entries()) {
      if (!text.trim()) continue;
      const { total } = await searcher.search(query({ text, filters: { id: { op: 'id', id: String(id) } } }));
      expect(total, JSON.stringify(text)).toBe(1);
    }
  });
});

describe('ranking', () => {
  it('prefers the title, then the shorter field, then the earlier record', async () => {
    const find = await finder([
      { title: 'Coast', note: 'storm' },
      { title: 'Storm over the coast' },
      { title: 'Storm' },
      { title: 'Storm' },
      { title: 'Storm', note: 'storm' },
    ]);
    expect(await find('storm')).toEqual([4, 2, 3, 1, 0]);
  });

  it('prefers the record that has the rarer word in its title', async () => {
    const others = Array.from({ length: 10 }, () => ({ title: 'View', note: 'sketch' }));
    const find = await finder([{ title: 'View', note: 'Venice' }, { title: 'Venice', note: 'view' }, ...others]);
    expect(await find('view venice')).toEqual([1, 0]);
  });

  it('ranks all the matches of a very common word', async () => {
    const records = Array.from({ length: 5000 }, () => ({ title: 'A study of a tree' }));
    const find = await finder([...records, { title: 'Study' }]);
    expect((await find('study')).slice(0, 2)).toEqual([5000, 0]);
  });
});

// The places of a word are kept in chunks of rows, and common words and prefixes are stored ready.
it('finds words, phrases and prefixes across chunks', async () => {
  const titleOf = (row) => `${row % 3 ? 'red' : 'barn'} ${row % 7 ? 'barn' : 'red'} w${row % 1500}`;
  const records = Array.from({ length: 3000 }, (_, row) => ({ id: `r${row}`, title: titleOf(row) }));
  // So many values need 20 bits for a position, which leaves the first chunk room for only 2,048 rows.
  records[100].note = Array.from({ length: 60_000 }, () => 'x');
  const searcher = await open({ records });
  for (const [text, pattern] of [
    ['red', /red/],
    ['"barn red"', /barn red/],
    ['"red red w7"', /red red w7$/],
    ['w* -w1*', /w[^1]/],
  ]) {
    const expected = records.filter(({ title }) => pattern.test(title)).map(({ id }) => id);
    const { hits } = await searcher.search(query({ text, limit: 3000 }));
    expect(hits.map(({ id }) => id).sort(), text).toEqual(expected.sort());
  }
});

it('gives a short page the records that lead the whole ranking, though it skips most', async () => {
  const words = fc.array(fc.constantFrom(...'sea sea sea ship ship storm calm harbour a b c d e'.split(' ')), {
    minLength: 1,
    maxLength: 12,
  });
  const titles = fc.sample(words, { seed: 3, numRuns: 3000 }).map((title) => title.join(' '));
  const searcher = await open({ records: titles.map((title, at) => ({ id: String(at), title })) });
  const idsOf = async (text, limit) => (await searcher.search(query({ text, limit }))).hits.map(({ id }) => id);
  for (const text of ['sea', 'storm', 'h*', 'sh* OR sto* OR cal*', 'ship -sea']) {
    const all = await idsOf(text, titles.length);
    for (const limit of [1, 2, 5, 10]) expect(await idsOf(text, limit), text).toEqual(all.slice(0, limit));
  }
});
