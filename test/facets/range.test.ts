import { describe, expect, it } from 'vitest';
import { catalogOf, submitted, texts } from '../support/catalog.js';

const dates = [
  '1066',
  '1492-10-12',
  '1815-06-18',
  '1969-07-20',
  '1969-07-21',
  '2021-08-30',
  '2026-02-27',
  '2026-02-28',
  null,
];
const defaultRanges = [
  { label: 'Last 6 months', type: 'months', value: 6 },
  { type: 'years', value: 5 },
];
const siteWith = (options = {}, more = {}) =>
  catalogOf(
    dates.map((date) => ({ date })),
    {
      facets: { date: { kind: 'range', precision: 'day', enableCustomRange: true, defaultRanges, ...options } },
      ...more,
    },
  );
const site = siteWith();
const facet = async (query, on = site) => (await on.json(query)).facets.date;
const ends = (items) => [items.length, items[0]?.value, items.at(-1)?.value];

describe('the detail chart', () => {
  it.each([
    ['1000..1999', 10, '1000..1099', '1900..1999'],
    ['1900..1999', 10, '1900..1909', '1990..1999'],
    ['1895..1972', 9, '1895..1899', '1970..1972'],
    ['1960..1969', 10, '1960', '1969'],
    ['1969', 12, '1969-01', '1969-12'],
    ['1969-07', 31, '1969-07-01', '1969-07-31'],
    ['1969-03-15..1969-07', 5, '1969-03-15..1969-03-31', '1969-07'],
    ['2020..', 7, '2020', '2026'],
    ['2026..', 12, '2026-01', '2026-12'],
    ['1969-07-20', 0, undefined, undefined],
  ])('divides %s into %i bars, from %s to %s', async (range, ...expected) => {
    expect(ends((await facet(`f[date]=${range}`)).detail)).toEqual(expected);
  });

  it("stops at the facet's precision", async () => {
    const depth = async (precision, range) => (await facet(`f[date]=${range}`, siteWith({ precision }))).detail.length;
    expect([await depth('year', '1969'), await depth('month', '1969'), await depth('month', '1969-07')]).toEqual([
      0, 12, 0,
    ]);
  });

  it('divides each range of a union', async () => {
    expect((await facet('f[date]=1968..1969&f[date]=1814..1815')).detail.map(({ value }) => value)).toEqual([
      '1814',
      '1815',
      '1968',
      '1969',
    ]);
  });

  it('leads back out, step by step', async () => {
    const steps = [];
    for (let href = '?f[date]=1969-07-20'; href; href = (await site.get(href)).$('#rl-f-date-out').attr('href'))
      steps.push(href.split('=')[1]);
    expect(steps).toEqual(['1969-07-20', '1969-07', '1969', '1960..1969', '1900..1999']);
  });
});

describe('presets', () => {
  it('count from the clock, clamp the month, and toggle off', async () => {
    expect((await facet('f[date]=1900..')).presets).toEqual([
      { value: 'last-6-months', label: 'Last 6 months', count: 1, selected: false, href: '?f[date]=last-6-months' },
      { value: 'last-5-years', label: 'Last 5 years', count: 2, selected: false, href: '?f[date]=last-5-years' },
    ]);
    expect((await facet('f[date]=last-6-months')).presets[0]).toMatchObject({ selected: true, href: '?' });
  });

  it('stay relative as the days pass', async () => {
    let now = new Date('2026-08-27');
    const moving = siteWith({}, { clock: () => now });
    expect(await moving.total('f[date]=last-6-months')).toBe(2);
    now = new Date('2026-09-01');
    expect(await moving.total('f[date]=last-6-months')).toBe(0);
  });
});

describe('the forms', () => {
  const send = async (query, form, changes) =>
    (await site.get(submitted((await site.get(`?${query}`)).$, form, changes))).headers.location;
  const selections = [
    '',
    'f[date]=1969',
    'f[date]=..-500',
    'f[date]=0012-05..1969-07-20',
    'f[date]=last-5-years',
    'f[date]=1066&f[date]=1900..',
    'missing=date',
    'f[date]=1969&missing=date',
  ];

  it.each(selections)('change nothing when sent untouched from "%s"', async (query) => {
    const written = query ? `/?${query}` : '/';
    expect(await send(query, '#rl-f-date-form')).toBe(written);
  });

  it.each(selections)('replace "%s" with what is typed', async (query) => {
    expect(await send(query, '#rl-f-date-form', { 'f[date][from]': '1920s', 'f[date][to]': 'march 2020' })).toBe(
      '/?f[date]=1920..2020-03',
    );
  });

  it('clear a preset when its dates are wiped', async () => {
    expect(await send('f[date]=last-5-years', '#rl-f-date-form', { 'f[date][from]': '', 'f[date][to]': '' })).toBe('/');
  });

  it.each([
    [{ fromYear: '2020', fromDay: '3' }, 'fromMonth', 'A day needs a month'],
    [{ toMonth: '3' }, 'toYear', 'a month needs a year'],
    [{ toYear: '2001', toMonth: '13' }, 'toMonth', 'not in the calendar'],
    [{ toYear: '2001', toMonth: '1', toDay: 'x' }, 'toDay', 'not in the calendar'],
    [{ fromYear: 'soon' }, 'fromYear', '“soon” is not a date'],
  ])('point at the wrong box in %j', async (parts, wrong, message) => {
    const { status, $ } = await site.get(
      `?${Object.entries(parts)
        .map(([part, value]) => `f[date][${part}]=${value}`)
        .join('&')}`,
    );
    expect([status, $('[aria-invalid]').attr('name'), $('.rl-custom[open] .rl-error').text()]).toEqual([
      400,
      `f[date][${wrong}]`,
      expect.stringContaining(message),
    ]);
  });
});

describe('options', () => {
  it('set the words, the height and the length of the boxes', async () => {
    const options = {
      title: 'When',
      customDatesLabel: 'Pick',
      dateRangeToLabel: '→',
      datePlaceholders: { MM: 'Mo' },
      histogramHeight: 77,
      maxlength: 5,
    };
    const { $ } = await siteWith(options).get('');
    const placeholders = $('.rl-custom fieldset')
      .first()
      .find('input')
      .toArray()
      .map(({ attribs }) => attribs.placeholder);
    expect([texts($, 'summary').slice(0, 2), texts($, '.rl-dates > span'), placeholders]).toEqual([
      ['When', 'Pick'],
      ['→'],
      ['YYYY', 'Mo', 'DD'],
    ]);
    expect([$('.rl-bars').attr('height'), $('[name="f[date][to]"]').attr('maxlength')]).toEqual(['77', '5']);
  });

  it('assumedBoundaries fix the axis, and never filter', async () => {
    const bounded = siteWith({ assumedBoundaries: [1800, 1999], numSegments: 4 });
    expect((await facet('', bounded)).items.map(({ value, count }) => `${value}:${count}`)).toEqual([
      '..1799:2',
      '1800..1849:1',
      '1850..1899:0',
      '1900..1949:0',
      '1950..1999:2',
      '2000..:3',
    ]);
    expect([await bounded.total(''), await bounded.total('f[date]=1066')]).toEqual([9, 1]);
  });

  it('segments: false draws no chart and counts none', async () => {
    const plain = siteWith({ segments: false });
    const { $ } = await plain.get('?f[date]=1969');
    expect([$('svg').length, texts($, '.rl-total'), plain.queries[0].counts.map(({ type }) => type)]).toEqual([
      0,
      ['2 results'],
      ['intervals', 'filters'],
    ]);
  });

  it('rangeSeparator is in every link, with negative years', async () => {
    const old = catalogOf([{ date: -450 }, { date: -120 }], {
      facets: { date: { kind: 'range', rangeSeparator: '--' } },
    });
    const [bar] = (await facet('', old)).items;
    expect([bar.href, bar.label, await old.total(bar.href)]).toEqual(['?f[date]=-450---441', '450 BCE to 441 BCE', 1]);
  });
});

describe('a field of numbers', () => {
  const prices = catalogOf(
    [-40, 9.99, 1200, 5_000_000].map((price) => ({ price })),
    { facets: { price: { kind: 'range', valueType: 'number' } } },
  );

  it.each([
    ['-50..-1', 1, 'Price -50 to -1'],
    ['..9', 1, 'Price 9 or less'],
    ['1,000..', 2, 'Price 1,000 or more'],
    ['5000000', 1, 'Price 5,000,000'],
  ])('takes %s', async (range, total, chip) => {
    expect([
      await prices.total(`f[price]=${range}`),
      texts((await prices.get(`?f[price]=${range}`)).$, '.rl-chip'),
    ]).toEqual([total, [chip]]);
  });

  it.each(['1.2.3', '2020-05', 'last-5-years', '1...5', '12 kg'])('refuses %s', async (text) => {
    expect((await prices.json(`f[price]=${text}`)).notices).toEqual([
      expect.stringMatching(/^Price: “.+” is not a number\.$/),
    ]);
  });
});

it('lists the same counts as text, and names each bar', async () => {
  const { $ } = await site.get('?f[date]=1969-07');
  expect(texts($, '.rl-range-list ul:first-of-type a')).toEqual(['July 20, 1969 1', 'July 21, 1969 1']);
  expect($('.rl-chart-detail .rl-bar').eq(19).attr('aria-label')).toBe('July 20, 1969: 1 result');
  expect(texts($, '.rl-chart-detail text')).toEqual(expect.arrayContaining(['Jul 1', 'Jul 15']));
  expect((await facet('f[date]=1969')).missing).toEqual({
    value: '',
    label: 'Undated',
    count: 1,
    selected: false,
    href: '?missing=date',
  });
});
