import { load } from 'cheerio';
import { Eta } from 'eta';
import {
  openSearchRange,
  rangeFacetView,
  readRangeSelection,
  registerViews,
  renderRangeFacet,
  SetupError,
  solrRange,
} from 'rangelight';
import { describe, expect, it } from 'vitest';
import { clock } from './support/data.js';
import { paramsOf, submitted } from './support/site.js';

const COUNTS = { 1951: 3, 1952: 1, 1954: 5 };
const bucketsOf = (bucketOf) => Object.entries(COUNTS).map(([year, count]) => bucketOf(Number(year), count));
const buckets = bucketsOf((key, doc_count) => ({ key, doc_count }));
const facet = { agg: { aggName: 'year' }, url: '/search', aggregations: { year: { buckets } }, clock };
const defaultRanges = [{ label: 'Recent', type: 'years', value: 5 }];
const filledBars = ({ items }) =>
  Object.fromEntries(items.filter(({ count }) => count).map(({ value, count }) => [value, count]));
const hrefOf1951 = (options) =>
  rangeFacetView({ ...facet, ...options }).items.find(({ value }) => value === '1951').href;

describe('readRangeSelection', () => {
  const read = (query, options = {}) => readRangeSelection({ ...facet, url: `/search?${query}`, ...options });

  it.each([
    ['', null, []],
    ['f[year]=1900..1950', '1900..1950', [{ from: 1900, to: 1950, fromDate: '1900-01-01', toDate: '1950-12-31' }]],
    ['f[year][from]=1900&f[year][to]=', '1900..', [{ from: 1900, to: null, fromDate: '1900-01-01', toDate: null }]],
    ['f[year]=..2020-02', '..2020-02', [{ from: null, to: 2020, fromDate: null, toDate: '2020-02-29' }]],
    [
      'f[year]=-500..-100&f[year]=1976',
      '-500..-100',
      [
        { from: -500, to: -100 },
        { from: 1976, to: 1976 },
      ],
    ],
    ['f=year:1900..1950', '1900..1950', [{ from: 1900, to: 1950 }]],
    ['f[year]=last-5-years', '2019-12-31..2024-12-31', [{ fromDate: '2019-12-31', toDate: '2024-12-31' }]],
  ])('reads "%s"', (query, range, ranges) => {
    expect(read(query, { defaultRanges })).toMatchObject({
      filter: range && ['year', range],
      ranges,
      missing: false,
      error: null,
    });
  });

  it('reads "no value", numbers and another separator, and names what it cannot read', () => {
    expect(read('missing=year').missing).toBe(true);
    expect(read('f[year]=5..20', { valueType: 'number' }).ranges).toMatchObject([{ from: 5, to: 20, fromDate: null }]);
    expect(read('f[year]=1900--1950', { rangeSeparator: '--' }).filter).toEqual(['year', '1900--1950']);
    expect(read('f[year]=soon')).toMatchObject({ ranges: [], error: expect.stringContaining('soon') });
  });
});

describe('buckets', () => {
  it.each([
    ['of years', { buckets }],
    ['unsorted', { buckets: buckets.toReversed() }],
    ['keyed', { buckets: Object.fromEntries(bucketsOf((year, doc_count) => [year, { doc_count }])) }],
    ['inside a filter', { doc_count: 9, year: { buckets } }],
    [
      'of dates',
      { buckets: bucketsOf((year, doc_count) => ({ key: Date.UTC(year), key_as_string: `${year}`, doc_count })) },
    ],
    ['from Solr', { buckets: bucketsOf((val, count) => ({ val, count })) }],
  ])('are read %s', (_name, year) => {
    expect(filledBars(rangeFacetView({ ...facet, aggregations: { year } }))).toEqual(COUNTS);
  });

  it.each([undefined, { year: { buckets: [] } }])('%j still gives the form', (aggregations) => {
    const $ = load(renderRangeFacet({ ...facet, aggregations }));
    expect($('[data-rl-facet=year] [name="f[year][from]"]').length).toBeGreaterThan(0);
  });

  it('of days give the detail that precision allows', () => {
    const days = ['2020-02-03', '2020-02-20'].map((day) => ({
      key: Date.parse(day),
      key_as_string: day,
      doc_count: 2,
    }));
    const options = {
      url: '/?f[year]=2020-02',
      precision: 'day',
      timeZone: 'UTC',
      aggregations: { year: { buckets: days } },
    };
    expect(filledBars({ items: rangeFacetView({ ...facet, ...options }).detail })).toEqual({
      '2020-02-03': 2,
      '2020-02-20': 2,
    });
  });

  it('have companions for the undated and for each preset', () => {
    const aggregations = { year: { buckets }, year_missing: { doc_count: 4 }, year_last_5_years: { doc_count: 6 } };
    expect(rangeFacetView({ ...facet, aggregations, defaultRanges })).toMatchObject({
      missing: { count: 4 },
      defaultFilters: { ranges: [{ label: 'Recent', count: 6 }] },
    });
    expect(rangeFacetView({ ...facet, aggregations, missing: false }).missing).toBeFalsy();
  });
});

describe('options', () => {
  it("links and forms keep the host's parameters, drop page, and lead to path", () => {
    const options = { url: new URL('http://example.org/search?q=x&sort=own&page=3'), path: '/find' };
    expect(hrefOf1951(options)).toMatch(/^\/find\?/);
    expect(paramsOf(hrefOf1951(options))).toEqual(['f[year]=1951', 'q=x', 'sort=own']);
    const sent = submitted(load(renderRangeFacet({ ...facet, ...options })), { 'f[year][from]': '1952' });
    expect(sent).toMatch(/^\/find\?/);
    expect(paramsOf(sent)).toEqual(expect.arrayContaining(['f[year][from]=1952', 'f[year][to]=', 'q=x', 'sort=own']));
    expect(paramsOf(sent)).not.toContain('page=3');
  });

  it('urlHandling, param and codec', () => {
    const urlHandling = { urlParamsMapping: { filters: 'map', missing: 'map_missing', page: 'map_page' } };
    const codec = { params: ['y'], read: (params) => params.getAll('y'), write: (values) => [['y', `${values}`]] };
    expect(paramsOf(hrefOf1951({ url: '/?f[year]=1800&map_page=2', urlHandling }))).toEqual([
      'f[year]=1800',
      'map[year]=1951',
    ]);
    expect(paramsOf(hrefOf1951({ param: 'made' }))).toEqual(['made=1951']);
    expect(paramsOf(hrefOf1951({ codec }))).toEqual(['y=1951']);
    expect(rangeFacetView({ ...facet, urlHandling: { keepHistory: false } }).history).toBe('replace');
    expect(rangeFacetView({ ...facet, urlHandling: { enabled: false } }).history).toBe('off');
  });

  it('those of the facet and of its looks', () => {
    const options = {
      ...facet,
      url: '/?f[year]=-500..1952',
      title: { en: 'Year', de: 'Jahr' },
      locale: 'de',
      messages: { de: { apply: 'Los', yearBCE: '{year} vor Null' } },
      idPrefix: 'maps',
      overridableId: 'made',
      overrides: { 'RangeFacet.made': ({ renderDefault }) => `<aside>${renderDefault()}</aside>` },
      enableCustomRange: true,
      customDatesLabel: 'Genau',
      dateRangeToLabel: 'bis zu',
      datePlaceholders: { MM: 'Mo' },
      histogramHeight: 80,
      numSegments: 20,
      assumedBoundaries: [1900, 1999],
      maxlength: 5,
    };
    const $ = load(renderRangeFacet(options));
    for (const text of ['Jahr', 'Los', '500 vor Null', 'Genau', 'bis zu']) expect($('aside').html()).toContain(text);
    expect($('[data-rl-facet=year]').attr('id')).toMatch(/^maps/);
    expect(filledBars(rangeFacetView(options))).toEqual({ '1950..1954': 9 });
    expect(rangeFacetView({ ...facet, collapse: true, segments: false })).toMatchObject({ collapsed: true, items: [] });
  });

  it('a wrong one throws a SetupError that names it', () => {
    const render = () => renderRangeFacet({ ...facet, colour: 'red' });
    expect(render).toThrow(SetupError);
    expect(render).toThrow('colour');
  });
});

it("registerViews lets a host's Eta include the facet and each part", () => {
  const eta = new Eta();
  registerViews(eta);
  const options = { ...facet, title: 'Year', url: '/?f[year]=1951..1952', defaultRanges, enableCustomRange: true };
  const view = rangeFacetView(options);
  const include = (slot, model) => eta.renderString(`<%~ include('@rangelight/${slot}', it.model) %>`, { model });
  expect(include('RangeFacet', view)).toBe(renderRangeFacet(options));
  expect(include('RangeFacet.element', view)).toContain('f[year][from]');
  expect(include('RangeFacet.Histogram.element', view.histogram)).toContain('=1954');
  expect(include('RangeFacet.Slider.element', view.slider)).toContain('1952');
  expect(include('RangeFacet.DefaultFilters.element', view.defaultFilters)).toContain('last-5-years');
  expect(include('RangeFacet.CustomFilter.element', view.customFilter)).toContain('f[year][fromMonth]');
  expect(include('RangeFacet.CustomFilter.element', rangeFacetView(facet).customFilter)).toBe('');
});

// What these find is held on real servers, in own-index.engines.ts.
it('the engine helpers ask for the buckets and their companions, on the field that is named', () => {
  const options = { agg: { aggName: 'year' }, url: '/?f[year]=1900..1950', field: 'made', defaultRanges };
  const names = expect.arrayContaining(['year', 'year_missing', 'year_last_5_years']);
  const { filter, aggs } = openSearchRange(options);
  const { fq, facet: counts } = solrRange(options);
  expect([Object.keys(aggs), Object.keys(counts)]).toEqual([names, names]);
  expect(JSON.stringify(filter)).toContain('"made"');
  expect(fq).toContain('made');
});
