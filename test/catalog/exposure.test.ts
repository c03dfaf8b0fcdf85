import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Wording } from '../../server/base/locale/wording.js';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { readSearch } from '../../server/catalog/read-search.js';
import { writeUrl } from '../../server/url/write-url.js';
import { CONFIG, RECORDS } from '../backends/contract/catalog-model.js';
import { catalogOf, hrefs } from '../support/catalog.js';
import { queryStrings } from '../support/query-strings.js';

const facets = { year: { kind: 'range' }, type: { kind: 'terms' } };

describe('what readers may see', () => {
  const mixed = [
    {
      year: 1900,
      name: 'Open book',
      access: 'public',
      note: 'PRIVATE',
      people: [{ role: 'author', phone: 'PRIVATE' }],
    },
    { year: 1999, name: 'Open PRIVATE', title: 'PRIVATE', access: 'staff' },
  ];
  const options = {
    facets: {
      year: facets.year,
      name: { kind: 'terms', autocomplete: true },
      role: { kind: 'terms', nested: 'people' },
    },
  };
  const routes = [
    '',
    'search.json',
    '?f[access][]=staff&fixed=&missing=fixed',
    'search.json?q=private',
    'values/name',
    'values/name?facet.query=priv',
    'suggestions?q=open',
    'facets/name',
    'facets/year',
    'records/r0',
    'records/r1',
  ];
  const isPublic = { field: 'access', eq: 'public' };
  const perRequest = {
    fixedFilter: async (request) => (request.get('X-Staff') ? null : isPublic),
    filterFields: { access: 'text' },
  };

  it.each([
    ['always', { fixedFilter: isPublic }],
    ['per request', perRequest],
  ])('a filter fixed %s governs every route, and only configured fields show', async (_, fixed) => {
    const site = catalogOf(mixed, { ...options, ...fixed });
    for (const route of routes) expect((await site.get(route)).text, route).not.toMatch(/PRIVATE|1999/);
    expect((await site.json()).hits).toEqual([
      {
        id: 'r0',
        record: { id: 'r0', title: 'Record 0', year: 1900, name: 'Open book', people: [{ role: 'author' }] },
      },
    ]);
    expect([(await site.get('records/r1')).status, site.errors]).toEqual([404, []]);
  });

  it('a filter per request may differ between readers, so shared caches keep out', async () => {
    const { body, headers } = await catalogOf(mixed, { ...options, ...perRequest }).get('search.json', {
      'X-Staff': '1',
    });
    expect([body.total, headers['cache-control']]).toEqual([2, 'private, no-cache']);
  });

  it.each([
    [() => undefined, 'fixedFilter'],
    [() => ({ field: 'unlisted', eq: 1 }), 'tests "unlisted"'],
  ])('a faulty filter shows nothing', async (fixedFilter, cause) => {
    const site = catalogOf(mixed, { ...options, fixedFilter });
    const { status, text } = await site.get('');
    expect([status, text.includes('Open'), site.errors[0].message]).toEqual([
      500,
      false,
      expect.stringContaining(cause),
    ]);
  });

  it.each([
    ['https://example.org/a?b="c"', true],
    ['javascript:alert(1)', false],
    ['java\nscript:alert(1)//https://', false],
    ['data:text/html,x', false],
    ['//example.org', false],
  ])('the link %j is followed: %s', async (url, isLinked) => {
    const { $ } = await catalogOf([{ url }], { facets, linkField: 'url' }).get('records/r0');
    expect(hrefs($, 'a.rl-button')).toEqual(isLinked ? [url] : []);
  });
});

describe('any query string', () => {
  const attack = '"\'><img src=x id=injected></title></svg>\r\nX-Injected: 1';
  const site = catalogOf([...RECORDS, { id: attack, title: attack, type: attack, subjects: [[attack]] }], {
    ...CONFIG,
    facets: { ...CONFIG.facets, tag: { ...CONFIG.facets.tag, autocomplete: true } },
  });
  const queries = fc.sample(queryStrings(Object.keys(CONFIG.facets), [attack]), { seed: 500, numRuns: 200 });

  // Each link repeats the search, so an answer's size is bounded by that of its links.
  const MOST_LINKS = 1000;
  const sizeAllowedFor = (addressLength) => 250_000 + MOST_LINKS * addressLength;
  const many = (length, paramOf) => Array.from({ length }, (_, number) => paramOf(number)).join('&');

  it.each([
    ['deep values', many(100, (number) => `f[subject][]=${number}${'>a'.repeat(11)}`)],
    ['as many deep values as fit', many(9, (number) => `f[subject][]=${number}${'>a'.repeat(11)}`)],
    ['every level of a pivot', many(49, (number) => `f[type][]=${number}&f[tag][]=${number}`)],
    ['characters that grow', `f[made]=1900..1959&x=${'|'.repeat(2600)}`],
    ['characters that grow too far', `f[made]=1900..1959&x=${'|'.repeat(3900)}`],
    ['empty parameters', many(1900, () => 'a')],
    ['a path for links', `${many(90, (number) => `f[type][]=${number}`)}&facet.path=/${'%22'.repeat(2000)}`],
  ])('of %s gets an answer of bounded size on every route', async (_, query) => {
    for (const route of ['', 'search.json', 'values/type', 'facets/subject', 'facets/typeTag', 'records/r0']) {
      const { text } = await site.get(`${route}?${query}`);
      const links = text.match(/href"?[=:]"[^"]*"/g) ?? [];
      expect(links.length, route).toBeLessThan(MOST_LINKS);
      // A link adds its own value to the search.
      expect(Math.max(...links.map(({ length }) => length)), route).toBeLessThan(8000 + 200);
      expect(Buffer.byteLength(text), route).toBeLessThan(sizeAllowedFor(Math.min(8000, 3 * query.length)));
    }
  });

  it('gets no 5xx, stays text, and every link on its page reads back', async () => {
    const config = resolveConfig(CONFIG);
    const context = { wording: new Wording('en'), now: new Date() };
    const others = [
      'search.json',
      'suggestions',
      'values/subject',
      'values/type',
      'facets/seen',
      `records/${encodeURIComponent(attack)}`,
    ];
    const links = new Set();
    for (const [index, query] of queries.entries()) {
      for (const route of ['', others[index % others.length]]) {
        const { status, $, headers, text } = await site.get(
          `${route}?${query}`,
          index % 2 ? { 'HX-Request': 'true' } : {},
        );
        expect(Buffer.byteLength(text), `${route}?${query}`).toBeLessThan(sizeAllowedFor(query.length));
        expect({
          route,
          query,
          ok: [200, 303, 400].includes(status),
          injected: $('#injected').length + ('x-injected' in headers),
          errors: site.errors,
        }).toEqual({ route, query, ok: true, injected: 0, errors: [] });
        for (const href of hrefs($, 'a[href^="?"]')) links.add(href.slice(1).split('#')[0]);
      }
    }
    expect(links.size).toBeGreaterThan(10_000);
    const unread = [...links].filter((link) => {
      const { state, problems, refusal } = readSearch(link, config, context);
      return refusal || problems.size > 0 || writeUrl(state, config.format) !== link;
    });
    expect(unread.slice(0, 5)).toEqual([]);
  });
});
