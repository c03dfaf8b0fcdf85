import { expect, it } from 'vitest';
import { catalogOf } from '../support/catalog.js';

const records = Array.from({ length: 100 }, (_, n) => ({ year: 1900 + n, type: 'map' }));
const facets = { year: { kind: 'range' }, type: { kind: 'terms' } };
const SWAP = { 'HX-Request': 'true' };

const linksOf = ($) => Array.from($('.rl-bars > a'), ({ attribs }) => [attribs.href, attribs['aria-label']]);

it('a swap has the links and names of the bars on the page, without their shapes, tooltips or rows', async () => {
  const site = catalogOf(records, { facets, overrides: { Result: () => '' } });
  const [{ $: page }, { $: swap }] = await Promise.all([{}, SWAP].map((to) => site.get('?f[year]=1910..1919', to)));
  expect(linksOf(swap)).toContainEqual(['?f[year]=1915', '1915: 1 result']);
  expect(linksOf(swap)).toEqual(linksOf(page));
  for (const selector of ['.rl-slot', '.rl-tip', '.rl-range-list li']) {
    expect(page(selector)).toHaveLength(linksOf(page).length);
    expect(swap(selector)).toHaveLength(0);
  }
});

it('a chart with a break is whole in a swap', async () => {
  const { $ } = await catalogOf(records, { facets }).get('?f[year]=1910..1911&f[year]=1950', SWAP);
  expect($('.rl-chart-detail .rl-tip')).toHaveLength(3);
  expect($('.rl-range-list li')).toHaveLength(3);
});

it("an override's tooltips are in a swap, and a facet alone is whole", async () => {
  const overrides = { 'RangeFacet.Histogram.Tooltip.element.year': ({ label }) => `<i>In ${label}</i>` };
  expect((await catalogOf(records, { facets, overrides }).get('', SWAP)).$('.rl-tip i').length).toBeGreaterThan(9);
  expect((await catalogOf(records, { facets }).get('facets/year', SWAP)).$('.rl-tip').length).toBeGreaterThan(9);
});

it('a swap that asks for its filters last has the same HTML in another order, unless they have an error', async () => {
  const site = catalogOf(records, { facets: { ...facets, other: { kind: 'range', field: 'year' } } });
  const both = (query) =>
    Promise.all([SWAP, { ...SWAP, 'Rangelight-Filters-Last': 'true' }].map((to) => site.get(query, to)));
  const [usual, reordered] = await both('?f[year]=1910..1919');
  const [before, after, filters] = reordered.text.split('<!--rl-filters-->');
  expect(before + filters + after).toBe(usual.text);
  expect([before, after, filters].map((part) => part.includes('data-rl-facet="type"'))).toEqual([false, false, true]);

  const [refused, asked] = await both('?f[other]=abc');
  expect(asked.text).toBe(refused.text);
});
