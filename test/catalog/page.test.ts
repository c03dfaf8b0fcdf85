import { describe, expect, it } from 'vitest';
import { catalogOf, submitted, texts } from '../support/catalog.js';

const records = Array.from({ length: 45 }, (_, n) => ({
  year: 1900 + n,
  type: n % 2 ? 'map' : 'book',
  title: `Title ${99 - n}`,
  weight: (n * 7) % 45,
}));
const facets = { year: { kind: 'range' }, type: { kind: 'terms' } };
const site = catalogOf(records, { facets, title: 'Atlas' }, { mount: '/a/b' });
const first = async (query, on = site) => (await on.ids(query))[0];

describe('the results', () => {
  it('come in pages that keep the search', async () => {
    const { $ } = await site.get('?f[year]=1901..&page=2');
    expect([$('.rl-hit').length, $('ol').attr('start'), $('title').text()]).toEqual([
      20,
      '21',
      'Year: 1901 and later · Page 2 – Atlas',
    ]);
    expect([$('[rel=prev]').attr('href'), $('[rel=next]').attr('href')]).toEqual([
      '?f[year]=1901..',
      '?f[year]=1901..&page=3',
    ]);
  });

  it('offer the first page from past the last', async () => {
    const { status, $ } = await site.get('?q=title&page=9');
    expect([status, $('.rl-empty a').attr('href')]).toEqual([200, '?q=title']);
  });

  it('sort by date and title, either way', async () => {
    const sorts = ['sort=newest', 'sort=oldest', 'sort=title', 'sort=title&order=desc'];
    expect(await Promise.all(sorts.map((query) => first(query)))).toEqual(['r44', 'r0', 'r44', 'r0']);
  });

  it('offer the closest fit only while there is a range to fit, or it is chosen', async () => {
    const offers = async (query) => texts((await site.get(query)).$, 'option').includes('Closest fit first');
    const queries = ['?q=title', '?missing=year', '?f[year]=1901..', '?sort=fit'];
    expect(await Promise.all(queries.map(offers))).toEqual([false, false, true, true]);
  });

  it('sort by the fit of the best span, in nested objects too', async () => {
    const runs = [
      [[1000, 2000]],
      [[1890, 1930]],
      [
        [1000, 1100],
        [1910, 1920],
      ],
    ];
    const works = runs.map((spans) => ({ runs: spans.map(([year, end]) => ({ year, end })) }));
    const nested = catalogOf(works, { facets: { year: { kind: 'range', nested: 'runs', endField: 'end' } } });
    expect(await nested.ids('f[year]=1900..1930&sort=fit')).toEqual(['r2', 'r1', 'r0']);
  });

  it.each([
    [{ closestTo: 'yaer' }, 'Option "sorts.fit.closestTo": expected the key of a range facet'],
    [{ closestTo: 'year', order: 'desc' }, 'Option "sorts.fit": "closestTo" takes no'],
  ])('refuse the sort %j', (fit, message) => {
    expect(() => catalogOf(records, { facets, sorts: { fit } })).toThrow(message);
  });

  it.each([
    ['unixSeconds', [1582750700, 1582750600, 1582750800]],
    ['days', [43887.5, 43887.25, 43887.75]],
  ])('sort %s by the time of day', async (numbers, times) => {
    const options = { facets: { time: { kind: 'range' } }, input: { columns: { time: { numbers } } } };
    const timed = catalogOf(
      times.map((time) => ({ time })),
      options,
    );
    expect(await timed.ids('sort=newest')).toEqual(['r2', 'r0', 'r1']);
  });

  it('sort as configured, with the first as the default', async () => {
    const sorts = {
      heavy: { field: 'weight', type: 'number', order: 'desc' },
      date: { label: 'By date', field: 'year' },
    };
    const sorted = catalogOf(records, { facets, sorts, pageSizes: [5, 10] });
    const { $ } = await sorted.get('');
    expect([
      await first('', sorted),
      await first('sort=date', sorted),
      texts($, 'option'),
      $('.rl-hit').length,
    ]).toEqual(['r32', 'r0', ['Heavy', 'By date', '5', '10'], 5]);
  });

  it('keep everything but the page when the words, the sort or the size change', async () => {
    const { $ } = await site.get('?q=title&f[type][]=map&sort=title&view=grid&host=1&page=2');
    const urlAfter = async (form, changes) =>
      (await site.get(submitted($, form, changes), { 'HX-Request': 'true' })).headers['hx-push-url'];
    expect(await urlAfter('[role=search]', { q: '99' })).toBe('/a/b/?q=99&f[type][]=map&sort=title&view=grid&host=1');
    expect(await urlAfter('.rl-toolbar form', { sort: 'oldest', per_page: '50' })).toBe(
      '/a/b/?q=title&f[type][]=map&sort=oldest&per_page=50&view=grid&host=1',
    );
    expect([$('.rl-hits-grid').length, $('#rl-layout-list').attr('href')]).toEqual([
      1,
      '?q=title&f[type][]=map&sort=title&host=1&page=2',
    ]);
  });

  it('have a chip for each filter, and start over', async () => {
    const { $ } = await site.get('?q=title&f[year]=1901&missing=year&f[type][]=map&host=1');
    expect(
      $('.rl-chips a')
        .toArray()
        .map(({ attribs }) => attribs.href),
    ).toEqual([
      '?f[year]=1901&missing=year&f[type][]=map&host=1',
      '?q=title&missing=year&f[type][]=map&host=1',
      '?q=title&f[year]=1901&f[type][]=map&host=1',
      '?q=title&f[year]=1901&missing=year&host=1',
      '?host=1',
    ]);
  });
});

describe('a record', () => {
  it('has a page that leads back to the search, and on to others like it', async () => {
    const { $ } = await site.get((await site.get('?f[year]=1903')).$('.rl-hit a').attr('href'));
    expect([texts($, 'h1'), texts($, 'dt'), $('.rl-back').attr('href'), $('dd a').attr('href')]).toEqual([
      ['Title 96'],
      ['Year', 'Type'],
      '/a/b?f[year]=1903#rl-hit-1',
      '/a/b?f[type][]=map',
    ]);
    expect($('[rel=canonical]').attr('href')).toBe('/a/b/records/r3');
  });

  it.each(['a/b?c#d', '100%', 'é 1', '.', '..', '~..'])('can have the id %j', async (id) => {
    const odd = catalogOf([{ id, title: 'Found' }], { facets });
    const { pathname } = new URL((await odd.get('')).$('.rl-hit a').attr('href'), 'http://localhost');
    expect(texts((await odd.get(pathname)).$, 'h1')).toEqual(['Found']);
  });

  it('is a 404 when there is none, and a 400 when the address is broken', async () => {
    expect([(await site.get('records/none')).status, (await site.get('records/%E0%A4%A')).status]).toEqual([404, 400]);
  });
});

describe('htmx', () => {
  const isPage = async (headers) => (await site.get('?f[year]=1903', headers)).text.startsWith('<!DOCTYPE');

  it('gets the results, facets, chips and title in one fragment', async () => {
    const { $, headers, status } = await site.get('/a/b?f[year][from]=1903&f[year][to]=1903', { 'HX-Request': 'true' });
    expect([status, headers['hx-push-url'], $('title').text(), $('.rl-hit, .rl-chip, .rl-facet').length]).toEqual([
      200,
      '/a/b?f[year]=1903',
      'Year: 1903 – Atlas',
      4,
    ]);
  });

  it.each([
    [{}, true],
    [{ 'HX-Request': 'true' }, false],
    [{ 'HX-Request': 'true', 'HX-History-Restore-Request': 'true' }, true],
    [{ 'HX-Request': 'true', 'HX-Boosted': 'true' }, true],
    [{ 'HX-Request': 'true', 'HX-Request-Type': 'full' }, true],
  ])('with %j gets a whole page: %s', async (headers, expected) => {
    expect(await isPage(headers)).toBe(expected);
    expect((await site.get('', headers)).headers.vary.split(', ')).toEqual(
      expect.arrayContaining([...Object.keys(headers), 'Accept-Language']),
    );
  });
});

describe('a facet as a fragment', () => {
  it("links to the host's page", async () => {
    const { $, text } = await site.get(
      'facets/year?facet.path=/php/search.php&f[type][]=map&f[year][from]=1940&mine=1',
    );
    expect([
      text.startsWith('<div'),
      $('.rl-bar').attr('href'),
      $('form').attr('action'),
      $('[name="f[year][from]"]').val(),
    ]).toEqual([true, '/php/search.php?f[year]=1901&f[type][]=map&mine=1', '/php/search.php', '1940']);
  });

  it('carries that page on to its further values', async () => {
    const narrow = catalogOf(records, { facets: { type: { kind: 'terms', limit: 1 } } });
    const more = (await narrow.get('facets/type?facet.path=/host')).$('.rl-more').attr('href');
    expect((await narrow.get(more)).$('.rl-value').attr('href')).toBe('/host?f[type][]=book');
  });

  it.each([
    'https://evil.example/',
    '//evil.example',
    '/%5Cevil.example',
    '/%09/evil.example',
    '/.//evil.example',
    'javascript:x',
    '',
  ])('refuses the path %j', async (path) => {
    const { status, text } = await site.get(`facets/year?facet.path=${path}`);
    expect([status, text.includes('evil'), text.includes('must be a path on this site')]).toEqual([400, false, true]);
  });
});

describe('inside a host app', () => {
  const script = async (options, setup, headers) =>
    (await catalogOf(records, { facets, ...options }, { mount: '/in', ...setup }).get('', headers))
      .$('script')
      .attr('src');
  const prefix = { 'X-Forwarded-Prefix': '/outside' };
  const trusting = { prepare: (app) => app.set('trust proxy', 'loopback') };

  it("links under the mount path, a trusted proxy's prefix, or basePath", async () => {
    expect(await script({}, {}, prefix)).toMatch(/^\/in\/assets\/htmx\.\w+\.js$/);
    expect(await script({}, trusting, prefix)).toMatch(/^\/outside\/in\/assets\//);
    expect(await script({}, trusting, { 'X-Forwarded-Prefix': '//evil.example' })).toMatch(/^\/in\/assets\//);
    expect(await script({ basePath: '/public/' }, trusting, prefix)).toMatch(/^\/public\/assets\//);
  });

  it('sets no security headers or settings, and passes other requests on', async () => {
    let host;
    let settings;
    const prepare = (app) => {
      host = app;
      settings = JSON.stringify(app.settings);
    };
    const mounted = catalogOf(records, { facets }, { prepare });
    host.get('/about', (_, response) => response.send('the host'));
    const { headers } = await mounted.get('');
    expect(Object.keys(headers).filter((name) => /security|frame|sniff|cookie|type-options|origin/.test(name))).toEqual(
      [],
    );
    const about = await mounted.get('about');
    expect([about.text, about.headers.vary, JSON.stringify(host.settings)]).toEqual(['the host', undefined, settings]);
  });
});
