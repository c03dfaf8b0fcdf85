import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, texts } from '../support/catalog.js';

const EN_GB = { 'accept-language': 'en-GB' };
const rowsOf = ($, within) =>
  $(`${within} dl > div`)
    .toArray()
    .map((row) => `${$(row).find('dt').text()}: ${texts($, $(row).find('dd')).join(' | ')}`);

describe('marked words', () => {
  const titles = [
    'The Lions of Turner’s Café',
    'Mary’s self-portrait & dog',
    '東京都の地図',
    'Hawaiʻi in co\u00adoperation',
    'Heat of the transfer; heat-transfer',
    '<b>Bold</b> amp &amp; "quoted"',
    'Cafe\u0301 noir, St Paul’s-Cray',
  ];
  const site = catalogOf(
    titles.map((title) => ({ title })),
    { facets: {}, search: { language: 'en' } },
  );

  it.each([
    ['lion', 0, ['Lions']],
    ['the CAFE of turner', 0, ['Turner’s', 'Café']],
    ["turner's", 0, ['Turner’s']],
    ['the', 0, ['The']],
    ['tur*', 0, ['Turner’s']],
    ['lions OR tigers -dog', 0, ['Lions']],
    ['portraits', 1, ['portrait']],
    ['selfportrait', 1, ['self-portrait']],
    ['"portrait and dog"', 1, ['portrait & dog']],
    ['京都', 2, ['京都']],
    ['hawaii cooperation', 3, ['Hawaiʻi', 'co\u00adoperation']],
    ['"heat transfer"', 4, ['heat-transfer']],
    ['the "heat transfer"', 4, ['heat-transfer']],
    ['b amp', 5, ['b', 'b', 'amp', 'amp']],
    ['café paulscray', 6, ['Cafe\u0301', 'Paul’s-Cray']],
  ])('%s', async (query, index, marks) => {
    const { $ } = await site.get(`?q=${encodeURIComponent(query)}`);
    const link = $(`.rl-hit a[href^="/records/r${index}?"]`);
    expect([link.text(), texts($, link.find('*'))]).toEqual([titles[index], marks]);
  });

  it('are only the typed form when no language is set, and only in the fields that were searched', async () => {
    const options = { facets: {}, showFields: ['maker', 'note'], searchFields: ['title', 'maker'] };
    const records = [{ title: 'Lion and lions', maker: 'Lion Painter', note: 'lion' }];
    const scoped = catalogOf(records, { ...options, search: { scopes: { maker: { fields: ['maker'] } } } });
    expect(texts((await scoped.get('?q=lion')).$, 'mark')).toEqual(['Lion', 'Lion']);
    expect(texts((await scoped.get('?q=lion&search_field=maker')).$, 'dd mark, h3 mark')).toEqual(['Lion']);
  });

  it('do not land on a title that an override has changed', async () => {
    const overrides = { Result: ({ title, renderDefault }) => renderDefault({ title: `A ${title}` }) };
    const { $ } = await catalogOf([{ title: 'lion' }], { facets: {}, overrides }).get('?q=lion');
    expect([texts($, 'h3'), texts($, 'mark')]).toEqual([['A lion'], []]);
  });
});

describe('a snippet', () => {
  const filler = 'Nothing of note stands here. '.repeat(20);
  const record = {
    title: 'Lion',
    about: `A lion. ${filler}It is cast in bronze. ${filler}`,
    donor: 'bronze dealer Smith',
    shelf: 'AB 12/34',
    extra: 'Smith',
  };
  const site = catalogOf([record], {
    facets: {},
    searchFields: ['title', 'donor', 'about', 'extra'],
    search: { idFields: ['shelf'] },
    recordFields: ['about', 'shelf'],
    extraFields: ['extra'],
  });

  it('shows the words that the rest of the result lacks', async () => {
    const [snippet] = texts((await site.get('?q=lion bronze')).$, '.rl-snippet dd');
    expect(snippet).toMatch(/^…\w.* It is cast in bronze\. .*\w\.?…$/);
    expect(snippet.length).toBeLessThanOrEqual(202);
    expect(texts((await site.get('?q=lion')).$, '.rl-snippet')).toEqual([]);
    expect(texts((await site.get('?q=ab1234')).$, '.rl-snippet mark')).toEqual(['AB 12/34']);
  });

  it("never comes from a field that the record's page does not show", async () => {
    const { $, text } = await site.get('?q=smith');
    expect([texts($, 'h3'), text.includes('Smith')]).toEqual([['Lion'], false]);
    expect(Object.keys((await site.json()).hits[0].record)).toEqual(['id', 'title', 'about', 'shelf', 'extra']);
  });
});

describe('values', () => {
  const span = { made: { kind: 'range', field: 'a', endField: 'b' } };
  const date = { a: { kind: 'range' } };
  const number = (format) => ({ a: { kind: 'range', valueType: 'number', format } });
  const column = (options) => ({ input: { columns: { a: options } } });

  it.each([
    [{ a: 1851, b: 1852 }, span, {}, 'Made: 1851–1852'],
    [{ a: '1851.0', b: 1851 }, span, {}, 'Made: 1851'],
    [{ b: 1852 }, span, {}, 'B: 1852'],
    [{ a: -500, b: -400 }, span, {}, 'Made: 500–400 BCE'],
    [{ a: -30, b: 14 }, span, {}, 'Made: 30 BCE – 14 CE'],
    [{ a: '2017-05-24', b: '2017-06' }, span, {}, 'Made: 24 May 2017 – June 2017'],
    [{ a: [1800, null, 1900], b: [1810, 1850] }, span, {}, 'Made: 1800–1810 | 1850 | 1900'],
    [{ a: 1950, b: 0 }, span, { input: { columns: { b: { blanks: ['0'] } } } }, 'Made: 1950'],
    [{ a: 1950, b: 0 }, { made: { ...span.made, openEnd: 'marked' } }, {}, 'Made: 1950–present'],
    [{ a: 1950 }, { made: { ...span.made, openEnd: 'missing' } }, {}, 'Made: 1950–present'],
    [{ a: 1851, b: 1852 }, span, { showFields: ['a'] }, 'A: 1851'],
    [{ a: 1800, b: 1809, made: '1800s' }, span, { showFields: ['made', 'a', 'b'] }, 'Made: 1800s | 1800–1809'],
    [{ a: 'c.1830–41' }, date, {}, 'A: c.1830–41'],
    [{ a: '05/06/2017' }, date, {}, 'A: 05/06/2017'],
    [{ a: '05/06/2017' }, date, column({ dateOrder: 'mdy' }), 'A: 6 May 2017'],
    [{ a: '1901-02' }, date, column({ yearSpans: true }), 'A: 1901–1902'],
    [{ a: 1590328800 }, date, column({ numbers: 'unixSeconds' }), 'A: 24 May 2020, 14:00 UTC'],
    [{ a: '2020-07-01T23:30:00-10:00' }, date, { timeZone: 'Europe/London' }, 'A: 2 July 2020, 10:30 BST'],
    [{ a: '2020-07-01 23:30:00' }, {}, { timeZone: 'Asia/Tokyo', showFields: ['a'] }, 'A: 1 July 2020, 23:30'],
    [{ a: '1851-05-24T00:00:00Z' }, {}, { showFields: ['a'] }, 'A: 24 May 1851'],
    [{ a: '2021-02-31' }, {}, { showFields: ['a'] }, 'A: 2021-02-31'],
    [{ a: 12345 }, {}, { showFields: ['a'] }, 'A: 12345'],
    [{ a: 12345.5 }, {}, { showFields: ['a'] }, 'A: 12,345.5'],
    [{ a: '1999-01-02' }, {}, { showFields: ['a'], search: { idFields: ['a'] } }, 'A: 1999-01-02'],
    [{ a: '1200.5' }, number({ style: 'currency', currency: 'GBP' }), {}, 'A: £1,200.50'],
    [{ a: '1.200,5' }, number(), column({ decimal: ',' }), 'A: 1,200.5'],
    [{ a: '$5' }, number(), column({ decimal: '.' }), 'A: $5'],
    [{ a: [...'abcdefg'] }, {}, { showFields: ['a'] }, 'A: a | b | c | d | and 3 more'],
  ])('%j under %j and %j is "%s"', async (record, facets, options, row) => {
    const { $ } = await catalogOf([record], { facets, ...options }).get('', EN_GB);
    expect(rowsOf($, '.rl-hit')).toEqual([row]);
  });

  it("are in the reader's language on a page, and as they are in JSON", async () => {
    const record = { a: 1234.5, day: '2017-05-24' };
    const site = catalogOf([record], { facets: { ...number(), day: { kind: 'range' } } });
    expect(rowsOf((await site.get('records/r0?locale=de')).$, '.rl-record')).toEqual([
      'A: 1.234,5',
      'Day: 24. Mai 2017',
    ]);
    expect((await site.json('locale=de')).hits[0].record).toMatchObject(record);
  });

  it('are cut in a result, and whole on their page, with paragraphs and links', async () => {
    const note = `One <i>line</i>\r\ntwo.\r\n\r\nSee (https://example.org/a_(b)?c=1&d="). javascript:x ${'😀'.repeat(200)}`;
    const site = catalogOf([{ note }], { facets: {}, showFields: ['note'] });
    expect((await site.get('')).$('.rl-hit dd').text()).toMatch(/^One <i>line<\/i>.*(😀){40,70}…$/su);
    const { $ } = await site.get('records/r0');
    expect([$('dd p').length, $('dd br').length, $('dd i').length]).toEqual([2, 1, 0]);
    expect(hrefs($, 'dd a')).toEqual(['https://example.org/a_(b)?c=1&d=']);
    expect($('dd').text()).toContain('😀'.repeat(200));
  });
});

describe('pictures', () => {
  it.each([
    ['https://example.org/a b.jpg?c="d"', 'https://example.org/a%20b.jpg?c=%22d%22'],
    ['HTTP://example.org/a.jpg', 'http://example.org/a.jpg'],
    ['/photos/a.jpg', '/photos/a.jpg'],
    ['photos/a.jpg', '/shop/photos/a.jpg'],
    [['', 'javascript:alert(1)', '/b.jpg', '/c.jpg'], '/b.jpg'],
    ['java\nscript:alert(1)', undefined],
    ['data:image/png;base64,AAAA', undefined],
    ['file:///a.jpg', undefined],
    ['//example.org/a.jpg', undefined],
    ['/\\example.org/a.jpg', undefined],
    ['/.//example.org/a.jpg', undefined],
    ['https://reader:secret@example.org/a.jpg', undefined],
    [null, undefined],
  ])('%j is at %s', async (photo, address) => {
    const site = catalogOf([{ photo }], { facets: {}, imageField: 'photo' }, { mount: '/shop' });
    const [list, page] = [(await site.get('')).$, (await site.get('records/r0')).$];
    expect([list('img').attr('src'), page('img').attr('src'), list('.rl-picture').length]).toEqual([
      address,
      address,
      1,
    ]);
  });

  it('are small in the list and large on the page, and either stands in for the other', async () => {
    const records = [{ big: '/a', small: '/b' }, { big: '/c' }, { small: '/d' }];
    const site = catalogOf(records, { facets: {}, imageField: 'big', thumbnailField: 'small' });
    const sources = async (link) => Array.from((await site.get(link)).$('img'), ({ attribs }) => attribs.src).join();
    expect(await Promise.all(['', 'records/r0', 'records/r2'].map(sources))).toEqual(['/b,/c,/d', '/a', '/d']);
  });
});

describe("a record's neighbours", () => {
  const records = Array.from({ length: 12 }, (_, n) => ({ isOpen: n !== 1 }));
  const site = catalogOf(records, {
    facets: {},
    pageSizes: [3],
    limits: { resultDepth: 7 },
    fixedFilter: { field: 'isOpen', eq: true },
  });
  const navOf = async (link) => {
    const { $ } = await site.get(link);
    return [...texts($, '.rl-record-nav span'), ...hrefs($, '.rl-record-nav a')];
  };

  it('pass over hidden records, cross pages, and stop where paging does', async () => {
    expect(await navOf('records/r0')).toEqual(['1 of 11', '/#rl-hit-1', '/records/r2']);
    expect(await navOf('records/r3')).toEqual(['3 of 11', '/#rl-hit-3', '/records/r2', '/records/r4?page=2']);
    expect(await navOf('records/r6?page=2')).toEqual(['6 of 11', '/?page=2#rl-hit-6', '/records/r5?page=2']);
    expect(Math.max(...site.queries.map(({ offset, limit }) => offset + limit))).toBe(6);
  });

  it('are not guessed for a record that is not on that page', async () => {
    expect(await navOf('records/r4')).toEqual(['/']);
    expect(await navOf('records/r0?q=nothing')).toEqual(['/?q=nothing']);
  });
});

describe('the facet that a reader without scripts has used', () => {
  const facets = {
    year: { kind: 'range' },
    type: { kind: 'terms' },
    maker: { kind: 'terms' },
    both: { kind: 'pivot', facets: ['type', 'maker'] },
  };
  const site = catalogOf([{ year: 1900, type: 'a', maker: 'b' }], { facets });

  it.each([
    ['/', '?f[type][]=a', 'type'],
    ['/?f[type][]=a&f[maker][]=b', '?f[type][]=a', 'maker'],
    ['/', '?f[type][]=a&f[maker][]=b', 'both'],
    ['/?f[type][]=a', '?f[type][]=a&f[year]=1900', undefined],
    ['/?f[type][]=a', '?f[type][]=a&sort=title', undefined],
    ['/?f[type][]=a', '?', undefined],
    ['/?q=b', '?f[maker][]=b', undefined],
    ['/records/r0', '?f[type][]=a', undefined],
    [':bad', '?f[type][]=a', undefined],
  ])('from %s to %s is %s', async (from, to, key) => {
    const { $ } = await site.get(to, { referer: `http://127.0.0.1${from}` });
    const shown = [$('[autofocus] + [data-rl-facet]').attr('data-rl-facet'), $('.rl-sidebar-switch').is('[checked]')];
    expect(shown).toEqual([key, key !== undefined]);
  });
});
