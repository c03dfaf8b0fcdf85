// Faults that people report in other date facets. Those that need a browser are in test/browser.
import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, submitted, texts } from '../support/catalog.js';

const yearSite = (years, options = {}, setup = {}) =>
  catalogOf(
    years.map((year) => (year?.constructor === Object ? year : { year })),
    {
      facets: {
        year: { kind: 'range', title: 'Year', enableCustomRange: true, ...options },
        type: { kind: 'terms', combine: 'or', limit: -1 },
      },
    },
    setup,
  );
const span = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const boxes = ($) => ['from', 'to'].map((side) => $(`[name="f[year][${side}]"]`).val());
const bars = async (site, query) => (await site.json(query)).facets.year.items;

describe('the range in a URL', () => {
  const site = yearSite([1900, 1925, 1950, 1976, 1990, null]);

  it('submitting the form changes only the range, and returns to page 1', async () => {
    const { $ } = await site.get('?q=record&f[type][]=Book&sort=title&page=3&host=1');
    const { status, headers } = await site.get(
      submitted($, '#rl-f-year-form', { 'f[year][from]': '1900', 'f[year][to]': '1950' }),
    );
    expect([status, headers.location]).toEqual([303, '/?q=record&f[year]=1900..1950&f[type][]=Book&sort=title&host=1']);
  });

  it('reads and shows reversed ends in order', async () => {
    const { $ } = await site.get('?f[year]=1950..1900');
    expect([texts($, '.rl-chip'), boxes($), texts($, '.rl-total')]).toEqual([
      ['Year 1900 to 1950'],
      ['1900', '1950'],
      ['3 results'],
    ]);
  });

  it('takes two open ends as no filter', async () => {
    const { $ } = await site.get('?f[year]=..');
    expect([texts($, '.rl-chip'), texts($, '.rl-total')]).toEqual([[], ['6 results']]);
    expect((await site.get('?f[year][from]=&f[year][to]=')).headers.location).toBe('/');
  });

  it.each([
    ['f=x', 200],
    ['f[nope]=1', 200],
    ['f[__proto__][x]=1', 200],
    ['f[constructor]=1&missing=toString', 200],
    ['page=-1', 200],
    ['f[year][a]=1', 400, 'does not know: “a”'],
    ['f[year]=abc..', 400, '“abc” is not a date'],
  ])('answers %s with %i and every record', async (query, status, cause) => {
    const page = await site.get(`?${query}`);
    expect([page.status, texts(page.$, '.rl-total')]).toEqual([status, ['6 results']]);
    expect(texts(page.$, '#rl-f-year .rl-error')).toEqual(cause ? [expect.stringContaining(cause)] : []);
    expect({}.x).toBeUndefined();
  });

  it('takes a lone % as text', async () => {
    const { status, $ } = await site.get('?q=%');
    expect([status, $('[name=q][type=search]').val()]).toEqual([200, '%']);
  });

  it.each([
    ['f[year]=0..99999999999999999999', '999999'],
    ['f[year][from]=abc&f[year][to]=99999999999999999999', '999999'],
    ['page=1000000', '10,000'],
  ])('refuses %s before any backend call, naming the limit', async (query, limit) => {
    const before = site.queries.length;
    const { status, $ } = await site.get(`?${query}`);
    expect([status, site.queries.length - before, $('#rl-f-year-form').length]).toEqual([400, 0, 1]);
    expect($('.rl-notice').text()).toMatch(new RegExp(`limit.*${limit}`));
  });

  it('says 1976 in the chip, the boxes and the handles', async () => {
    const { $ } = await site.get('?f[year]=1976..1976');
    expect([texts($, '.rl-chip'), boxes($), $('.rl-slider').data('rl-slider').value]).toEqual([
      ['Year 1976'],
      ['1976', '1976'],
      [1976, 1976],
    ]);
  });

  it.each([
    ['f[year][from]=1900&f[year][to]=2021-02-31', 'f[year][to]', '2021-02-31'],
    ['f[year]=1900..2021-02-31', 'f[year][to]', '2021-02-31'],
    ['f[year][fromYear]=1900&f[year][toYear]=2021&f[year][toMonth]=2&f[year][toDay]=31', 'f[year][toDay]', '31'],
  ])('puts an error by the field for 31 February in %s', async (query, name, typed) => {
    const { status, $ } = await site.get(`?${query}&q=record+1`);
    const field = $('[aria-invalid]');
    expect([status, field.length, field.attr('name'), field.val()]).toEqual([400, 1, name, typed]);
    expect($(`#${field.attr('aria-describedby')}`).text()).toContain('is not in the calendar');
    expect([field.parents('details:not([open])').length, texts($, '.rl-total'), texts($, '.rl-chip')]).toEqual([
      0,
      ['1 result'],
      ['Search record 1'],
    ]);
  });
});

describe('records and bars', () => {
  it("applies 25 values with the host's extended query parser on", async () => {
    const types = span(1, 30).map((n) => `t${n}`);
    const site = yearSite(
      types.map((type) => ({ type })),
      {},
      { prepare: (app) => app.set('query parser', 'extended') },
    );
    expect(
      await site.total(
        types
          .slice(0, 25)
          .map((type) => `f[type][]=${type}`)
          .join('&'),
      ),
    ).toBe(25);
  });

  it('counts 1900 and 1909 in the 1900s, and not 1910', async () => {
    const site = yearSite([1900, 1909, 1910], { numSegments: 2 });
    const [bar] = await bars(site);
    expect([bar.label, bar.count, await site.total(bar.href)]).toEqual(['1900 to 1909', 2, 2]);
  });

  it('loses none of 150 years, and draws the bar of a single record', async () => {
    const site = yearSite([...span(1851, 1999).flatMap((year) => Array(40).fill(year)), 2000]);
    const all = await bars(site);
    expect([
      all.reduce((sum, { count }) => sum + count, 0),
      all.at(-1).count,
      await site.total(all.at(-1).href),
    ]).toEqual([5961, 1, 1]);
    const { $ } = await site.get('');
    expect([$('.rl-box').last().attr('height'), $('.rl-slot').last().attr('height')]).toEqual(['3%', '100%']);
  });

  it('finds 24 May 2017 up to May 2017, and not up to April', async () => {
    const site = yearSite(['2017-05-24']);
    expect([await site.total('f[year]=..2017-05'), await site.total('f[year]=..2017-04')]).toEqual([1, 0]);
  });

  it('puts a timestamp in the day of the configured zone', async () => {
    const years = async (options) => (await bars(yearSite(['2020-01-01T00:00Z'], options))).map(({ value }) => value);
    expect([await years({}), await years({ timeZone: 'America/New_York' })]).toEqual([['2020'], ['2019']]);
  });

  it('fits the axis to the bulk, with end bars for years 0 and 9999', async () => {
    const site = yearSite([0, 9999, ...span(0, 999).map((n) => 1950 + (n % 71))]);
    const all = await bars(site);
    expect([all[0], all[1], all.at(-1)].map(({ label, count }) => [label, count])).toEqual([
      ['1949 and earlier', 1],
      ['1950 to 1951', 30],
      ['2022 and later', 1],
    ]);
    expect([await site.ids(all[0].href), await site.ids(all.at(-1).href)]).toEqual([['r0'], ['r1']]);
  });

  it('keeps a range that a search leaves empty, with ways out', async () => {
    const site = yearSite([{ year: 1920, title: 'Airship' }, 1995]);
    const { $ } = await site.get('?f[year]=1990..&q=airship');
    expect([texts($, '.rl-total'), boxes($), hrefs($, '.rl-empty a')]).toEqual([
      ['0 results'],
      ['1990', ''],
      expect.arrayContaining(['?q=airship', '?']),
    ]);
    expect(await site.total($('#rl-f-year .rl-clear').attr('href'))).toBe(1);
  });

  it('states the year and count when every result has the same year', async () => {
    const { $ } = await yearSite([1976, 1976, 1976]).get('');
    expect([texts($, '.rl-chart p:not(.rl-hidden)'), $('.rl-slider').length, boxes($)]).toEqual([
      ['3 results, all in 1976.'],
      0,
      ['', ''],
    ]);
  });

  it('finds a span once, by overlap or by containment', async () => {
    const records = [{ year: 1920, end: 2000 }];
    const [overlap, within] = [
      yearSite(records, { endField: 'end' }),
      yearSite(records, { endField: 'end', match: 'within' }),
    ];
    expect(await overlap.ids('f[year]=1940..1970')).toEqual(['r0']);
    expect([await within.total('f[year]=1940..1970'), await within.total('f[year]=1920..2000')]).toEqual([0, 1]);
  });

  it('counts a record dated 1901 and 1905 once in the 1900s', async () => {
    expect((await bars(yearSite([{ year: [1901, 1905] }, 1919], { numSegments: 2 })))[0]).toMatchObject({
      value: '1900..1909',
      count: 1,
    });
  });

  it('does not unroll a span: 2,000 records of two million years each, counted by the day', async () => {
    const records = span(1, 2000).map((n) => ({ year: n - 999_999, end: 999_999 - n }));
    const { facets } = await yearSite([...records, { year: 0, end: 9999 }], { endField: 'end', precision: 'day' }).json(
      'f[year]=2017-05',
    );
    expect(facets.year.detail.map(({ count }) => count)).toEqual(Array(31).fill(2001));
  });

  it('takes years before 1000 and before 1 as numbers', async () => {
    const site = yearSite([-8600, -300, 0, 95, 950, 1900]);
    expect(
      await Promise.all(['-500..-100', '0..100', '900..1000'].map((range) => site.total(`f[year]=${range}`))),
    ).toEqual([1, 2, 1]);
    expect(texts((await site.get('?f[year]=-8600..1900')).$, '.rl-chip')).toEqual(['Year 8600 BCE to 1900']);
  });

  it('keeps odd values as text, and finds their records', async () => {
    const values = ['C++', 'a:b', 'R&D', '50%', '"x" OR y', '<b>'];
    const site = yearSite(values.map((type) => ({ type, title: type })));
    const { $ } = await site.get('');
    expect(texts($, '#rl-f-type .rl-label').sort()).toEqual(values.toSorted());
    for (const link of $('#rl-f-type .rl-value').toArray()) {
      const value = $(link).find('.rl-label').text();
      const found = (await site.get($(link).attr('href'))).$;
      expect([texts(found, '.rl-hit h3'), texts(found, '.rl-chip bdi'), found('title').text()]).toEqual([
        [value],
        [value],
        `Type: ${value} – Catalogue`,
      ]);
    }
  });
});
