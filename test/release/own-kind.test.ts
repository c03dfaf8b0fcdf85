import { expect, it } from 'vitest';
import { about, between, clock, countOf, ofType, worksWhere } from './support/data.js';
import { facetsOf } from './support/fixtures.js';
import { paramsOf, submitted } from './support/site.js';

/** A yes/no switch over one filter. */
function switchOver(fields, isOn, label = 'Yes') {
  return {
    fields,
    combine: 'single',
    read: (value) => (value === 'yes' ? value : value === 'any' ? null : { message: `No position ${value}` }),
    filter: () => isOn,
    labels: () => [label],
    counts: () => ({ on: { type: 'filters', filters: [isOn] } }),
    view: ({ on }, { item }) => ({ items: [item('yes', label, on?.type === 'numbers' ? on.counts[0] : null)] }),
  };
}

const switchKind = {
  options: ['field', 'label', 'value'],
  create({ field: name, label, value = 'true' }, { key, nested }) {
    const field = { type: 'keyword', name: name ?? key, nested };
    return switchOver([field], { op: 'in', field, values: [value] }, label);
  },
};

const dayOf = (date) => Date.parse(date) / 86_400_000;
const type = { type: 'keyword', name: 'type' };
const subject = { type: 'path', name: 'subject' };
const width = { type: 'number', name: 'width' };
const pages = { type: 'integer', name: 'pages' };
const acquired = { type: 'date', name: 'acquired', timeZone: 'UTC', precision: 'day' };

it('a kind of your own filters, counts, has a chip, and refuses what it cannot read', async () => {
  const facets = {
    online: { kind: 'switch', label: 'Online only' },
    french: { kind: 'switch', nested: 'runs', field: 'language', value: 'fr' },
  };
  const overrides = { Chips: ({ chips }) => `<p id="chips">${chips.map(({ label }) => label)}</p>` };
  const site = await facetsOf(facets, { kinds: { switch: switchKind }, overrides });
  const { online } = (await site.json()).facets;
  expect(online).toMatchObject({ kind: 'switch', items: [{ value: 'yes', count: countOf((work) => work.online) }] });
  expect(paramsOf(online.items[0].href)).toEqual(['f[online][]=yes']);
  expect(await site.ids('?f[online][]=yes')).toEqual(worksWhere((work) => work.online));
  expect(await site.ids('?f[french][]=yes')).toEqual(
    worksWhere(({ runs }) => runs.some((run) => run.language === 'fr')),
  );
  expect((await site.page('?f[online][]=yes'))('#chips').text()).toBe('Online only');
  expect(await site.total('?f[online][]=any')).toBe(60);
  expect(await site.status('?f[online][]=perhaps')).toBe(400);
  expect((await site.json('?f[online][]=perhaps')).facets.online.error).toBe('No position perhaps');
});

it('every filter holds for the records that it should', async () => {
  const isMap = { op: 'in', field: type, values: ['map'] };
  const isNarrow = { op: 'compare', field: width, lt: 200 };
  const cases = {
    path: [{ op: 'in', field: subject, values: ['nature>animals'] }, about('nature>animals')],
    compare: [
      { op: 'compare', field: width, gt: 129.5, lte: 303.5 },
      (work) => work.width > 129.5 && work.width <= 303.5,
    ],
    integers: [{ op: 'range', field: pages, match: 'overlap', from: 116, to: null }, (work) => work.pages >= 116],
    days: [
      { op: 'range', field: acquired, match: 'within', from: dayOf('2017-02-01'), to: dayOf('2019-09-17') },
      (work) => between(work.acquired, '2017-02-01', '2019-09-17'),
    ],
    exists: [{ op: 'exists', field: pages }, (work) => work.pages !== undefined],
    all: [{ op: 'all', filters: [isMap, isNarrow] }, (work) => work.type === 'map' && work.width < 200],
    any: [{ op: 'any', filters: [isMap, isNarrow] }, (work) => work.type === 'map' || work.width < 200],
    not: [{ op: 'not', filter: isMap }, (work) => work.type !== 'map'],
  };
  const kind = {
    options: [],
    create: (_, { key }) => switchOver([type, subject, width, pages, acquired], cases[key][0]),
  };
  const facets = Object.fromEntries(Object.keys(cases).map((key) => [key, { kind: 'case' }]));
  const site = await facetsOf(facets, { kinds: { case: kind } });
  for (const [key, [, test]] of Object.entries(cases)) {
    expect(await site.ids(`?f[${key}][]=yes`), key).toEqual(worksWhere(test));
  }
});

it('every count request is answered, and the context and the model are passed on', async () => {
  const seen = {};
  const create = (_options, setup) => ({
    fields: [type, pages],
    field: type,
    combine: 'or',
    read: (value) => value,
    filter: (value) => ({ op: 'in', field: type, values: [value] }),
    counts: ({ wording, selected }) => ({
      thin: { type: 'intervals', field: pages, match: 'overlap', intervals: [{ from: null, to: 99 }] },
      top: {
        type: 'terms',
        field: type,
        sort: 'count',
        locale: wording.locale,
        offset: 0,
        limit: 1,
        minCount: 1,
        include: [...selected],
      },
    }),
    async view(counts, context) {
      Object.assign(seen, { setup, counts, context });
      return { items: [], model: { motto: 'Own model' } };
    },
  });
  const site = await facetsOf(
    { own: { kind: 'own', title: 'Own' } },
    {
      kinds: { own: { options: [], create } },
      timeZone: 'Europe/Rome',
      overrides: { 'Facet.Values.element.own': ({ motto, missing }) => `<p id="own">${motto} ${missing.count}</p>` },
    },
  );
  const $ = await site.page('?f[own][]=globe&locale=fr');
  expect($('#own').text()).toBe(`Own model ${countOf(ofType(undefined))}`);
  expect(seen.setup).toMatchObject({ key: 'own', timeZone: 'Europe/Rome' });
  expect(seen.counts).toMatchObject({
    thin: { type: 'numbers', counts: [countOf((work) => work.pages <= 99)] },
    top: {
      type: 'terms',
      more: true,
      terms: ['map', 'globe'].map((value) => ({ value, count: countOf(ofType(value)) })),
    },
  });
  const { key, id, title, now, wording, selected, state, url, item, browseUrl } = seen.context;
  expect([key, title, now, wording.locale, selected]).toEqual(['own', 'Own', clock(), 'fr', ['globe']]);
  expect($('[data-rl-facet=own]').attr('id')).toBe(id);
  expect(paramsOf(item('globe', 'Globe', 1).href)).toEqual(['locale=fr']);
  expect(paramsOf(url(state.withOnly('own', 'map')))).toEqual(['f[own][]=map', 'locale=fr']);
  expect(browseUrl()).toContain('/catalog/values/own');
});

it('a kind can have a form of its own', async () => {
  const create = () => ({
    fields: [width],
    combine: 'single',
    urlStyle: 'plain',
    read: (value) => value,
    readForm: (parts) => ({ values: parts.map(([, value]) => value) }),
    filter: (value) => ({ op: 'compare', field: width, gte: Number(value) }),
    counts: () => ({}),
    view: (_counts, context) => ({ items: [], model: { ownForm: context.form() } }),
  });
  const drawForm = ({ ownForm: { action, hidden, nameOf } }) =>
    `<form action="${action}"><input name="${nameOf('least')}">
      ${hidden.map(([name, value]) => `<input type="hidden" name="${name}" value="${value}">`).join('')}
    </form>`;
  const site = await facetsOf(
    { wide: { kind: 'least' } },
    { kinds: { least: { options: [], create } }, overrides: { 'Facet.Values.element.wide': drawForm } },
  );
  const response = await site.get(submitted(await site.page('?x=1'), { 'f[wide][least]': '400' }));
  expect(paramsOf(response.headers.get('location'))).toEqual(['f[wide]=400', 'x=1']);
  expect(await site.ids('?f[wide]=400')).toEqual(worksWhere((work) => work.width >= 400));
});
