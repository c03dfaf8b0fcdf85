import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, submitted, texts } from '../support/catalog.js';

const inYears = (counts) => counts.flatMap((count, index) => Array(count).fill({ year: 1900 + index }));
const siteOf = (records, options) => catalogOf(records, { facets: { year: { kind: 'range', ...options } } });
const percents = ($, selector, name) =>
  $(selector)
    .toArray()
    .map(({ attribs }) => Number.parseFloat(attribs[name]));
const century = siteOf(inYears(Array(100).fill(1)), { numSegments: 10, precision: 'day', enableCustomRange: true });

describe('heights', () => {
  const LOPSIDED = [1, 4, 9, 100, 400];
  const chartOf = async (counts, options) => {
    const { $ } = await siteOf(inYears(counts), options).get('');
    return {
      heights: percents($, '.rl-box', 'height'),
      gridlines: texts($, '.rl-gridline-label').map((label, index) => [
        label,
        percents($, '.rl-gridline', 'y1')[index],
      ]),
      isSaid: [$('.rl-peak').text(), $('[id$=overview-summary]').text()].map((text) => /square.root/i.test(text)),
    };
  };

  it('turn to square roots when many bars would be flat, and say so', async () => {
    expect(await chartOf(LOPSIDED)).toEqual({
      heights: [5, 10, 15, 50, 100],
      gridlines: [
        ['100', 50],
        ['20', 77.64],
      ],
      isSaid: [true, true],
    });
  });

  it('stay linear beside one flat bar', async () => {
    const heights = [3, 25, 50, 100];
    expect(await chartOf([1, 25, 50, 100])).toEqual({ heights, gridlines: [['50', 50]], isSaid: [false, false] });
  });

  it('follow heightScale', async () => {
    expect((await chartOf(LOPSIDED, { heightScale: 'linear' })).heights).toEqual([3, 3, 3, 25, 100]);
    expect((await chartOf([1, 4], { heightScale: 'sqrt' })).heights).toEqual([50, 100]);
  });
});

it('keeps two labels on a narrow axis, before the word for its outliers', async () => {
  const years = [-90_000, ...Array.from({ length: 52 }, (_, n) => -3200 + n * 100)];
  const { $ } = await siteOf(years.map((year) => ({ year }))).get('');
  expect(texts($, '.rl-tick-narrow, .rl-tick-both')).toEqual(['2000 BCE', '0']);
});

describe('a selection', () => {
  it.each([
    ['f[year]=1900..1950', [0.1]],
    ['f[year]=1900..1949', []],
    ['f[year]=1911..1912&f[year]=1915..1919', [0.2, 0.5]],
  ])('of %s shades these shares of a bar: %j', async (query, shares) => {
    const { $ } = await century.get(`?${query}`);
    const [barWidth] = percents($, '.rl-box', 'width');
    const drawn = percents($, '.rl-share', 'width').map((width) => width / barWidth);
    expect(drawn).toEqual(shares.map((share) => expect.closeTo(share, 2)));
    expect($('.rl-box-partial')).toHaveLength(Math.min(1, shares.length));
  });

  it('shades its share of a bar of fractions', async () => {
    const records = Array.from({ length: 100 }, (_, n) => ({ year: n / 10 }));
    const { $ } = await siteOf(records, { valueType: 'number', numSegments: 10 }).get('?f[year]=2..3.25');
    expect(percents($, '.rl-share', 'width')[0] / percents($, '.rl-box', 'width')[0]).toBeCloseTo(0.25);
  });

  it('breaks the detail chart between its ranges, unless they touch', async () => {
    const { $ } = await century.get('?f[year]=1914..1918&f[year]=1939..1945');
    const [before, after] = ['1918', '1939'].map((year) => `[data-rl-chart=detail] [data-value=${year}] .rl-slot`);
    const end = percents($, before, 'x')[0] + percents($, before, 'width')[0];
    const marks = percents($, '.rl-break', 'x');
    expect([marks.length, end < marks[0], marks[0] < percents($, after, 'x')[0]]).toEqual([1, true, true]);
    expect((await century.get('?f[year]=1914..1918&f[year]=1919..1925')).$('.rl-break')).toHaveLength(0);
  });

  it('has a link that removes each of its ranges', async () => {
    const { $ } = await century.get('?f[year]=1914..1918&f[year]=1939..1945');
    expect(hrefs($, '.rl-presets a')).toEqual(['?f[year]=1939..1945', '?f[year]=1914..1918']);
  });

  it('outlasts a mistake in the range that is added to it', async () => {
    const { $ } = await century.get('?f[year]=1914..1918&missing=year');
    const answer = await century.get(submitted($, '[data-rl-adds]', { 'f[year][addTo]': 'soon' }));
    expect([answer.status, answer.$('.rl-range-add[open] [aria-invalid]').val()]).toEqual([400, 'soon']);
    const mended = await century.get(submitted(answer.$, '[data-rl-adds]', { 'f[year][addTo]': '1905' }));
    expect(decodeURIComponent(mended.headers.location)).toBe('/?f[year]=1914..1918&f[year]=..1905&missing=year');
  });
});

describe('the boxes and Custom Dates', () => {
  const send = async ($, typed) => {
    const changes = Object.entries(typed).map(([part, value]) => [`f[year][${part}]`, value]);
    return century.get(submitted($, '#rl-f-year-form', Object.fromEntries(changes)));
  };
  const formOf = async (range) => (await century.get(`?f[year]=${range}`)).$;

  it.each([
    ['', { from: '1950', fromMonth: '3', toYear: '1960' }, '1950-03..1960'],
    ['1950..1960', { from: '1940' }, '1940..1960'],
    ['1950..1960', { toYear: '1970' }, '1950..1970'],
    ['1950..1960', { from: '1940', fromMonth: '6', to: '' }, '1940-06..'],
    ['1950-03-02..1960', { from: '1940' }, '1940..1960'],
    ['1950..1960', { fromYear: '' }, '..1960'],
    ['1950..1960', { from: '1940-06-01', fromYear: '1940', fromMonth: '6' }, '1940-06-01..1960'],
    ['', { from: '1920s' }, '1920..'],
  ])('showing "%s", with %j typed, give %s', async (shown, typed, range) => {
    const { headers } = await send(await formOf(shown), typed);
    expect(decodeURIComponent(headers.location)).toBe(`/?f[year]=${range}`);
  });

  it('name two dates that contradict each other', async () => {
    const { $ } = await send(await formOf(''), { from: '1940', fromYear: '1941' });
    expect(texts($, '.rl-error')).toEqual(['“1940” and “1941” are different dates. Clear one of them.']);
    expect([$('#rl-f-year-from').val(), $('#rl-f-year-fromYear').val()]).toEqual(['1940', '1941']);
  });

  it('let a mistake be mended in the box where it was made', async () => {
    const { $ } = await send(await formOf('1950..1960'), { from: 'soon' });
    expect(decodeURIComponent((await send($, { from: '1940' })).headers.location)).toBe('/?f[year]=1940..1960');
  });

  it('stay apart for an override that has controls of its own', async () => {
    const overrides = { 'RangeFacet.CustomFilter.element': ({ content }) => `<button>Open</button>${content}` };
    const facets = { year: { kind: 'range', enableCustomRange: true } };
    expect(
      (await catalogOf(inYears([1]), { facets, overrides }).get('')).$('#rl-f-year-form + button + form'),
    ).toHaveLength(1);
  });
});

describe('the count of a range', () => {
  const records = [
    { year: 1900, end: 1950, type: 'a' },
    { year: [1910, 1920], type: 'a' },
    { year: 1915, type: 'b' },
    { year: 1915, type: 'a', hidden: true },
  ];
  const site = catalogOf(records, {
    facets: { year: { kind: 'range', endField: 'end' }, type: { kind: 'terms' } },
    fixedFilter: { field: 'hidden', exists: false },
  });

  it('counts a record once, under the other filters and the fixed one', async () => {
    const { body } = await site.get('facets/year/count?f[type][]=a&f[year][from]=1905&f[year][to]=1925');
    expect(body).toEqual({ total: 2, text: '1905 to 1925: 2 results' });
  });

  it('is null for a range that cannot be read', async () => {
    const { status, body } = await site.get('facets/year/count?f[year][from]=soon');
    expect([status, body.total]).toEqual([400, null]);
  });
});

it.each([
  [{ scale: 'log' }, [1, 40], '1 2 5 10 20 50'],
  [{ scale: 'log' }, [1.5, 7], '1 1.5 2 3.5 5 7.5 10'],
  [{ numSegments: 2 }, [0, 1999], '0 200 400 600 800 1000 1200 1400 1600 1800 2000'],
  [{}, [0, 999], undefined],
])('a slider with %j over %j stops from one edge of the chart to the other', async (options, values, stops) => {
  const records = values.map((year) => ({ year }));
  const { $ } = await siteOf(records, { valueType: 'number', ...options }).get('');
  const slider = JSON.parse($('.rl-slider').attr('data-rl-slider'));
  expect([slider.stops?.replace(/;[^|]*/g, '').replaceAll('|', ' '), slider.inset.map(Math.round)]).toEqual([
    stops,
    [0, 0],
  ]);
});
