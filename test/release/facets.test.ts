import { embeddedBackend } from 'rangelight';
import { describe, expect, it } from 'vitest';
import { about, between, configOf, countOf, madeIn, ofType, works, worksWhere } from './support/data.js';
import { catalogWith, facetsOf } from './support/fixtures.js';
import { paramsOf } from './support/site.js';
import { slotWatcher } from './support/slots.js';

const valuesOf = ({ items }) => items.map(({ value }) => value);
const labelsOf = ({ items }) => items.map(({ label }) => label);
const countsOf = ({ items }) => Object.fromEntries(items.map(({ value, count }) => [value, count]));
const itemOf = ({ items }, wanted) => items.find(({ value }) => value === wanted);
const facetAt = async (site, key, link = '') => (await site.json(link)).facets[key];
const span = { kind: 'range', field: 'start', endField: 'end' };

describe('every kind', () => {
  it('takes title, collapse, missing and overridableId', async () => {
    const { overrides, viewsOf } = slotWatcher();
    const type = { kind: 'terms', title: 'Sort of thing', collapse: true, missing: false, overridableId: 'sort' };
    const site = await facetsOf({ type }, { overrides });
    const [closed] = (await viewsOf(site)).Facet;
    expect(closed).toMatchObject({ title: 'Sort of thing', collapsed: true, overridableId: 'sort' });
    expect(closed.missing).toBeFalsy();
    expect((await viewsOf(site, '?f[type][]=map')).Facet[0].collapsed).toBe(false);
  });

  it('filters on one nested object, and counts records', async () => {
    const { language, opens } = configOf('works').facets;
    const site = await facetsOf({ language, opens });
    const opensIn2023 = (language) => (work) =>
      work.runs.some((run) => run.language === language && run.opens > '2023');
    expect(countsOf(await facetAt(site, 'language', '?f[opens]=2023'))).toEqual({
      en: countOf(opensIn2023('en')),
      fr: countOf(opensIn2023('fr')),
    });
    expect(await site.ids('?missing=language')).toEqual(worksWhere((work) => work.runs.length === 0));
  });
});

describe('a range', () => {
  it('counts each record in every bar that it touches, and keeps its shape under its own filter', async () => {
    const site = await facetsOf({ year: span });
    const year = await facetAt(site, 'year');
    expect(year.items.length).toBeGreaterThan(10);
    for (const { value, count } of year.items) {
      const [from, to = from] = value.split('..');
      expect(count, value).toBe(countOf(madeIn(Number(from || -Infinity), Number(to || Infinity))));
    }
    expect(year.missing.count).toBe(countOf((work) => work.start === undefined));
    expect(countsOf(await facetAt(site, 'year', '?f[year]=1850..1859'))).toEqual(countsOf(year));
  });

  it('takes match and rangeSeparator', async () => {
    const site = await facetsOf({ year: { ...span, match: 'within', rangeSeparator: '--' } });
    const inside = worksWhere((work) => work.start >= 1840 && (work.end ?? work.start) <= 1890);
    expect(await site.ids('?f[year]=1840--1890')).toEqual(inside);
    expect(await site.ids('?f[year]=1840..1890')).toEqual(inside);
    expect((await facetAt(site, 'year')).items[3].href).toMatch(/\d--\d/);
  });

  it.each([
    ['month', '2020', '2020-02'],
    ['day', '2020-02', '2020-02-28'],
  ])('goes down to a %s', async (precision, selection, unit) => {
    const site = await facetsOf({ acquired: { kind: 'range', precision } });
    const { detail } = await facetAt(site, 'acquired', `?f[acquired]=${selection}`);
    expect(valuesOf({ items: detail })).toContain(unit);
    expect(detail.some(({ count }) => count > 0)).toBe(true);
    for (const { value, count } of detail) expect(count).toBe(countOf((work) => work.acquired?.startsWith(value)));
  });

  it("takes its days from the catalogue's timeZone, or from its own", async () => {
    const logged = { kind: 'range', field: 'logged', precision: 'day' };
    const site = await facetsOf({ tokyo: logged, utc: { ...logged, timeZone: 'UTC' } }, { timeZone: 'Asia/Tokyo' });
    const loggedIn = (from, to) => worksWhere((work) => between(work.logged, from, to));
    expect(await site.ids('?f[tokyo]=2020-03-11')).toEqual(loggedIn('2020-03-10T15', '2020-03-11T15'));
    expect(await site.ids('?f[utc]=2020-03-11')).toEqual(loggedIn('2020-03-11T00', '2020-03-12T00'));
  });

  it('counts presets back from the clock', async () => {
    const site = await facetsOf({ acquired: configOf('works').facets.acquired });
    const since = (day) => (work) => work.acquired >= day;
    expect((await facetAt(site, 'acquired')).presets).toMatchObject([
      { value: 'last-5-years', label: 'Five years', count: countOf(since('2019-12-31')) },
      { value: 'last-6-months', count: countOf(since('2024-06-30')) },
    ]);
    expect(await site.ids('?f[acquired]=last-5-years')).toEqual(worksWhere(since('2019-12-31')));
  });

  it('takes numSegments, assumedBoundaries and segments', async () => {
    const site = await facetsOf({
      few: { ...span, numSegments: 15 },
      many: span,
      wide: { ...span, assumedBoundaries: [1500, 2000] },
      narrow: { ...span, assumedBoundaries: [1850, 1900] },
      bare: { ...span, segments: false },
    });
    const { total, facets } = await site.json();
    expect(total).toBe(works.length);
    expect(facets.few.items.length).toBeLessThan(facets.many.items.length);
    expect(facets.wide.items[0].value).toMatch(/^1500\b/);
    expect(facets.bare.items).toEqual([]);
    expect(await site.ids('?f[bare]=1900..')).toEqual(worksWhere(madeIn(1900, Infinity)));
  });

  it('takes the options of its forms and its height', async () => {
    const acquired = {
      kind: 'range',
      precision: 'day',
      enableCustomRange: true,
      customDatesLabel: 'Exact days',
      dateRangeToLabel: 'until',
      datePlaceholders: { YYYY: 'JJJJ', MM: 'Mo', DD: 'TT' },
      histogramHeight: 77,
      maxlength: 5,
    };
    const { overrides, viewsOf } = slotWatcher();
    const site = await facetsOf({ acquired }, { overrides });
    const $ = await site.page();
    const box = (part) => $(`[name="f[acquired][${part}]"]`);
    expect($('[data-rl-facet=acquired]').text()).toMatch(/until.*Exact days|Exact days.*until/s);
    expect(['fromYear', 'toMonth', 'toDay'].map((part) => box(part).attr('placeholder'))).toEqual(['JJJJ', 'Mo', 'TT']);
    expect(box('fromYear').attr('maxlength')).toBe('5');
    expect((await viewsOf(site))['RangeFacet.Histogram.element'][0].height).toBe(77);
  });

  it('reads every date as a period, before the year 1 too', async () => {
    const records = [
      { id: 'year', title: 'A year', made: 1976 },
      { id: 'month', made: '1976-05' },
      { id: 'several', made: [1801, '1976-11-02'] },
      { id: 'ancient', made: -450 },
      { id: 'text', made: 'c.1805–9' },
      { id: 'reversed', made: 1860, until: 1850 },
    ];
    const facets = { made: { kind: 'range', endField: 'until', precision: 'day' } };
    const site = await catalogWith({ backend: embeddedBackend({ records }), facets });
    expect(await site.ids('?f[made]=1976-05-24')).toEqual(['month', 'year']);
    expect(await site.ids('?f[made]=1801..1806')).toEqual(['several', 'text']);
    expect(await site.ids('?f[made]=1855')).toEqual(['reversed']);
    expect(await site.ids('?f[made]=-500..-100')).toEqual(['ancient']);
    expect(await site.ids('?f[made]=450 BC')).toEqual(['ancient']);
  });
});

describe('terms', () => {
  const typeCounts = Object.fromEntries(['map', 'print', 'letter', 'globe'].map((one) => [one, countOf(ofType(one))]));

  it('combine with "and" unless told "or", which leaves their own filter out of their counts', async () => {
    const site = await facetsOf({ tags: { kind: 'terms' }, type: { kind: 'terms', combine: 'or' } });
    const tags = await facetAt(site, 'tags', '?f[tags][]=coast');
    expect(countsOf(tags).road).toBe(countOf((work) => work.tags.includes('coast') && work.tags.includes('road')));
    expect(countsOf(await facetAt(site, 'type', '?f[type][]=map'))).toEqual(typeCounts);
  });

  it('switch with single, and always list a selected value', async () => {
    const site = await facetsOf({ type: { kind: 'terms', single: true } });
    const type = await facetAt(site, 'type', '?f[type][]=statue');
    expect(itemOf(type, 'statue')).toMatchObject({ selected: true, count: 0 });
    expect(paramsOf(itemOf(type, 'map').href)).toEqual(['f[type][]=map']);
  });

  it('take limit, sort and minCount', async () => {
    const type = { kind: 'terms', field: 'type' };
    const studio = { kind: 'terms', field: 'studio' };
    const site = await facetsOf({
      top: { ...type, limit: 2 },
      named: { ...type, sort: 'name' },
      listed: { ...type, sort: ['letter', 'statue'], minCount: 0 },
      common: { ...type, minCount: typeCounts.print },
      some: studio,
      all: { ...studio, limit: -1, sort: 'name' },
    });
    const { facets } = await site.json();
    expect(valuesOf(facets.top)).toEqual(['map', 'print']);
    expect(valuesOf(facets.named)).toEqual(['globe', 'letter', 'map', 'print']);
    expect(valuesOf(facets.listed).slice(0, 2)).toEqual(['letter', 'statue']);
    expect(valuesOf(facets.common)).toEqual(['map', 'print']);
    expect(facets.some.items).toHaveLength(8);
    expect(facets.all.items).toHaveLength(40);
    expect(valuesOf(facets.all).slice(0, 4)).toEqual(['Atelier 1', 'Atelier 5', 'Atelier 9', 'Atelier 13']);
  });

  it('take labels as an object, or from a function', async () => {
    const type = { kind: 'terms', field: 'type', limit: 2 };
    const lookUp = async (values, locale) => Object.fromEntries(values.map((value) => [value, `${locale}:${value}`]));
    const site = await facetsOf({
      given: { ...type, labels: { map: { en: 'Chart', de: 'Karte' } } },
      found: { ...type, labels: lookUp },
    });
    const { facets } = await site.json('?locale=de');
    expect(labelsOf(facets.given)).toEqual(['Karte', 'print']);
    expect(labelsOf(facets.found)).toEqual(['de:map', 'de:print']);
  });
});

describe('choices', () => {
  const CONDITIONS = {
    eq: [{ field: 'type', eq: 'map' }, ofType('map')],
    eqNumber: [{ field: 'level', eq: 2 }, (work) => work.level === 2],
    eqBoolean: [{ field: 'online', eq: true }, (work) => work.online],
    in: [{ field: 'tags', in: ['coast', 'road'] }, (work) => work.tags.some((tag) => tag !== 'river')],
    open: [{ field: 'width', gt: 129.5, lt: 303.5 }, (work) => work.width > 129.5 && work.width < 303.5],
    closed: [{ field: 'width', gte: 129.5, lte: 303.5 }, (work) => between(work.width, 129.5, 303.5)],
    dates: [{ field: 'acquired', gt: '2018', lte: '2020' }, (work) => between(work.acquired, '2019', '2020-12-31')],
    exists: [{ field: 'type', exists: true }, (work) => work.type !== undefined],
    absent: [{ field: 'type', exists: false }, (work) => work.type === undefined],
    within: [{ field: 'acquired', within: '2 years' }, (work) => work.acquired >= '2022-12-31'],
    all: [
      {
        all: [
          { field: 'type', eq: 'map' },
          { field: 'level', lt: 2 },
        ],
      },
      (work) => work.type === 'map' && work.level < 2,
    ],
    any: [
      {
        any: [
          { field: 'type', eq: 'map' },
          { field: 'level', lt: 2 },
        ],
      },
      (work) => work.type === 'map' || work.level < 2,
    ],
    not: [{ not: { field: 'type', eq: 'map' } }, (work) => work.type !== 'map'],
  };

  it('take every part of a condition', async () => {
    const choices = Object.entries(CONDITIONS).map(([name, [where]]) => [name, { label: name, where }]);
    const site = await facetsOf({ pick: { kind: 'choices', choices: Object.fromEntries(choices) } });
    const pick = await facetAt(site, 'pick');
    expect(valuesOf(pick)).toEqual(Object.keys(CONDITIONS));
    for (const [name, [, test]] of Object.entries(CONDITIONS)) {
      expect(countsOf(pick)[name], name).toBe(countOf(test));
      expect(await site.ids(`?f[pick][]=${name}`), name).toEqual(worksWhere(test));
    }
    expect(await site.status('?f[pick][]=unknown')).toBe(400);
  });

  it('take combine, single, sort and minCount', async () => {
    const choices = {
      online: { label: 'B online', where: { field: 'online', eq: true } },
      statue: { label: 'A statue', where: { field: 'type', eq: 'statue' } },
      map: { label: 'C map', where: { field: 'type', eq: 'map' } },
    };
    const site = await facetsOf({
      either: { kind: 'choices', choices, sort: 'configured' },
      both: { kind: 'choices', choices, combine: 'and', sort: 'name' },
      one: { kind: 'choices', choices, single: true, sort: 'count', minCount: 1 },
    });
    const { facets } = await site.json();
    expect(valuesOf(facets.either)).toEqual(['online', 'statue', 'map']);
    expect(valuesOf(facets.both)).toEqual(['statue', 'online', 'map']);
    expect(valuesOf(facets.one)).toEqual(['map', 'online']);
    const pickTwo = (key) => site.ids(`?f[${key}][]=map&f[${key}][]=online`);
    expect(await pickTwo('either')).toEqual(worksWhere((work) => work.online || work.type === 'map'));
    expect(await pickTwo('both')).toEqual(worksWhere((work) => work.online && work.type === 'map'));
    expect(paramsOf(itemOf(await facetAt(site, 'one', '?f[one][]=map'), 'online').href)).toEqual(['f[one][]=online']);
  });
});

describe('a tree', () => {
  const tree = { kind: 'tree', field: 'subject' };

  it('counts a record once under a node, and the children of an opened one', async () => {
    const site = await facetsOf({ subject: tree });
    const nature = itemOf(await facetAt(site, 'subject', '?open[subject][]=nature'), 'nature');
    expect(nature.count).toBe(countOf(about('nature')));
    expect(countsOf(nature)).toEqual({
      'nature>animals': countOf(about('nature>animals')),
      'nature>plants': countOf(about('nature>plants')),
    });
  });

  it('takes combine, single, minCount, limit, sort, labels and root', async () => {
    const site = await facetsOf({
      both: { ...tree, limit: 1 },
      either: { ...tree, combine: 'or', minCount: countOf(about('people')) },
      one: { ...tree, single: true, sort: 'name', labels: { places: 'Whereabouts' } },
      below: { ...tree, root: 'people', sort: 'name' },
    });
    const { facets } = await site.json();
    expect(valuesOf(facets.both)).toEqual(['nature']);
    expect(valuesOf(facets.either)).toEqual(['nature', 'people']);
    expect(labelsOf(facets.one)).toEqual(['nature', 'people', 'Whereabouts']);
    expect(labelsOf(facets.below)).toEqual(['adults', 'children']);
    const pickTwo = (key) => site.ids(`?f[${key}][]=nature&f[${key}][]=people`);
    expect(await pickTwo('both')).toEqual(worksWhere((work) => about('nature')(work) && about('people')(work)));
    expect(await pickTwo('either')).toEqual(worksWhere((work) => about('nature')(work) || about('people')(work)));
    expect(paramsOf(itemOf(await facetAt(site, 'one', '?f[one][]=people'), 'places').href)).toEqual([
      'f[one][]=places',
    ]);
  });

  it('reads a path as text, and an escaped ">" in a URL', async () => {
    const records = [
      { id: 'a', title: 'Sums', topic: 'maths>algebra' },
      { id: 'b', topic: [['maths', 'x>y']] },
    ];
    const site = await catalogWith({ backend: embeddedBackend({ records }), facets: { topic: { kind: 'tree' } } });
    expect(await site.ids('?f[topic][]=maths')).toEqual(['a', 'b']);
    expect(await site.ids('?f[topic][]=maths>x%5C>y')).toEqual(['b']);
  });
});

it("a pivot lists one facet's values under another's, and selects in both", async () => {
  const site = await facetsOf(
    {
      type: { kind: 'terms' },
      city: { kind: 'terms', field: 'place.city' },
      both: { kind: 'pivot', facets: ['type', 'city'], limit: 2, sort: 'name', collapsing: false },
    },
    { showFacets: ['both'] },
  );
  const both = await facetAt(site, 'both');
  const [dover] = both.items[0].items;
  expect(labelsOf(both)).toEqual(['globe', 'letter']);
  expect(dover.count).toBe(countOf((work) => work.type === 'globe' && work.place.city === 'Dover'));
  expect(paramsOf(dover.href)).toEqual(['f[city][]=Dover', 'f[type][]=globe']);
});
