// What any backend must give a reader who types words.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, hrefs, numbered, texts } from '../../support/catalog.js';

const PEOPLE = numbered([
  { maker: 'Smith, John', place: 'Kent > St Mary’s Bay', language: 'C++' },
  { maker: 'John Smith', place: 'Kent > Herne Bay', language: 'C' },
  { maker: 'Smith, Anne' },
  { maker: 'Jean Paul Smith de la Tour' },
]);

const LISTS = {
  facets: {
    maker: { kind: 'terms', autocomplete: true },
    code: { kind: 'terms', field: 'maker', labels: { 'Smith, Anne': 'Lady Anne Smith' } },
    place: { kind: 'tree' },
    language: { kind: 'terms' },
  },
};

export const WORKS = numbered([
  { title: 'The Lady of Shalott', artist: 'John William Waterhouse', year: 1888, type: 'painting' },
  { title: 'Weeping Woman', artist: 'Pablo Picasso', year: 1937, type: 'painting', tags: ['war', 'grief'] },
  { title: 'Dove', artist: 'Pablo Picasso', year: 1949, type: 'print', tags: ['war', 'birds'] },
  { title: 'Watercolour Study', artist: 'William Turner', year: 1842, type: 'drawing' },
  { title: 'Snow Storm', artist: 'William Turner', year: 1842, type: 'painting' },
  { title: 'Sea Shore Landscape', artist: 'William Turner', year: 1811, type: 'drawing' },
  { title: 'Salisbury Cathedral from the Meadows', artist: 'John Constable', year: 1831, type: 'painting' },
  { title: 'Portrait of Turner', artist: 'John Linnell', year: 1916, type: 'sculpture' },
]);

export const GALLERY = {
  searchFields: ['title', 'artist'],
  search: {
    language: 'en',
    scopes: { artist: { label: 'Made by', fields: ['artist'] }, title: { fields: ['title'] } },
  },
  facets: {
    year: { kind: 'range' },
    type: { kind: 'terms', combine: 'or', autocomplete: true },
    tags: { kind: 'terms' },
  },
};

/** Each offer's words, after checking that its link finds what it says. */
export async function offersOn(site, url) {
  const { $ } = await site.get(url);
  const offers = texts($, '.rl-offer');
  for (const [place, href] of hrefs($, '.rl-offer').entries()) {
    expect(offers[place]).toMatch(new RegExp(` ${await site.total(href)} results?$`));
  }
  return offers;
}

export function describeReaderContract(name, backendFor) {
  const siteWith = async (config, records) =>
    catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, records) });

  describe(`no dead end on ${name}`, () => {
    let site;
    beforeAll(async () => {
      site = await siteWith(GALLERY, WORKS);
    }, 300_000);

    it.each([
      ['the lady of shalot', 'the lady of shalott', ['r0']],
      ['Picaso', 'picasso', ['r1', 'r2']],
      ['snow strm', 'snow storm', ['r4']],
      ['water colour', 'watercolour', ['r3']],
      ['seashore', 'sea shore', ['r5']],
      ['salisbury cathe', 'salisbury cathe*', ['r6']],
      ['wepeing picaso', 'weeping picasso', ['r1']],
      ['Picaso -dove', 'picasso -dove', ['r1']],
      ['"snow storm" turnre', '"snow storm" turner', ['r4']],
      ['"storm snow"', 'storm snow', ['r4']],
      ['"lady of shalot"', 'lady of shalott', ['r0']],
      ['famous weeping woman', 'weeping woman', ['r1']],
      ['famous weeping womna', 'weeping woman', ['r1']],
      ['snow storm dove', 'snow storm', ['r4']],
      ['picasso dove weeping', 'picasso dove OR weeping', ['r1', 'r2'], 'as many of them as possible'],
      ['the dove', 'dove', ['r2']],
      ['turner 1840s', 'turner', ['r3', 'r4', 'r5', 'r7']],
    ])('shows for %s the results of %s', async (typed, rewritten, ids, told = `“${rewritten}”`) => {
      const query = `?q=${encodeURIComponent(typed)}`;
      const { total, instead } = await site.json(query);
      expect({ total, instead }).toEqual({
        total: 0,
        instead: { href: `?q=${encodeURIComponent(rewritten)}`, total: ids.length },
      });
      expect((await site.ids(instead.href)).sort()).toEqual(ids);
      const { $ } = await site.get(query);
      expect($('.rl-hits > li')).toHaveLength(ids.length);
      expect(texts($, '.rl-notice')[0]).toContain(`“${typed}”, so this is a search for ${told}`);
    });

    it("finds Constable's Salisbury cathedral", async () => {
      const { $ } = await site.get("?q=Constable's+Salisbury+cathedral");
      expect(texts($, '.rl-hits > li')).toEqual([expect.stringContaining('Salisbury Cathedral')]);
    });

    it('answers a question with the records that have most of its words, best first', async () => {
      const { instead } = await site.json(
        'q=which+painter+saw+salisbury+cathedral+across+meadows+during+a+snow+shower',
      );
      expect(await site.ids(instead.href)).toEqual(['r6', 'r4']);
    });

    it('offers to lift each filter that empties a search, with what that finds', async () => {
      expect(await offersOn(site, '?q=picasso&f[type][]=print&f[type][]=drawing&f[year]=1930..1939')).toEqual([
        'Remove Year: 1930 to 1939 1 result',
        'Remove Type: print, drawing 1 result',
      ]);
    });

    it('offers a date among the words as a filter', async () => {
      expect(await offersOn(site, '?q=turner+1840s')).toEqual(['“turner” and Year: 1840 to 1849 2 results']);
    });

    it('searches and rewrites within a scope', async () => {
      expect(await site.ids('q=turner&search_field=title')).toEqual(['r7']);
      const { instead } = await site.json('q=turnre&search_field=artist');
      expect(instead).toEqual({ href: '?q=turner&search_field=artist', total: 3 });
    });
  });

  describe(`words in any order on ${name}`, () => {
    let site;
    beforeAll(async () => {
      site = await siteWith(LISTS, PEOPLE);
    }, 300_000);

    it.each([
      ['maker', 'john smith', ['John Smith', 'Smith, John']],
      ['maker', 'smith, joh', ['John Smith', 'Smith, John']],
      ['maker', 'tour jean-paul la smith', ['Jean Paul Smith de la Tour']],
      ['maker', 'tour jean paul smith zz', []],
      ['maker', ',', ['Smith, Anne', 'Smith, John']],
      ['code', 'smith lady', ['Lady Anne Smith']],
      ['place', "bay mary's", ['Kent › St Mary’s Bay']],
      ['language', 'c++', ['C++']],
    ])('lists the values of %s for "%s"', async (key, typed, values) => {
      const { $ } = await site.get(`values/${key}?facet.query=${encodeURIComponent(typed)}`);
      expect(texts($, '.rl-label')).toEqual(values);
    });

    it('suggests them', async () => {
      const { $ } = await site.get('suggestions?q=john+smith');
      expect(texts($, 'a').map((text) => /John Smith|Smith, John/.exec(text)?.[0])).toEqual([
        'John Smith',
        'Smith, John',
      ]);
    });
  });
}
