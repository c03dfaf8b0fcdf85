import { load } from 'cheerio';
import { Eta } from 'eta';
import { describe, expect, it } from 'vitest';
import {
  openSearchRange,
  rangeFacetView,
  readRangeSelection,
  registerViews,
  renderRangeFacet,
  solrRange,
} from '../../server/index.js';
import { submitted, TODAY } from '../support/catalog.js';

const buckets = [
  { key: 1903, doc_count: 2 },
  { key: 1900, doc_count: 5 },
];
const base = {
  title: 'Year',
  agg: { aggName: 'years' },
  url: '/search',
  aggregations: { years: { buckets } },
  clock: () => TODAY,
};
const render = (options) => load(renderRangeFacet({ ...base, ...options }));
const counts = (chart) => chart?.data.map(({ value, count }) => `${value}:${count}`).join(' ');
const viewOf = (list, options) => rangeFacetView({ ...base, aggregations: { years: { buckets: list } }, ...options });

describe('buckets', () => {
  it.each([
    ['unsorted numbers', buckets],
    [
      'texts',
      [
        { key: '1900', doc_count: 5 },
        { key: '1903', doc_count: 2 },
      ],
    ],
    ['keyed', { '1900.0': { key: 1900, doc_count: 5 }, '1903.0': { key: 1903, doc_count: 2 } }],
    ['keyed, with no keys inside', { 1900: { doc_count: 5 }, 1903: { doc_count: 2 } }],
    [
      'years beside milliseconds',
      [1900, 1903].map((year, index) => ({
        key: Date.UTC(year, 0),
        key_as_string: `${year}`,
        doc_count: [5, 2][index],
      })),
    ],
    [
      'milliseconds alone',
      [
        { key: Date.UTC(1900, 0), doc_count: 5 },
        { key: Date.UTC(1903, 0), doc_count: 2 },
      ],
    ],
    [
      'dates in a zone east of UTC',
      [1900, 1903].map((year, index) => ({
        key: Date.UTC(year, 0) - 3.6e6,
        key_as_string: `${year}-01-01T00:00:00.000+01:00`,
        doc_count: [5, 2][index],
      })),
    ],
    [
      'months in a format of their own',
      [
        [1900, 1, 4],
        [1900, 2, 1],
        [1903, 1, 2],
      ].map(([year, month, count]) => ({
        key: Date.UTC(year, month),
        key_as_string: `${year}0${month + 1}`,
        doc_count: count,
      })),
    ],
    [
      "Solr's",
      [
        { val: 1900, count: 5 },
        { val: '1903-06-01T10:00:00Z', count: 2 },
      ],
    ],
    [
      'among empty and senseless ones',
      [...buckets, { key: 1800, doc_count: 0 }, { key: 'n.d.', doc_count: 9 }, null, { doc_count: 1 }],
    ],
  ])('reads %s', (_, list) => {
    expect(counts(viewOf(list).histogram)).toBe('1900:5 1901:0 1902:0 1903:2');
  });

  it('reads the bucket of 1970, whose key is 0', () => {
    expect(counts(viewOf([{ key: 0, key_as_string: '1970', doc_count: 3 }]).histogram)).toBe('1970:3');
  });

  it.each([undefined, {}, { years: { buckets: [] } }])(
    'keeps the range editable and removable with %j',
    (aggregations) => {
      const $ = render({ aggregations, url: '/search?f[years]=1990..' });
      expect([$('.rl-bar').length, $('[name="f[years][from]"]').val(), $('.rl-clear').attr('href')]).toEqual([
        0,
        '1990',
        '?',
      ]);
    },
  );

  it('divides a year into months when the buckets are that fine', () => {
    const months = [
      { key_as_string: '2020-02-01', doc_count: 4 },
      { key_as_string: '2020-03-01', doc_count: 1 },
    ];
    const detail = (url) => counts(viewOf(months, { precision: 'month', url }).detailHistogram);
    expect(detail('?f[years]=2020-01..2020-03')).toBe('2020-01:0 2020-02:4 2020-03:1');
    // Half of February's bucket is no count that we know.
    expect(detail('?f[years]=2020-02-15..2020-03')).toBeUndefined();
  });

  it('does not take buckets of years for January, or of months for their first day', () => {
    const detail = (keys, url) =>
      viewOf(
        keys.map((key) => ({ key_as_string: key, doc_count: 4 })),
        { precision: 'day', url },
      ).detailHistogram;
    expect(detail(['2023-01-01', '2024-01-01'], '?f[years]=2024')).toBeUndefined();
    expect(detail(['2024-01-01', '2024-02-01'], '?f[years]=2024-02')).toBeUndefined();
    expect(counts(detail(['2024-02-01', '2024-02-02'], '?f[years]=2024-02'))).toMatch(/^2024-02-01:4 2024-02-02:4 /);
  });

  it.each(['years', 'inner'])('finds them inside a filter aggregation, under "%s"', (name) => {
    const aggregations = { years: { doc_count: 7, [name]: { buckets } } };
    expect(counts(rangeFacetView({ ...base, aggregations }).histogram)).toBe('1900:5 1901:0 1902:0 1903:2');
  });

  it("gives a preset's count only when it is known", () => {
    const options = { defaultRanges: [{ type: 'years', value: 1 }] };
    const countOf = (view) => view.defaultFilters.ranges[0].count;
    const dates = [{ key: Date.UTC(2025, 0), key_as_string: '2025', doc_count: 7 }];
    expect(
      countOf(
        viewOf(
          [
            { key: 2025, doc_count: 7 },
            { key: 2024, doc_count: 1 },
          ],
          options,
        ),
      ),
    ).toBe(7);
    expect(countOf(viewOf(dates, options))).toBeNull();
    const aggregations = {
      years: { buckets: dates },
      years_last_1_years: { doc_count: 3 },
      years_missing: { doc_count: 2 },
    };
    const view = rangeFacetView({ ...base, ...options, aggregations });
    expect([countOf(view), view.missing.count]).toEqual([3, 2]);
  });
});

describe("on a host's page", () => {
  const url = '/search?query=a%26b&f[type][]=x&f=lang:fr&s=big&sort=odd&page=4&f[years]=1903';

  it("keeps the host's parameters as they are, and drops the page", () => {
    expect(render({ url })('.rl-bar').attr('href')).toBe(
      '?f[years]=1900&query=a%26b&f[type][]=x&f=lang%3Afr&s=big&sort=odd',
    );
  });

  it('reads its own form with no redirect, however often it is sent', () => {
    const send = (from, value) => submitted(render({ url: from }), 'form:first', { 'f[years][from]': value });
    const twice = send(send(url, '1850'), '1901');
    expect(readRangeSelection({ ...base, url: twice }).filter).toEqual(['years', '1901..1903']);
    expect(new URLSearchParams(twice).getAll('f[years][from]')).toEqual(['1901']);
    expect(new URLSearchParams(twice).get('query')).toBe('a&b');
  });

  it('links to another path when asked, and never to another origin', () => {
    const $ = render({ path: '/find', url: '//evil.example/x?q=1' });
    expect([$('.rl-bar').attr('href'), $('form').attr('action')]).toEqual(['/find?f[years]=1900&q=1', '/find']);
    expect(() => render({ path: '//evil.example' })).toThrow('Option "path"');
  });

  it('shares a page with other facets and catalogues, with no id twice', () => {
    const options = { enableCustomRange: true, url: '?f[years]=1900..1903&f[a.b]=1900' };
    const html = [{}, { agg: { aggName: 'a.b' } }, { agg: { aggName: 'a-b' } }, { idPrefix: 'other' }].map((own) =>
      renderRangeFacet({ ...base, ...options, ...own }),
    );
    const $ = load(html.join(''));
    const ids = $('[id]')
      .toArray()
      .map(({ attribs }) => attribs.id);
    expect(ids.length).toBeGreaterThan(60);
    expect(new Set(ids).size).toBe(ids.length);
  });

  it("passes the host's other filters through its custom handler", () => {
    const customHandler = {
      get: (query) => ({
        page: 3,
        filters: Object.fromEntries([...new URLSearchParams(query)].map(([key, value]) => [key, [value]])),
      }),
      set: ({ filters, page }) => new URLSearchParams({ ...filters, page }).toString(),
    };
    expect(render({ url: '?colour=red&years=1903', urlHandling: { customHandler } })('.rl-bar').attr('href')).toBe(
      '?colour=red&years=1900&page=1',
    );
  });

  it.each([
    [{ titel: 'x' }, 'Unknown option "titel"'],
    [{ url: undefined }, 'Option "url"'],
    [{ agg: undefined }, 'Option "agg"'],
    [{ endField: 'end' }, 'Option "endField": buckets cannot give right counts'],
  ])('refuses %j', (options, message) => {
    expect(() => render(options)).toThrow(message);
  });

  it("is included by the host's own Eta, whatever its settings", () => {
    const eta = new Eta({ varName: 'page', autoEscape: false });
    registerViews(eta);
    const year = rangeFacetView({ ...base, title: '<b>' });
    const $ = load(
      eta.renderString(
        "<%~ include('@rangelight/RangeFacet', page.year) %><aside><%~ include('@rangelight/RangeFacet.Histogram.element', page.year.histogram) %></aside>",
        { year },
      ),
    );
    expect([$('h2').text(), $('.rl-range .rl-bar').length, $('aside .rl-bar').length]).toEqual(['<b>', 4, 4]);
  });

  it("gives each included part whole, with none of the host's data, and nothing for an absent part", async () => {
    const eta = new Eta();
    registerViews(eta);
    const year = rangeFacetView({ ...base, enableCustomRange: true });
    const data = { year, content: 'HOST', error: 'HOST', heading: 'HOST' };
    const included = (slot, part) => eta.renderString(`<%~ include('@rangelight/${slot}', it.year${part}) %>`, data);
    const parts = [included('RangeFacet.element', ''), included('RangeFacet.CustomFilter.element', '.customFilter')];
    expect(parts.map((html) => [load(html)('form').length, /HOST|undefined/.test(html)])).toEqual([
      [1, false],
      [1, false],
    ]);
    expect(included('RangeFacet.DefaultFilters.element', '.defaultFilters')).toBe('');
    expect(() => included('RangeFacet', '.slider')).toThrow('takes what rangeFacetView() returns');
    expect(await eta.renderStringAsync("<%~ await includeAsync('@rangelight/RangeFacet', it.year) %>", data)).toBe(
      included('RangeFacet', ''),
    );
  });
});

describe('the selection', () => {
  const read = (url, options) => readRangeSelection({ ...base, url, ...options });

  it("is React-SearchKit's pair, and typed bounds", () => {
    expect(read('?f=years:1976')).toEqual({
      filter: ['years', '1976..1976'],
      ranges: [{ from: 1976, to: 1976, fromDate: '1976-01-01', toDate: '1976-12-31' }],
      missing: false,
      error: null,
    });
    expect(read('?f[years]=-500--', { rangeSeparator: '--' }).filter).toEqual(['years', '-500--']);
    expect(read('?f[years]=last-6-months').filter).toEqual(['years', '2026-02-28..2026-08-31']);
    expect(read('?missing=years')).toMatchObject({ filter: null, ranges: [], missing: true });
    expect(read('?f[years]=abc')).toMatchObject({
      filter: null,
      error: expect.stringContaining('“abc” is not a date'),
    });
  });

  it('becomes an OpenSearch filter', () => {
    const filter = (url, options) => openSearchRange({ ...base, field: 'year', url, ...options }).filter;
    expect(filter('?')).toEqual({ match_all: {} });
    expect(filter('?f[years]=-500..')).toEqual({ range: { year: { gte: -500 } } });
    expect(filter('?f[years]=2020-07', { fieldType: 'date', timeZone: 'Europe/London' }).range.year).toMatchObject({
      gte: Date.parse('2020-06-30T23:00Z'),
      lte: Date.parse('2020-07-31T23:00Z') - 1,
    });
  });

  it('becomes a Solr fq', () => {
    const fq = (url, options) => solrRange({ ...base, field: 'year', url, ...options }).fq.replace(/^\{.*?\}/, '');
    expect(fq('?f[years]=..1950&missing=years')).toBe('year:[* TO 1950] OR (*:* -year:[* TO *])');
    expect(fq('?f[years]=-500', { fieldType: 'date' })).toBe(
      'year:[-0500-01-01T00:00:00.000Z TO -0500-12-31T23:59:59.999Z]',
    );
    expect(fq('?f[years]=1]+OR+secret:[*')).toBe('*:*');
  });
});
