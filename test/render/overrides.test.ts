import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { SLOT_NAMES } from '../../server/render/slots.js';
import { catalogOf, texts } from '../support/catalog.js';

const records = [
  { year: 1900, other: 5, type: 'a' },
  { year: 1903, other: 9, type: 'b' },
];
const facets = {
  year: {
    kind: 'range',
    title: 'Year',
    enableCustomRange: true,
    defaultRanges: [{ label: 'Recent', type: 'years', value: 200 }],
  },
  other: { kind: 'range', overridableId: 'second' },
  type: { kind: 'terms' },
};
const folder = mkdtempSync(join(tmpdir(), 'rangelight-templates-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('overrides', () => {
  it('can wrap the default of every slot, and see its view model', async () => {
    const views = {};
    const wrap = (slot) => (view) => {
      if (view.format !== 'YYYY-MM-DD') views[slot] ??= view;
      return `${view.renderDefault()}<!--${slot}-->`;
    };
    const origin = 'https://example.org';
    const site = catalogOf(records, {
      facets,
      origin,
      overrides: Object.fromEntries(SLOT_NAMES.map((slot) => [slot, wrap(slot)])),
    });
    const plain = catalogOf(records, { facets, origin });
    const pages = async ({ get }) =>
      (await get('?f[year]=last-200-years&per_page=1')).text + (await get('records/r0')).text;
    const html = await pages(site);

    expect(SLOT_NAMES.filter((slot) => !html.includes(`<!--${slot}-->`))).toEqual([]);
    expect(html.replace(/<!--.*?-->/g, '')).toBe(await pages(plain));
    expect(views).toMatchObject({
      'RangeFacet.element': {
        title: 'Year',
        content: expect.stringContaining('<svg'),
        hasActiveFilter: true,
        clearUrl: '?per_page=1',
        activeMode: 'default',
      },
      'RangeFacet.Histogram.element': {
        data: { 0: { year: 1900, count: 1, href: '?f[year]=1900&per_page=1' } },
        range: [1826, 2026],
      },
      'RangeFacet.Histogram.Tooltip.element': { year: 1900, count: 1 },
      'RangeFacet.Slider.element': { min: 1900, max: 1903, value: [1900, 1903] },
      'RangeFacet.DefaultFilters.element': {
        ranges: [{ label: 'Recent', count: 2, selected: true, href: '?per_page=1' }],
        activeLabel: 'Recent',
      },
      'RangeFacet.CustomFilter.element': {
        checked: false,
        expanded: false,
        dateError: null,
        activeFilter: 'last-200-years',
      },
      'RangeFacet.DateInputs.Layout': {
        format: 'YYYY',
        values: { from: '1826-08-31', to: '2026-08-31' },
        disabled: false,
      },
    });
  });

  it('apply by id first, and by function before file, each wrapping the next', async () => {
    writeFileSync(join(folder, '_mark.eta'), 'file');
    writeFileSync(
      join(folder, 'RangeFacet.element.eta'),
      "<%~ it.renderDefault({ title: it.title + ' ' + include('./_mark') }) %>",
    );
    writeFileSync(
      join(folder, 'RangeFacet.element.second.eta'),
      "<%~ it.renderDefault({ title: it.title + ' own-file' }) %>",
    );
    writeFileSync(
      join(folder, 'Facet.Values.element.type.eta'),
      '<p class="mine"><%= it.items.map((item) => item.label).join("<") %></p>',
    );
    const adding = (word) => (view) => view.renderDefault({ title: `${view.title} ${word}` });
    const overrides = {
      'RangeFacet.element': adding('function'),
      'RangeFacet.element.second': adding('own-function'),
      'RangeFacet.Histogram.Tooltip.element.second': ({ year }) => `<i class="mine">${year}</i>`,
    };
    const { $ } = await catalogOf(records, { facets, templates: folder, overrides }).get('');
    expect(texts($, 'summary h2')).toEqual(['Year function file', 'Other own-function own-file function file', 'Type']);
    expect(texts($, '.mine')).toEqual(['5', '6', '7', '8', '9', 'a<b']);
  });

  it('that fail are reported by name, and the reader sees no stack', async () => {
    const site = catalogOf(records, { facets, overrides: { Result: async () => '' } });
    const { status, text } = await site.get('');
    expect([status, /\bat .*:\d+/.test(text)]).toEqual([500, false]);
    expect(site.errors[0].message).toContain('"Result" must return its HTML as a string');
  });
});
