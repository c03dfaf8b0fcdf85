import { gzipSync } from 'node:zlib';
import express from 'express';
import robotsParser from 'robots-parser';
import { describe, expect, it } from 'vitest';
import { UnavailableError } from '../../server/base/errors.js';
import { assets, assetTags, embeddedBackend, robotsRules } from '../../server/index.js';
import { catalogOf, hrefs, numbered, texts, visitor } from '../support/catalog.js';

const records = Array.from({ length: 50 }, (_, n) => ({ year: 1900 + n, type: `t${n % 12}` }));
const facets = { year: { kind: 'range' }, type: { kind: 'terms' } };

describe('crawlers', () => {
  it.each(['', '/catalog'])(
    'that obey robots.txt under "%s" reach every record and no filtered page',
    async (mount) => {
      const site = catalogOf(records, { facets }, { mount });
      const robots = robotsParser('http://site.test/robots.txt', robotsRules(mount || '/'));
      const seen = new Set([`http://site.test${mount}/`]);
      for (const url of seen) {
        expect(seen.size).toBeLessThan(200);
        const { $ } = await site.get(url.replace('http://site.test', ''));
        expect($('meta[name=robots]').length, url).toBe(0);
        const links = hrefs($).map((href) => new URL(href, url).href.replace(/\??(#.*)?$/, ''));
        for (const link of links) if (robots.isAllowed(link)) seen.add(link);
      }
      expect(new Set([...seen].flatMap((url) => /records\/(\w+)/.exec(url)?.[1] ?? [])).size).toBe(50);
      const searches = [
        '/?f[year]=1',
        '/?page=2&f[year]=1',
        '/own-page?f%5Byear%5D=1',
        '/own-page?a=1&range%5byear%5d%5bbegin%5d=1',
      ];
      expect(searches.filter((path) => robots.isAllowed(`http://site.test${mount}${path}`))).toEqual([]);
      // This parser encodes a bracket in a rule and not in a URL, so it cannot try this one.
      expect(robotsRules(mount || '/')).toContain(`Disallow: ${mount}/*?*f[\n`);
      expect(
        [`${mount}/about?tab=2`, `${mount}/assets/rangelight.css`].map((path) =>
          robots.isAllowed(`http://site.test${path}`),
        ),
      ).toEqual([true, true]);
    },
  );

  it('that only obey nofollow find no way into a filter', async () => {
    const site = catalogOf(records, { facets });
    for (const url of ['', 'records/r1']) {
      expect(
        hrefs((await site.get(url)).$, 'a[href]:not([rel~=nofollow])').filter((href) => /\?(?!$|page=\d+$)/.test(href)),
      ).toEqual([]);
    }
    const { $ } = await site.get('?utm=1&range[year][begin]=1900');
    expect([$('meta[name=robots]').attr('content'), $('[rel=canonical]').attr('href')]).toEqual([
      'noindex',
      '/?f[year]=1900..',
    ]);
  });
});

describe('caches', () => {
  it('can revalidate a page, and never store a fragment', async () => {
    const site = catalogOf(records, { facets });
    const { headers } = await site.get('');
    expect((await site.get('', { 'If-None-Match': headers.etag })).status).toBe(304);
    expect((await site.get('', { 'HX-Request': 'true' })).headers['cache-control']).toBe('no-store');
  });

  it('keep hashed assets for a year, under any path; all scripts fit in 30 kB', async () => {
    const host = visitor(express().use('/static/x', assets()));
    const urls = [...assetTags('/static/x/').matchAll(/"(\/static[^"]+)"/g)].map(([, url]) => url);
    const answers = await Promise.all(urls.map((url) => host.get(url)));
    expect(answers.map(({ headers }) => [headers['cache-control'], headers['content-encoding']])).toEqual(
      Array(3).fill(['public, max-age=31536000, immutable', 'gzip']),
    );
    const scripts = answers.filter(({ type }) => type === 'text/javascript');
    expect(scripts).toHaveLength(2);
    expect(scripts.reduce((bytes, { text }) => bytes + gzipSync(text).length, 0)).toBeLessThanOrEqual(30_000);

    expect((await host.get(urls[0], { 'If-None-Match': answers[0].headers.etag })).status).toBe(304);
    expect((await host.get('/static/x/rangelight.js')).headers['cache-control']).toBe('no-cache');
    expect((await host.get('/static/x/..%2Fpackage.json')).status).toBe(404);
    expect(assetTags('/s', { htmx: false })).not.toContain('htmx');
  });
});

describe('limits', () => {
  const limits = { queryLength: 10, filters: 2, pageSize: 30, resultDepth: 40, addressLength: 200 };
  const site = catalogOf(records, { facets, limits });

  it.each([
    ['q=12345678901', 'limit of 10 characters'],
    ['f[type][]=a&f[type][]=b&missing=year', 'limit of 2 filters'],
    ['per_page=31', 'limit of 30 results'],
    ['page=3', 'limit of 40 results'],
    [`x=${'y'.repeat(199)}`, 'limit of 200 characters'],
  ])('refuse %s on every route, before any backend call', async (query, message) => {
    for (const route of ['', 'search.json', 'facets/year', 'values/type', 'records/r1']) {
      const { status, text } = await site.get(`${route}?${query}`);
      expect([route, status, text.includes(message)]).toEqual([route, 400, true]);
    }
    expect(site.queries).toEqual([]);
  });

  it('stop the paging at the last page allowed, and say why', async () => {
    const { $ } = await catalogOf(records, { facets, limits }).get('?page=2');
    expect([$('[rel=next]').length, $('.rl-notice').text()]).toEqual([0, expect.stringContaining('limit of 40')]);
  });
});

describe('a backend in trouble', () => {
  /** The embedded backend, with each search passed through `around`. */
  const troubled = (around) => ({
    async open(schema) {
      const searcher = await embeddedBackend({ records: numbered(records) }).open(schema);
      return { search: (query, signal) => around(() => searcher.search(query), signal), close: () => searcher.close() };
    },
  });

  it('sheds what is past concurrentSearches, then recovers', async () => {
    const held = [];
    let isHolding = true;
    const backend = troubled((search) =>
      isHolding ? new Promise((resolve) => held.push(() => resolve(search()))) : search(),
    );
    const site = catalogOf([], { facets, backend, limits: { concurrentSearches: 2 } });
    const waiting = [site.get(''), site.get('')];
    await expect.poll(() => held.length).toBe(2);
    const shed = await site.get('');
    expect([shed.status, shed.headers['retry-after']]).toEqual([503, '5']);
    isHolding = false;
    for (const release of held) release();
    expect(
      (await Promise.all([...waiting, Promise.all(waiting).then(() => site.get(''))])).map(({ status }) => status),
    ).toEqual([200, 200, 200]);
  });

  it('gives a 503 page that keeps the search and hides the cause', async () => {
    const site = catalogOf([], {
      facets,
      backend: troubled(() => Promise.reject(new UnavailableError('secret-host is down'))),
    });
    const { status, $, text } = await site.get('?q=a&f[year]=1900..&f[type][]=t1');
    expect([status, text.includes('secret-host'), site.errors.length]).toEqual([503, false, 1]);
    expect([texts($, '.rl-chip bdi'), $('[name="f[year][from]"]').val(), $('.rl-notice a').attr('href')]).toEqual([
      ['a', '1900 and later', 't1'],
      '1900',
      '?q=a&f[year]=1900..&f[type][]=t1',
    ]);
  });

  it('opens again when the engine was down at start', async () => {
    let isUp = false;
    const backend = {
      open: async (schema) =>
        isUp ? troubled((search) => search()).open(schema) : Promise.reject(new UnavailableError('down')),
    };
    const site = catalogOf([], { facets, backend });
    expect((await site.get('')).status).toBe(503);
    isUp = true;
    expect(await site.total()).toBe(50);
  });

  it('is told when the reader leaves', async () => {
    const signals = [];
    const backend = troubled(
      (_, signal) =>
        new Promise((_resolve, reject) => {
          signals.push(signal);
          signal.addEventListener('abort', () => reject(signal.reason));
        }),
    );
    let socket;
    const remember = (request, _, next) => {
      socket = request.socket;
      next();
    };
    const site = catalogOf([], { facets, backend }, { prepare: (app) => app.use(remember) });
    const leaving = site.get('').catch(() => 'left');
    await expect.poll(() => signals.length).toBe(1);
    socket.destroy();
    await expect.poll(() => signals[0].aborted).toBe(true);
    expect([await leaving, site.errors]).toEqual(['left', []]);
  });
});
