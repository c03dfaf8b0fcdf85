// What React-SearchKit, Blacklight's range plugin and Richie document, as their users would bring it.
import { describe, expect, it } from 'vitest';
import { createCatalog, embeddedBackend, renderRangeFacet, solrBackend } from '../../server/index.js';
import { catalogOf, submitted, texts } from '../support/catalog.js';

const records = [-450, 1901, 1905, '2020-10-05', '2025-03-01'].map((year) => ({ year }));
const siteWith = (options, settings) =>
  catalogOf(records, { facets: { year: { kind: 'range', ...options } }, ...settings });

/** The views that a slot is given for one page. */
async function viewsOf(slot, options, url = '', settings = {}) {
  const views = [];
  const watch = (view) => {
    views.push(view);
    return view.renderDefault();
  };
  await siteWith(options, { ...settings, overrides: { [slot]: watch } }).get(url);
  return views;
}

it("takes React-SearchKit's whole urlParamsMapping", async () => {
  const urlParamsMapping = { queryString: 'qs', sortBy: 'by', sortOrder: 'way', page: 'p', hiddenParams: 'hp' };
  const sorts = { year: { field: 'year' } };
  const site = siteWith({}, { url: { urlParamsMapping }, sorts });
  expect(await site.ids('qs=record+3')).toEqual(['r3']);
  expect(await site.ids('by=year&way=desc')).toEqual(['r4', 'r3', 'r2', 'r1', 'r0']);
  expect(() => siteWith({}, { url: { urlParamsMapping: { query: 'a', queryString: 'b' } } })).toThrow('either');
});

describe('rangeSeparator', () => {
  it.each(['_', ':', '~', '/', '...', '–', ' to '])('may be "%s"', async (rangeSeparator) => {
    const site = siteWith({ rangeSeparator });
    const total = (value) => site.total(`f=year:${encodeURIComponent(value.replace('|', rangeSeparator))}`);
    const values = ['-500|1901', '1905|', '|-1', '2020-10-05|2025-03', '1901..1905', 'October 2020', '10/13/2020'];
    expect(await Promise.all(values.map(total))).toEqual([2, 3, 1, 2, 2, 1, 0]);
    for (const { href, count } of (await site.json()).facets.year.items) expect(await site.total(href)).toBe(count);
  });

  it.each(['', ' ', '-', '.', '0'])('may not be "%s"', (rangeSeparator) => {
    expect(() => siteWith({ rangeSeparator })).toThrow('cannot be part of a date');
  });
});

describe('an override', () => {
  it.each([null, false])('that returns %s draws nothing', async (nothing) => {
    const { status, $ } = await siteWith({}, { overrides: { 'RangeFacet.Slider.element': () => nothing } }).get('');
    expect([status, $('.rl-slider').length, texts($, '.rl-plot')[0].includes(nothing)]).toEqual([200, 0, false]);
  });

  it("has React-SearchKit's props", async () => {
    const first = async (slot) => (await viewsOf(slot, { enableCustomRange: true }))[0];
    expect((await first('RangeFacet.element')).containerCmp).toContain('<svg');
    expect((await first('RangeFacet.CustomFilter.element')).children).toContain('f[year][fromYear]');
    expect((await first('RangeFacet.DateInputs.Layout')).children).toContain('<input');
    const tips = await viewsOf('RangeFacet.Histogram.Tooltip.element', { assumedBoundaries: [1901, 1902] });
    expect(tips.slice(1, 3).map(({ tooltip }) => tooltip)).toMatchObject([
      { year: 1901, count: 1, x: 37.5, y: 0 },
      { year: 1902, count: 0, x: 62.5, y: 100 },
    ]);
  });
});

describe('the boxes', () => {
  const options = { precision: 'month', enableCustomRange: true, datePlaceholders: { YYYY: 'Jahr' } };

  it('stop at months with that precision, unless a day is selected', async () => {
    const formats = async (url) =>
      (await viewsOf('RangeFacet.DateInputs.Layout', options, url)).map((one) => one.format);
    expect((await formats('')).sort()).toEqual(['YYYY', 'YYYY-MM']);
    expect((await formats('?f[year]=2020-10-05..')).sort()).toEqual(['YYYY', 'YYYY-MM-DD']);

    const site = siteWith(options);
    const { $ } = await site.get('');
    const sent = submitted($, '#rl-f-year-form', { 'f[year][fromYear]': '2020', 'f[year][fromMonth]': '10' });
    expect([$('.rl-custom .rl-input').length, (await site.get(sent)).headers.location]).toEqual([
      4,
      '/?f[year]=2020-10..',
    ]);
  });

  it('all take the placeholder for a year', async () => {
    expect((await siteWith(options).get('')).$('[placeholder=Jahr]')).toHaveLength(4);
  });
});

it('shows a preset as selected when the URL has its dates, and its link clears them', async () => {
  const options = { defaultRanges: [{ label: 'Recent', type: 'years', value: 5 }] };
  const on = async (day) => {
    const url = '?f=year:2021-12-21..2026-12-21';
    return (await viewsOf('RangeFacet', options, url, { clock: () => new Date(day) }))[0];
  };
  expect(await on('2026-12-21')).toMatchObject({
    activeMode: 'default',
    defaultFilters: { activeLabel: 'Recent', ranges: [{ selected: true, href: '?' }] },
  });
  expect(await on('2026-12-22')).toMatchObject({ activeMode: 'custom', defaultFilters: { activeLabel: null } });
});

it.each([
  [{ segments: false }, [0.05, 0.05]],
  // Seven slots: the earlier bar, then six from 1000 to 2199, of 200 years each.
  [{ numSegments: 6 }, [21.46, 12.25]],
])('gives the slider the assumed boundaries, with %j', async (options, inset) => {
  const [slider] = await viewsOf('RangeFacet.Slider.element', { assumedBoundaries: [1100, 2028], ...options });
  expect(slider).toMatchObject({ min: 1100, max: 2028, value: [1100, 2028], inset });
});

describe('an unknown option', () => {
  const catalog = (options) => () => createCatalog({ backend: embeddedBackend({ records }), facets: {}, ...options });
  const facet = (kind, options) => catalog({ facets: { a: { kind, ...options } } });
  const partial = (options) => () => renderRangeFacet({ agg: { aggName: 'a' }, url: '?', ...options });

  it.each([
    ['title', facet('range', { label: 'A' })],
    ['title', facet('terms', { label: 'A' })],
    ['title', facet('terms', { human_name: 'A' })],
    ['numSegments', facet('range', { num_segments: 5 })],
    ['maxlength', facet('range', { maxLength: 5 })],
    ['minCount', facet('terms', { min_doc_count: 5 })],
    ['single', facet('terms', { isDrilldown: true })],
    ['label', facet('choices', { choices: { b: { title: 'B', where: { field: 'a', eq: 1 } } } })],
    ['exists', catalog({ fixedFilter: { not: { field: 'a', exist: true } } })],
    ['title', catalog({ tilte: 'A' })],
    ['onError', catalog({ onerror() {} })],
    ['pageSizes', catalog({ per_page: [10] })],
    ['sortBy', catalog({ url: { urlParamsMapping: { sort_by: 's' } } })],
    ['apply', catalog({ messages: { en: { aply: 'Go' } } })],
    ['aggregations', partial({ aggregation: {} })],
    ['urlHandling', partial({ urlHandlerApi: {} })],
    ['onWarning', () => embeddedBackend({ records, onwarning() {} })],
    ['apiKey', () => solrBackend({ url: 'http://localhost/solr/a', api_key: 'k' })],
  ])('is offered %s (%#)', (name, start) => {
    expect(start).toThrow(`Did you mean "${name}"?`);
  });

  it('is offered nothing when no name is near', () => {
    expect(facet('range', { limit: 5 })).toThrow(/^Unknown option "facets.a.limit"\.$/);
  });
});
