import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UnavailableError } from '../../server/base/errors.js';
import { embeddedBackend } from '../../server/index.js';
import { GALLERY, offersOn, WORKS } from '../backends/contract/reader-suite.js';
import { catalogOf, hrefs, submitted, texts } from '../support/catalog.js';

const site = catalogOf(WORKS, GALLERY);
const wordsIn = (url) => new URL(url, 'http://localhost').searchParams.get('q');

describe('a rewritten page', () => {
  it('carries the rewritten words in every link and form, but for the way back', async () => {
    const { $ } = await site.get('?q=picaso');
    const forms = $('form:not([method=dialog])')
      .toArray()
      .map((form) => submitted($, form));
    const carried = [...hrefs($, 'a[href]:not(.rl-notice a)'), ...forms].map(wordsIn).filter(Boolean);
    expect(carried.length).toBeGreaterThan(10);
    expect([...new Set(carried)]).toEqual(['picasso']);
  });

  it('links to the search as typed, which stays so until the words change', async () => {
    const [href] = hrefs((await site.get('?q=picaso')).$, '.rl-notice a');
    const { $ } = await site.get(href);
    expect([href, texts($, '.rl-total'), texts($, '.rl-notice')]).toEqual(['?q=picaso&as_typed=1', ['0 results'], []]);
    expect(await site.json(href)).not.toHaveProperty('instead');
    expect(hrefs($, 'a[href$="=de"]')).toEqual(['?q=picaso&as_typed=1&locale=de']);
    expect(submitted($, '.rl-search', { q: 'turnre' })).not.toContain('as_typed');
  });

  it.each([
    ['facets/type?q=picaso', {}],
    ['values/type?q=picaso', {}],
    ['?q=picaso', { 'HX-Request': 'true' }],
  ])('agrees with %s', async (url, headers) => {
    const { $ } = await site.get(url, headers);
    expect(texts($, 'a[href*="f[type]"]')).toEqual(['painting 1', 'print 1']);
    expect(hrefs($, 'a[href*="f[type]"]').map(wordsIn)).toEqual(['picasso', 'picasso']);
  });

  it('is chosen without the filters, which may then be lifted', async () => {
    const query = '?q=picaso&f[type][]=drawing';
    expect((await site.json(query)).instead).toEqual({ href: '?q=picasso&f[type][]=drawing', total: 0 });
    expect(await offersOn(site, query)).toEqual(['Remove Type: drawing 2 results']);
  });

  it('still suggests the values that have the typed words', async () => {
    const records = [{ title: 'Oil Lamp', type: 'oil paint' }];
    const { $ } = await catalogOf(records, GALLERY).get('?q=oil+paint');
    expect([$('.rl-notice').length, texts($, '.rl-suggestions a')]).toEqual([1, ['Type oil paint 1']]);
  });

  it('does not put its words into a newer search that its link is merged with', async () => {
    const parts = { onto: '?q=turner', from: '?q=picaso', to: '?q=picasso&f[type][]=painting' };
    const { headers } = await site.get(`merge?${new URLSearchParams(parts)}`);
    expect(headers.location).toBe('/?q=turner&f[type][]=painting');
  });

  it('leaves out a word such as "what", and does not take it for a slip', async () => {
    const { json } = catalogOf([{ title: 'The heat that melts' }], { facets: {}, search: { language: 'en' } });
    expect((await json('q=what+heat+melts')).instead.href).toBe('?q=heat%20melts');
  });

  it('keeps typed text as text', async () => {
    const { $ } = await site.get(`?q=${encodeURIComponent('dove <img src=x>')}`);
    expect([$('img').length, texts($, '.rl-notice')[0]]).toEqual([0, expect.stringContaining('<img src=x>')]);
  });
});

describe('a search is not rewritten', () => {
  it.each([
    'q=picasso',
    'q=picasso&f[type][]=drawing',
    'q=picasso+-pablo',
    'q=xyzzy',
    'q=the+xyzzy',
    'q=-john',
    'q=%26',
    'q=1889',
  ])('for %s', async (query) => {
    expect(await site.json(query)).not.toHaveProperty('instead');
    expect(texts((await site.get(`?${query}`)).$, '.rl-notice')).toEqual([]);
  });

  it('into another number', async () => {
    const plates = catalogOf([{ title: 'Plate 12345' }], GALLERY);
    for (const typed of ['plate+123+45', 'plate+12354', 'plate+1234']) {
      expect((await plates.json(`q=${typed}`)).instead.href).toBe('?q=plate');
    }
  });

  it('past the limit on its length', async () => {
    const limited = catalogOf(WORKS, { ...GALLERY, limits: { queryLength: 6 } });
    expect(await limited.json('q=picaso')).not.toHaveProperty('instead');
  });

  it.each(['', 'search.json', 'values/type'])('when the backend breaks off, and /%s says so', async (route) => {
    const open = async (schema) => {
      const searcher = await embeddedBackend({ records: WORKS }).open(schema);
      const nearWords = () => Promise.reject(new UnavailableError('down'));
      return { search: (query) => searcher.search(query), nearWords, close: () => searcher.close() };
    };
    const { status, text } = await catalogOf([], { ...GALLERY, backend: { open } }).get(`${route}?q=picaso`);
    expect([status, text]).toEqual([503, expect.stringContaining('not answering')]);
  });
});

describe('the work for one address', () => {
  it('is one query when there are results, and one call of the fixed filter in any case', async () => {
    let calls = 0;
    const counted = catalogOf(WORKS, { ...GALLERY, fixedFilter: () => (calls++ < 0 ? {} : null) });
    await counted.get('?q=picasso');
    expect(counted.queries).toHaveLength(1);
    await counted.get('?q=picaso+1930s');
    expect(calls).toBe(2);
  });

  it('is bounded whatever is typed, and what is promised is found', async () => {
    const known = WORKS.flatMap(({ title, artist }) => `${title} ${artist}`.split(' '));
    const odd = [
      'picaso',
      'seashore',
      'cathe',
      'zzzzzz',
      '1840s',
      'OR',
      'AND',
      '"',
      '"a',
      'b"',
      '-dove',
      '*',
      'a-b',
      '日本',
    ];
    const words = fc.array(fc.constantFrom(...known, ...odd, ...odd), { minLength: 1, maxLength: 60, size: 'medium' });
    const long = [known, [...Array(120).keys()].map((number) => `w${number.toString(36)}`)];
    for (const typed of [...long, ...fc.sample(words, { seed: 14, numRuns: 30 })]) {
      const query = `?q=${encodeURIComponent(typed.join(' ').slice(0, 500))}`;
      site.queries.length = 0;
      const { status } = await site.get(query);
      const probes = site.queries.flatMap(({ counts }) => counts.flatMap(({ filters = [] }) => filters));
      expect([query, status, site.queries.length <= 14, probes.length <= 400]).toEqual([query, 200, true, true]);
      const { instead } = await site.json(query);
      if (!instead) continue;
      expect([query, instead.total > 0, await site.total(instead.href)]).toEqual([query, true, instead.total]);
    }
  });
});

describe('offers', () => {
  it.each([
    ['f[tags][]=grief&f[tags][]=birds', ['Remove Tags: grief 1 result', 'Remove Tags: birds 1 result']],
    ['q=picasso&missing=tags', ['Remove Tags: No value 2 results']],
    ['q=picasso&f[type][]=drawing&f[year]=1800', ['Remove all filters 2 results']],
    ['q=picasso+-pablo', ['Remove -pablo 2 results']],
    ['q=dove&search_field=artist', ['Search in all fields 1 result']],
    ['q=xyzzy&f[type][]=drawing', []],
  ])('lift what empties %s', async (query, offers) => {
    expect(await offersOn(site, `?${query}`)).toEqual(offers);
  });

  it.each([
    ['turner 1842', '“turner” and Year: 1842 2 results'],
    ['1914-18 turner', '“turner” and Year: 1914 to 1918 1 result'],
    ['turner 1810-12', '“turner” and Year: 1810 to 1812 1 result'],
    ['turner (1810 to 1845)', '“turner” and Year: 1810 to 1845 3 results'],
    ['19th century turner', '“turner” and Year: 1800 to 1899 3 results'],
    ['turnre 1840s', '“turner” and Year: 1840 to 1849 2 results'],
    ['turner 1840s -snow', '“turner -snow” and Year: 1840 to 1849 1 result'],
    ['1840s', 'Year: 1840 to 1849 2 results'],
    ['turner 1850s'],
    ['turner "1840s"'],
    ['turner -1842'],
  ])('read the date in %s', async (typed, ...offers) => {
    expect(await offersOn(site, `?q=${encodeURIComponent(typed)}`)).toEqual(offers);
  });

  it('read a date that is also in a title, under the other filters', async () => {
    const dated = catalogOf([...WORKS, { title: 'Turner in 1842', year: 1900, type: 'drawing' }], GALLERY);
    expect(await offersOn(dated, '?q=turner+1842&f[type][]=drawing')).toEqual(['“turner” and Year: 1842 1 result']);
  });
});
