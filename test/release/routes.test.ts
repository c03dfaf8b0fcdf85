import express from 'express';
import { assets, assetTags, robotsRules } from 'rangelight';
import robotsParser from 'robots-parser';
import { describe, expect, it } from 'vitest';
import { countOf, ofType, works } from './support/data.js';
import { catalogWith, facetsOf, forThisFile, forThisTest } from './support/fixtures.js';
import { listen, paramsOf, startWorks } from './support/site.js';

const site = forThisFile(startWorks);
const facets = { type: { kind: 'terms' } };
const linksIn = ($, selector = 'a[href]') => Array.from($(selector), (link) => $(link).attr('href'));

/** The values of a facet that a page links to, each once. */
function linkedValues($, key) {
  const values = linksIn($).flatMap((href) => new URL(href, site.url).searchParams.getAll(`f[${key}][]`));
  return [...new Set(values)];
}

describe('routes', () => {
  it.each([
    ['', 200, 'text/html'],
    ['search.json', 200, 'application/json'],
    ['records/w01', 200, 'text/html'],
    ['values/studio', 200, 'text/html'],
    ['facets/year', 200, 'text/html'],
    ['suggestions?q=bu', 200, 'text/html'],
    ['assets/rangelight.css', 200, 'text/css'],
    ['assets/rangelight.js', 200, 'javascript'],
    ['assets/htmx.js', 200, 'javascript'],
    ['records/none', 404, 'text/html'],
    ['values/none', 404, 'text/html'],
    ['facets/none', 404, 'text/html'],
    ['?f[year]=soon', 400, 'text/html'],
    ['search.json?f[year]=soon', 400, 'application/json'],
    ['facets/year?facet.path=//example.org', 400, 'text/html'],
  ])('/%s is a %i in %s', async (link, status, type) => {
    const response = await site.get(link);
    expect(response.status).toBe(status);
    expect(response.headers.get('content-type')).toContain(type);
  });

  it('a filter that cannot be read leaves the others applied, and the text in its box', async () => {
    const link = '?f[year][from]=soon&f[type][]=map';
    expect(await site.total(link)).toBe(countOf(ofType('map')));
    expect((await site.page(link))('[name="f[year][from]"]').val()).toBe('soon');
  });

  it('/values pages, sorts, jumps and searches', async () => {
    const valuesAt = async (link, key = 'studio') => linkedValues(await site.page(`values/${key}${link}`), key);
    const studios = (start) => [...new Set(works.map(({ studio }) => studio))].filter((one) => one.startsWith(start));
    expect(await valuesAt('?facet.sort=count')).toHaveLength(30);
    expect(await valuesAt('?facet.sort=name&facet.page=2')).toEqual(studios('Depot'));
    expect(await valuesAt('?facet.sort=name&facet.prefix=b')).toEqual(studios('Bureau'));
    expect(await valuesAt('?facet.sort=name&facet.query=cabinet')).toEqual(studios('Cabinet'));
    expect(await valuesAt('?facet.parent=people&facet.sort=name', 'subject')).toEqual([
      'people>adults',
      'people>children',
    ]);
  });

  it('/facets gives one facet, with links to facet.path', async () => {
    const $ = await site.page('facets/type?facet.path=/search&q=ink');
    expect($('[data-rl-facet]').length).toBe(1);
    const links = linksIn($).filter((href) => href.startsWith('/search?'));
    expect(links.map(paramsOf)).toContainEqual(['f[type][]=map', 'q=ink']);
  });

  it("/suggestions links to an autocomplete facet's values", async () => {
    const suggested = linkedValues(await site.page('suggestions?q=bure'), 'studio');
    expect(suggested.length).toBeGreaterThan(0);
    for (const value of suggested) expect(value).toMatch(/^Bureau/);
  });

  it('htmx gets the main part alone, and the address to show', async () => {
    const response = await site.get('?f[year][from]=1900&f[year][to]=1950', { 'HX-Request': 'true' });
    expect(response.status).toBe(200);
    expect(response.headers.get('cache-control')).toContain('no-store');
    expect(paramsOf(response.headers.get('hx-push-url'))).toEqual(['f[year]=1900..1950']);
    const html = await response.text();
    expect(html).toContain('data-rl-region');
    expect(html).not.toContain('<html');
  });
});

describe('headers', () => {
  it.each(['', 'search.json', 'records/w01'])('/%s is revalidated by its ETag', async (link) => {
    const { headers } = await site.get(link);
    expect(headers.get('cache-control')).toBe('no-cache');
    expect(headers.get('vary')).toMatch(/accept-language/i);
    expect(headers.has('content-security-policy')).toBe(false);
    const again = await site.get(link, { 'If-None-Match': headers.get('etag'), 'Cache-Control': 'max-age=0' });
    expect(again.status).toBe(304);
  });

  it("the search page varies by htmx's header", async () => {
    expect((await site.get()).headers.get('vary')).toMatch(/hx-request/i);
  });

  it.each([{ fixedFilter: () => null }, { locale: () => 'en' }])('%o makes answers private', async (options) => {
    const own = await facetsOf(facets, options);
    expect((await own.get()).headers.get('cache-control')).toContain('private');
  });

  it('X-Forwarded-Prefix moves the links behind a trusted proxy only', async () => {
    const headers = { 'X-Forwarded-Prefix': '/library' };
    const behind = await catalogWith({ facets }, express().set('trust proxy', true));
    expect(linksIn(await behind.page('', headers))).toContainEqual(
      expect.stringMatching('^/library/catalog/records/w01'),
    );
    expect(linksIn(await site.page('', headers))).toContainEqual(expect.stringMatching('^/catalog/records/w01'));
  });

  it('assets() serves what assetTags() names, for a year', async () => {
    const { origin } = await forThisTest(listen(express().use('/static', assets())));
    const addressesIn = (tags) => Array.from(tags.matchAll(/(?:href|src)="([^"]+)"/g), ([, address]) => address);
    const addresses = addressesIn(assetTags('/static'));
    expect(addresses.join()).toContain('htmx');
    expect(addressesIn(assetTags('/static', { htmx: false }))).toEqual(
      addresses.filter((one) => !one.includes('htmx')),
    );
    for (const address of addresses) {
      const { status, headers } = await fetch(origin + address);
      expect(status).toBe(200);
      expect(headers.get('cache-control')).toMatch(/max-age=31536000.*immutable/);
    }
  });
});

describe('crawlers', () => {
  it('filtered pages are noindex, facet links nofollow, and records have a canonical link', async () => {
    const [all, filtered, record] = await Promise.all(
      ['', '?f[type][]=map', 'records/w01?q=ink'].map((link) => site.page(link)),
    );
    expect(all('meta[name=robots][content*=noindex]').length).toBe(0);
    expect(filtered('meta[name=robots][content*=noindex]').length).toBe(1);
    expect(all('[data-rl-facet] a[href*="?"]:not([rel~=nofollow])').length).toBe(0);
    expect(record('link[rel=canonical]').attr('href')).toMatch(/\/catalog\/records\/w01$/);
  });

  it('robotsRules lets them page and open records, and no more', () => {
    const origin = 'http://example.org';
    const robots = robotsParser(`${origin}/robots.txt`, robotsRules('/catalog', { page: 'p' }));
    const isAllowed = (link) => robots.isAllowed(`${origin}/catalog${link}`, 'AnyBot');
    expect(['/', '/?p=2', '/records/w01'].filter(isAllowed)).toHaveLength(3);
    expect(
      ['/?q=x', '/?f[type][]=map', '/?p=2&f%5Btype%5D=map', '/search.json', '/values/type'].filter(isAllowed),
    ).toEqual([]);
    expect(robotsRules()).toContain('User-agent: *');
  });
});
