import { parse } from 'csv-parse/sync';
import robotsParser from 'robots-parser';
import { describe, expect, it } from 'vitest';
import { UnavailableError } from '../../server/base/errors.js';
import { embeddedBackend, robotsRules } from '../../server/index.js';
import { catalogOf, hrefs, numbered, texts } from '../support/catalog.js';
import { elementsIn, textsIn } from '../support/xml.js';

const origin = 'https://example.org';
const facets = { made: { kind: 'range', precision: 'day' }, type: { kind: 'terms' } };
const records = [
  { id: 'a b/&', title: 'Café <b> & "Co"\u0001', made: 1801, type: ['map', 'print'], secret: 's1', code: 'c1' },
  { title: 'Two\nlines', made: '2020-03-04T05:06:07Z', type: 'map', secret: 's2' },
  { made: -500, type: 'coin' },
];
const site = catalogOf(records, { origin, facets, extraFields: ['code'] }, { mount: '/catalog' });
const rowsOf = ({ text }, delimiter = ',') => parse(text, { bom: true, delimiter });
const many = (length) => Array.from({ length }, () => ({ type: 'map' }));

describe('search.csv', () => {
  it('has the fields that pages show, and no other', async () => {
    const response = await site.get('search.csv?page=2');
    expect(response.headers).toMatchObject({
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': expect.stringMatching(/^attachment; filename="?search\.csv/),
      'x-total-count': '3',
    });
    expect(response.text).toMatch(/^\ufeffid,title,made,type,catalogue_url\r\n/);
    expect(rowsOf(response).slice(1)).toEqual([
      ['a b/&', records[0].title, '1801', 'map; print', `${origin}/catalog/records/a%20b%2F%26`],
      ['r1', 'Two\nlines', '2020-03-04T05:06:07Z', 'map', `${origin}/catalog/records/r1`],
      ['r2', 'Record 2', '-500', 'coin', `${origin}/catalog/records/r2`],
    ]);
  });

  it('lets no cell become a formula, or spill into the next row', async () => {
    const formulas = ['=1+1', '+SUM(A1)', '-2+3', '@A1', '\u200b=1', '＝1+1', '=A1,"x"'];
    const titles = [...formulas, '\t=1', `${'x'.repeat(32_767)}=1`];
    const own = catalogOf([{ id: '=id' }, ...titles.map((title) => ({ title }))], { facets: {} });
    const [, first, ...rows] = rowsOf(await own.get('search.csv'));
    expect(first[0]).toBe("'=id");
    expect(rows.map((row) => row[1])).toEqual([...formulas.map((one) => `'${one}`), "'=1", `${'x'.repeat(32_766)}…`]);
  });

  it('has no formula either for a spreadsheet that splits on the other delimiter', async () => {
    const titles = ['x;=1+1;y', 'x,@SUM(A1)', 'x\n=1', 'Steps:\n- one;-2'];
    const own = catalogOf(
      titles.map((title) => ({ title })),
      { facets: {} },
    );
    const [, ...rows] = rowsOf(await own.get('search.csv'));
    expect(rows.map((row) => row[1])).toEqual(["x;'=1+1;y", "x,'@SUM(A1)", "x\n'=1", titles[3]]);
  });

  it('writes the number that a column with decimal commas means', async () => {
    const shop = { facets: { price: { kind: 'range', valueType: 'number' } }, input: { decimal: ',' } };
    const own = catalogOf([{ price: '1.234' }, { price: '9,5' }], shop);
    const prices = async (locale, delimiter) =>
      rowsOf(await own.get(`search.csv?locale=${locale}`), delimiter).map((row) => row[2]);
    expect([await prices('en', ','), await prices('de', ';')]).toEqual([
      ['price', '1234', '9.5'],
      ['price', '1234', '9,5'],
    ]);
  });

  it('follows a language with a decimal comma', async () => {
    const shop = { facets: { price: { kind: 'range', valueType: 'number' } } };
    const own = catalogOf([{ title: '1.5', price: '-9.99' }], shop);
    expect(rowsOf(await own.get('search.csv?locale=de'), ';')[1].slice(0, 3)).toEqual(['r0', '1.5', '-9,99']);
  });

  it('says in its link, its name and its last row when it is cut', async () => {
    const own = catalogOf(many(31), { facets: {}, limits: { resultDepth: 30 } });
    const { $ } = await own.get('');
    expect(texts($, '.rl-exports a')[0]).toBe('Download the first 30 as CSV');
    const response = await own.get(hrefs($, '.rl-exports a')[0]);
    expect(response.headers['content-disposition']).toContain('search-first-30-of-31.csv');
    expect(rowsOf(response).slice(30)).toEqual([
      ['r29', 'Record 29', expect.any(String)],
      [expect.stringContaining('30 of the 31 results'), '', ''],
    ]);
  });

  it.each([new UnavailableError('down'), new Error('bug')])('breaks off, and reports %s on the way', async (error) => {
    const open = async (schema) => {
      const searcher = await embeddedBackend({ records: numbered(many(1001)) }).open(schema);
      const search = (query) => (query.offset > 0 ? Promise.reject(error) : searcher.search(query));
      return { search, close: () => searcher.close() };
    };
    const own = catalogOf([], { facets: {}, backend: { open } });
    await expect(own.get('search.csv')).rejects.toThrow(/aborted|hang up/);
    await expect.poll(() => own.errors).toEqual([error]);
  });
});

describe('search.atom', () => {
  it('has all that Atom requires, with text as text', async () => {
    const { text, type } = await site.get('search.atom?f[-type][]=globe');
    expect([type, elementsIn(text, 'feed')[0].uri]).toEqual(['application/atom+xml', 'http://www.w3.org/2005/Atom']);
    expect(['id', 'title', 'updated', 'author/name'].map((name) => textsIn(text, `feed/${name}`))).toEqual([
      [`${origin}/catalog/search.atom?f%5B-type%5D%5B%5D=globe`],
      ['Type: Not globe – Catalogue'],
      ['2026-08-31T12:00:00.000Z'],
      ['Catalogue'],
    ]);
    expect(textsIn(text, 'feed/entry/title')[0]).toBe('Café <b> & "Co" ');
    expect(textsIn(text, 'feed/entry/summary')[0]).toBe('Made: 1801 · Type: map; print');
    expect(textsIn(text, 'feed/entry/updated')).toEqual([
      '1801-01-01T00:00:00.000Z',
      '2020-03-04T05:06:07.000Z',
      '1970-01-01T00:00:00.000Z',
    ]);
    expect(elementsIn(text, 'feed/entry/link').map(({ href }) => href)).toEqual(textsIn(text, 'feed/entry/id'));
  });

  it('links to the next page, as far as the limit', async () => {
    const own = catalogOf(many(50), { origin, facets: {}, limits: { resultDepth: 40 } });
    const nextOf = async (url) => elementsIn((await own.get(url)).text, 'feed/link').find(({ rel }) => rel === 'next');
    expect((await nextOf('search.atom')).href).toBe(`${origin}/search.atom?page=2`);
    expect(await nextOf('search.atom?page=2')).toBeUndefined();
  });

  it('is linked from the page and its head, newest first, even when nothing is found yet', async () => {
    const { $ } = await site.get('?f[type][]=globe&view=grid');
    const feed = '/catalog/search.atom?f[type][]=globe&sort=newest';
    expect(hrefs($, '.rl-exports a, link[type="application/atom+xml"]')).toEqual([feed, feed]);
  });
});

describe('each of these routes', () => {
  it.each(['search.csv', 'search.atom'])(
    'refuses %s a filter that it cannot read, or one past a limit',
    async (route) => {
      const { status, $ } = await site.get(`${route}?f[made]=soon`);
      expect([status, $('main').text()]).toEqual([400, expect.stringContaining('“soon” is not a date')]);
      expect($('main').text()).not.toContain('not answering');
      expect((await site.get(`${route}?q=${'x'.repeat(501)}`)).status).toBe(400);
    },
  );

  it.each([
    ['csv', 'search.csv'],
    ['atom', 'search.atom'],
    ['sitemap', 'sitemap.xml'],
    ['sitemap', 'sitemap-1.xml'],
  ])('is turned off by routes.%s', async (name, route) => {
    const own = catalogOf(records, { facets, routes: { [name]: false } });
    expect([(await site.get(route)).status, (await own.get(route)).status]).toEqual([200, 404]);
    expect((await own.get('')).text).not.toContain(route);
  });

  it.each(['search.csv', 'search.atom', 'sitemap.xml'])('fails closed, and is private, at %s', async (route) => {
    const fixedFilter = ({ headers }) => (headers.type ? { field: 'type', eq: headers.type } : undefined);
    const own = catalogOf(records, { facets, fixedFilter });
    const { text, headers } = await own.get(route, { type: 'coin' });
    expect([...new Set(text.match(/records\/\w+/g))]).toEqual(['records/r2']);
    expect(headers['cache-control']).toContain('private');
    expect((await own.get(route)).status).toBe(500);
  });
});

describe('the sitemap', () => {
  const firstPage = async (own, headers) => textsIn((await own.get('sitemap.xml', headers)).text, 'urlset/url/loc')[0];

  it('is one file for a small catalogue, whose addresses lead to the records', async () => {
    const pages = textsIn((await site.get('sitemap.xml')).text, 'urlset/url/loc');
    expect(pages).toHaveLength(3);
    for (const page of pages) expect((await site.get(page.replace(origin, ''))).status).toBe(200);
  });

  it('takes its host from the request, and from a proxy only if that is trusted', async () => {
    const headers = { Host: 'inner:81', 'X-Forwarded-Host': 'outer.org:8443', 'X-Forwarded-Proto': 'https' };
    const direct = catalogOf([{}], { facets: {} });
    const behind = catalogOf([{}], { facets: {} }, { prepare: (app) => app.set('trust proxy', true) });
    expect(await firstPage(direct, headers)).toBe('http://inner:81/records/r0');
    expect(await firstPage(direct, { Host: 'a/b<' })).toBe('http://localhost/records/r0');
    expect(await firstPage(behind, headers)).toBe('https://outer.org:8443/records/r0');
    expect((await behind.get('sitemap.xml', headers)).headers.vary).toContain('X-Forwarded-Host');
  });

  it('is named in robots.txt, which keeps crawlers from the download and the feed', () => {
    const robots = robotsParser(`${origin}/robots.txt`, robotsRules('/catalog', {}, origin));
    expect(robots.getSitemaps()).toEqual([`${origin}/catalog/sitemap.xml`]);
    const routes = ['sitemap.xml', 'sitemap-2.xml', 'search.csv', 'search.atom'];
    expect(routes.filter((route) => robots.isAllowed(`${origin}/catalog/${route}`))).toEqual(routes.slice(0, 2));
    expect(() => robotsRules('/', {}, 'example.org')).toThrow(/origin.*a scheme and a host/);
  });
});

describe("a record's page", () => {
  const tagsOf = ({ $ }) =>
    Object.fromEntries(
      Array.from($('meta[content]'), ({ attribs }) => [attribs.property ?? attribs.name, attribs.content]),
    );

  it('has a description and sharing tags', async () => {
    const years = { kind: 'range', field: 'from', endField: 'to' };
    const works = [{ title: 'A "map"', from: 1851, to: 1852, picture: '/pictures/1.jpg' }];
    const own = catalogOf(works, { origin, title: 'Archive', facets: { years }, imageField: 'picture' });
    expect(tagsOf(await own.get('records/r0?q=map'))).toMatchObject({
      description: 'Years: 1851–1852',
      'og:description': 'Years: 1851–1852',
      'og:title': 'A "map"',
      'og:site_name': 'Archive',
      'og:url': `${origin}/records/r0`,
      'og:image': `${origin}/pictures/1.jpg`,
      'twitter:card': 'summary_large_image',
    });
  });

  it('is described by its own prose, cut at a word', async () => {
    const own = catalogOf([{ type: 'map', note: 'Seven words\n'.repeat(30) }], {
      facets: {},
      recordFields: ['type', 'note'],
    });
    const tags = tagsOf(await own.get('records/r0'));
    expect(tags.description).toBe(`${'Seven words '.repeat(16)}Seven…`);
    expect(tags).not.toHaveProperty('og:image');
  });
});
