// What an index that we did not write is checked for at start, and what it is then served with.
import { beforeAll, describe, expect, it } from 'vitest';
import { SetupError } from '../../../server/index.js';
import { catalogOf } from '../../support/catalog.js';
import { query, terms } from '../contract/backend-schema.js';
import { BOOKS, date, foreignIndex, keyword, schemaOf } from './foreign-index.js';
import { backendAt, ENGINES } from './support.js';

const PRICE = { type: 'number', name: 'price_dbsi' };

describe.each(ENGINES)('opening an index that we did not write, on %s', (engine) => {
  let index;
  beforeAll(async () => {
    index = await foreignIndex(engine);
  });

  it('runs raw fragments, and names one that it cannot run at start', async () => {
    const choices = (raw) => ({ kind: { kind: 'choices', choices: { other: { label: 'Other', raw } } } });
    const siteWith = (raw) =>
      catalogOf([], { backend: backendAt(engine, index.url), titleField: 'title_ssi', facets: choices(raw) });
    const site = siteWith({
      solr: '-format_ssim:Book',
      opensearch: { bool: { must_not: { term: { format_ssim: 'Book' } } } },
    });
    await site.catalog.ready;
    const expected = BOOKS.filter((book) => !book.format_ssim.includes('Book')).length;
    expect((await site.json()).facets.kind.items[0].count).toBe(expected);
    expect(await site.total('f[kind][]=other')).toBe(expected);
    await expect(siteWith({ solr: 'a:(', opensearch: { nonsense: {} } }).catalog.ready).rejects.toThrow(
      /facets\.kind.*cannot run it/,
    );
    const other = engine === 'solr' ? { opensearch: { match_all: {} } } : { solr: '*:*' };
    await expect(siteWith(other).catalog.ready).rejects.toThrow(`no "${engine}" fragment`);
  });

  it.each([
    [date('title_tesim'), /"title_tesim" is held as text/],
    [date('year_ssi', { endName: 'end_isi' }), /"end_isi" must be of the same kind as "year_ssi"/],
    [date('nowhere'), /"nowhere" is not in the index/],
    [date('pubdate_isim'), /"pubdate_isim" (is not in the index|fits a dynamic field, but no record has it)/],
    [date('start_isi', { endName: 'closed_dtsi' }), /"closed_dtsi" must be of the same kind as "start_isi"/],
    [date('covers_drsi', { endName: 'closed_dtsi' }), /takes no "endField"/],
    [keyword('title_tesim'), /"title_tesim" is held as text .* but must hold exact values/],
    [keyword('city_ssi', { nested: 'rums' }), /nested path "rums"/],
    [keyword('year_bare'), /"year_bare" has no doc values/],
    [{ type: 'integer', name: 'added_dtsi' }, /"added_dtsi" is held as date, but must hold numbers/],
  ])('refuses the field %j at start', async (field, message) => {
    const opening = backendAt(engine, index.url).open(schemaOf([field]));
    await expect(opening).rejects.toThrow(SetupError);
    await expect(opening).rejects.toThrow(message);
  });

  it('serves a Blacklight catalogue, and says to set "sorts" where a default sort cannot work', async () => {
    const facets = {
      year: { kind: 'range', field: 'pub_date_isim' },
      language: { kind: 'terms', field: 'language_sim' },
      place: { kind: 'tree', field: 'place_ssim' },
    };
    const siteWith = (options) =>
      catalogOf([], { backend: backendAt(engine, index.url), titleField: 'title_tesim', facets, ...options });
    await expect(siteWith({}).catalog.ready).rejects.toThrow(
      /"title_tesim" cannot be sorted by. Set the "sorts" option/,
    );
    const spans = { titleField: 'title_ssi', facets: { covers_drsi: { kind: 'range' } } };
    await expect(siteWith(spans).catalog.ready).rejects.toThrow(
      /"covers_drsi" cannot be sorted by. Set the "sorts" option/,
    );

    const site = siteWith({ sorts: { relevance: {}, title: { field: 'title_ssi' } } });
    const { status, $ } = await site.get('?range[year][begin]=1900&range[year][end]=1950&f[language][]=fr&sort=title');
    const expected = BOOKS.filter(
      (book) => book.language_sim.includes('fr') && book.pub_date_isim.some((year) => year >= 1900 && year <= 1950),
    );
    expect([status, $('main').text()]).toEqual([200, expect.stringContaining(`${expected.length} results`)]);
    expect((await site.get('records/b7')).$('h1').text()).toBe(BOOKS[7].title_tesim);
    for (const odd of [
      `f[place][]=${'x'.repeat(7000)}`,
      `f[place][]=${'%E6%97%A5'.repeat(400)}`,
      `q=${'x'.repeat(500)}`,
      'f[language][]=%00',
      'f[year]=999999..',
    ]) {
      expect([await site.total(odd), ...site.errors]).toEqual([0]);
    }
  });

  it('names every fault at once, and an index that is not there', async () => {
    const faulty = schemaOf([date('online_bsi')], { searchFields: ['pages_isi'], storedFields: ['shelf'] });
    await expect(backendAt(engine, index.url).open(faulty)).rejects.toThrow(
      /"pages_isi".*\n.*"shelf".*\n.*"online_bsi"/,
    );
    await expect(backendAt(engine, `${index.url}_not`).open(faulty)).rejects.toThrow(`There is no "${index.name}_not"`);
  });
});

describe('OpenSearch mappings', () => {
  it("counts a text field's keyword twin, pages past the result window, and knows nested fields", async () => {
    const { url } = await foreignIndex('opensearch', BOOKS, { max_result_window: 40 });
    const backend = backendAt('opensearch', url);
    const searcher = await backend.open(schemaOf([keyword('author_tesim'), PRICE]));
    const { counts } = await searcher.search(
      query({ limit: 0, counts: [{ ...terms(keyword('author_tesim'), { sort: 'name' }), exclude: [] }] }),
    );
    expect(counts[0].terms.map(({ value }) => value)).toEqual(['Ann North', 'Bo Stone', 'Cy Young']);

    const hits = [];
    for (let offset = 0; offset < 330; offset += 30) {
      hits.push(...(await searcher.search(query({ offset, limit: 30, sort: { field: PRICE, order: 'asc' } }))).hits);
    }
    const prices = hits.map(({ id }) => BOOKS.find((book) => book.id === id).price_dbsi ?? Infinity);
    expect([hits.length, new Set(hits.map(({ id }) => id)).size]).toEqual([300, 300]);
    expect(prices).toEqual(prices.toSorted((a, b) => a - b));
    expect(hits.at(-1).record.title_tesim).toMatch(/^The /);
    await searcher.close();

    await expect(backend.open(schemaOf([keyword('runs.city_ssi')]))).rejects.toThrow('inside the nested field "runs"');
    await expect(backend.open(schemaOf([keyword('x', { nested: 'pages_isi' })]))).rejects.toThrow(
      'must be mapped as nested',
    );
  });
});
