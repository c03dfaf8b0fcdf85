import robotsParser from 'robots-parser';
import { describe, expect, it } from 'vitest';
import { robotsRules } from '../../server/index.js';
import { catalogOf } from '../support/catalog.js';

const records = [{ type: 'map' }];
const facets = { type: { kind: 'terms' } };
const SWAP = { 'HX-Request': 'true' };
const ENCODED = '/%D0%BA%D0%B0%D1%82%D0%B0%D0%BB%D0%BE%D0%B3';

describe('an address beyond ASCII', () => {
  const customHandler = {
    get: (text) => ({ query: new URLSearchParams(text).get('я') ?? '' }),
    set: ({ query }) => (query ? `я=${query}` : ''),
  };

  it.each([
    [{ basePath: '/каталог' }, '', '?q=map', 'hx-push-url', `${ENCODED}/?q=map`],
    [{ basePath: '/café', url: { keepHistory: false } }, '', '?q=map', 'hx-replace-url', '/caf%C3%A9/?q=map'],
    [{ basePath: ENCODED }, '', '?q=map', 'hx-push-url', `${ENCODED}/?q=map`],
    [{}, ENCODED, '?q=map', 'hx-push-url', `${ENCODED}/?q=map`],
    [{ url: { customHandler } }, '', '?rl_query=%D1%8F+a', 'hx-push-url', '/?%D1%8F=%D1%8F%20a'],
  ])('is encoded in the header of a swap, with %j at "%s"', async (options, mount, query, header, expected) => {
    const site = catalogOf(records, { facets, ...options }, { mount });
    const { status, headers } = await site.get(query, SWAP);
    expect([status, headers[header], site.errors]).toEqual([200, expected, []]);
  });

  it('is encoded in a redirect', async () => {
    const site = catalogOf([], { facets: { year: { kind: 'range' } }, basePath: '/каталог' });
    expect((await site.get('?f[year][from]=1900')).headers.location).toBe(`${ENCODED}/?f[year]=1900..`);
  });

  it('is encoded in robots rules, as links are', () => {
    const rules = robotsRules('/каталог', { page: 'я #' });
    const robots = robotsParser('https://example.org/robots.txt', rules);
    const allows = (query) => robots.isAllowed(`https://example.org${ENCODED}?${query}`);
    expect([rules.match(/[^\n -~]/g), allows('%D1%8F%20%23=2'), allows('q=map')]).toEqual([null, true, false]);
  });
});

describe('a URIError', () => {
  const fail = () => decodeURIComponent('%');

  it.each([
    ['fixedFilter', { fixedFilter: fail }],
    ['a look-up of labels', { facets: { type: { kind: 'terms', labels: fail } } }],
  ])('inside %s is our fault, and is reported', async (_, options) => {
    const site = catalogOf(records, { facets, ...options });
    const statuses = [(await site.get('')).status, (await site.get('records/r0')).status];
    expect([statuses, site.errors]).toEqual([
      [500, 500],
      [expect.any(URIError), expect.any(URIError)],
    ]);
  });

  it("from a path that cannot be decoded is the reader's", async () => {
    const site = catalogOf(records, { facets, fixedFilter: fail });
    expect([(await site.get('records/%E0%A4%A')).status, site.errors]).toEqual([400, []]);
  });
});
