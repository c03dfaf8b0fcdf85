// Every link on every page leads where it says.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';
import { CONFIG, NEEDS_ALL, NOW, naiveIds, RECORDS, searches } from './catalog-model.js';

const suggesting = (key) => ({ [key]: { ...CONFIG.facets[key], autocomplete: true } });
const LINKED_CONFIG = { ...CONFIG, facets: { ...CONFIG.facets, ...suggesting('type'), ...suggesting('tag') } };

const queryOf = (href) => new URL(href, 'http://site/').search.slice(1);
const facetOf = ([name, value]) => (name === 'missing' ? value : /^f\[(\w+)\]/.exec(name)?.[1]);

/** A link that adds one more alternative to a facet counts the records that this alternative finds. */
function withoutAlternatives(linked, current) {
  const before = [...new URLSearchParams(current)];
  const isOld = ([name, value]) => before.some((param) => param[0] === name && param[1] === value);
  const params = [...new URLSearchParams(linked)];
  const added = params.filter((param) => !isOld(param)).map(facetOf);
  const isAlternative = (param) => isOld(param) && added.includes(facetOf(param)) && !NEEDS_ALL.has(facetOf(param));
  return String(new URLSearchParams(params.filter((param) => !isAlternative(param))));
}

function linksOn($) {
  return Array.from($('a[href]:not([href^="#"])'), (element) => {
    const link = $(element);
    const isBar = link.hasClass('rl-bar');
    const count = isBar ? /([\d,]+) results?$/.exec(link.attr('aria-label'))[1] : link.find('.rl-count').text();
    return {
      href: link.attr('href'),
      count: count ? Number.parseInt(count.replaceAll(',', ''), 10) : undefined,
      // A ticked value's link takes the tick away. A bar's always selects the bar.
      isUndoing: link.hasClass('rl-value') && link.is('[aria-current]'),
      isAdding: !isBar && !link.closest('.rl-range-list').length && !link.closest('#rl-f-typeTag').length,
      isRecordValue: link.closest('.rl-record dd').length > 0,
    };
  });
}

export function describeLinkContract(name, backendFor) {
  describe(`the links of a catalogue on ${name}`, () => {
    let site;
    const links = [];

    beforeAll(async () => {
      const backend = await backendFor(resolveConfig(LINKED_CONFIG).schema, RECORDS);
      site = catalogOf([], { ...LINKED_CONFIG, backend, clock: () => NOW });
      for (const [place, query] of ['', ...fc.sample(searches, { seed: 11, numRuns: 10 })].entries()) {
        const { id } = RECORDS[place];
        const routes = ['', 'values/tag', 'values/type', 'values/subject', 'facets/seen', `records/${id}`];
        for (const url of [...routes.map((route) => `${route}?${query}`), `suggestions?${query}&q=re`]) {
          links.push(...linksOn((await site.get(url)).$).map((link) => ({ ...link, url, query, id })));
        }
      }
    }, 300_000);

    it('give the count that they show', () => {
      const counted = links.filter(({ count, isUndoing }) => count !== undefined && !isUndoing);
      for (const route of ['?', 'values/', 'facets/', 'suggestions']) {
        expect(counted.filter(({ url }) => url.startsWith(route)).length, route).toBeGreaterThan(5);
      }
      const known = new Map();
      const wrong = counted.filter(({ href, count, query, isAdding }) => {
        const search = isAdding ? withoutAlternatives(queryOf(href), query) : queryOf(href);
        if (!known.has(search)) known.set(search, naiveIds(search).length);
        return count !== known.get(search);
      });
      expect(wrong.slice(0, 5)).toEqual([]);
    });

    it('find the record on whose page they stand', () => {
      const values = links.filter(({ isRecordValue }) => isRecordValue);
      expect(values.length).toBeGreaterThan(30);
      expect(values.filter(({ href, id }) => !naiveIds(queryOf(href)).includes(id))).toEqual([]);
    });

    it('lead to a page, when they have no count', async () => {
      const others = [...new Set(links.filter(({ count }) => count === undefined).map(({ href }) => href))];
      for (const href of fc.sample(fc.constantFrom(...others), { seed: 3, numRuns: 60 })) {
        expect([href, (await site.get(href.replace(/#.*/, ''))).status]).toEqual([href, 200]);
      }
    });
  });
}
