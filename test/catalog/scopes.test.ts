import robotsParser from 'robots-parser';
import { describe, expect, it } from 'vitest';
import { robotsRules } from '../../server/index.js';
import { GALLERY, WORKS } from '../backends/contract/reader-suite.js';
import { catalogOf, hrefs, submitted, texts } from '../support/catalog.js';

const site = catalogOf(WORKS, GALLERY);

describe('a scope', () => {
  it('is chosen in a menu beside the box, and named by the chip', async () => {
    const home = (await site.get('')).$;
    expect(texts(home, '.rl-search option')).toEqual(['All fields', 'Made by', 'Title']);
    const { $ } = await site.get(submitted(home, '.rl-search', { q: 'turner', search_field: 'artist' }));
    expect([texts($, '.rl-total'), texts($, '.rl-search [selected]')]).toEqual([['3 results'], ['Made by']]);
    expect([texts($, '.rl-chip'), hrefs($, '.rl-chip')]).toEqual([[expect.stringMatching(/Made by.*turner/)], ['?']]);
    expect(submitted($, '.rl-search')).toBe('?search_field=artist&q=turner');
    expect(hrefs($, 'a[href*="f[type]"]')[0]).toBe('?q=turner&search_field=artist&f[type][]=drawing');
  });

  it.each(['subject', 'toString'])('that is unknown, such as %s, gets a notice', async (scope) => {
    const { total, notices } = await site.json(`q=turner&search_field=${scope}`);
    expect([total, notices]).toEqual([4, [expect.stringContaining(`“${scope}”`)]]);
  });

  it.each(['', 'all_fields'])('of "%s" is all fields', async (scope) => {
    expect(await site.json(`q=turner&search_field=${scope}`)).toMatchObject({ total: 4, notices: [] });
  });

  it("is the host's own parameter when none is configured", async () => {
    const plain = catalogOf(WORKS, { ...GALLERY, search: {} });
    const { $ } = await plain.get('?q=turner&search_field=artist');
    expect([texts($, '.rl-total'), texts($, '.rl-search select')]).toEqual([['4 results'], []]);
    expect(hrefs($, '.rl-chip')).toEqual(['?search_field=artist']);
    const facets = { type: { kind: 'terms', param: 'search_field' } };
    expect(await catalogOf(WORKS, { facets }).total('search_field=print')).toBe(1);
    expect(() => catalogOf(WORKS, { ...GALLERY, facets })).toThrow('already in use');
  });

  it('may have another parameter', async () => {
    const renamed = catalogOf(WORKS, { ...GALLERY, url: { urlParamsMapping: { scope: 'in' } } });
    expect(await renamed.total('q=turner&in=title')).toBe(1);
  });

  it('keeps crawlers out', async () => {
    const robots = robotsParser('http://localhost/robots.txt', robotsRules());
    const urls = ['?search_field=title', '?search_field=title&page=2', '?page=2&search_field=title', '?page=2'];
    expect(urls.map((url) => robots.isAllowed(`http://localhost/${url}`))).toEqual([false, false, false, true]);
    expect((await site.get('?search_field=title')).$('meta[name=robots]').attr('content')).toContain('noindex');
  });
});

describe('a custom handler', () => {
  const siteWith = (...settings) => {
    const customHandler = {
      get: (queryString) => Object.fromEntries(new URLSearchParams(queryString)),
      set: (search) =>
        `${new URLSearchParams(settings.flatMap((name) => (search[name] ? [[name, search[name]]] : [])))}`,
    };
    return catalogOf(WORKS, { ...GALLERY, url: { customHandler } });
  };

  it.each([
    [['query', 'scope'], '/?query=turner&scope=title'],
    [['query'], '/?query=turner&rl_scope=title'],
  ])('that writes %j keeps the scope', async (settings, url) => {
    const handled = siteWith(...settings);
    const form = submitted((await handled.get('')).$, '.rl-search', { rl_query: 'turner', rl_scope: 'title' });
    expect((await handled.get(form)).headers.location).toBe(url);
    expect(texts((await handled.get(url)).$, '.rl-total')).toEqual(['1 result']);
  });

  it('need not know of a search as typed', async () => {
    const handled = siteWith('query');
    const [href] = hrefs((await handled.get('?query=picaso')).$, '.rl-notice a');
    expect(texts((await handled.get(href)).$, '.rl-total')).toEqual(['0 results']);
  });
});
