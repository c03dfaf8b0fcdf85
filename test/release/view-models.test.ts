import { beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { countOf, madeIn, works } from './support/data.js';
import { facetsOf, forThisFile } from './support/fixtures.js';
import { paramsOf, startWorks } from './support/site.js';
import { SLOTS, slotWatcher } from './support/slots.js';

// Each shape lists the keys that must be there. z.object allows more.
const [text, number, flag] = [z.string(), z.number(), z.boolean()];
const some = (shape) => z.array(shape).min(1);
const pair = (shape) => z.tuple([shape, shape]);
const align = z.enum(['start', 'middle', 'end']);
const callable = z.instanceof(Function);

const jsonItem = z.object({ value: text, label: text, count: number, selected: flag, href: text });
const item = jsonItem.extend({ id: text });
const tooltip = z.object({ year: number, count: number, label: text, x: number, align });
const bar = item.extend({
  year: number,
  from: text,
  to: text,
  name: text,
  isOutlier: flag,
  slot: z.object({ x: number, width: number }),
  box: z.object({ x: number, y: number, width: number, height: number }),
  tooltip,
});
const tick = z.object({ x: number, label: text, align, fits: z.enum(['narrow', 'wide', 'both']) });
const histogram = z.object({
  id: text,
  kind: z.enum(['overview', 'detail']),
  name: text,
  summary: text,
  data: some(bar),
  range: pair(number),
  highlights: flag,
  bands: z.array(z.object({ x: number, width: number })),
  ticks: z.array(tick),
  peak: text,
});
const slider = z.object({
  min: number,
  max: number,
  value: pair(number),
  inset: pair(number),
  labels: pair(text),
  era: text,
});
const input = z.object({
  id: text,
  name: text,
  part: text,
  label: text,
  value: text,
  placeholder: text,
  isNumeric: flag,
  invalid: flag,
});
const dateInputs = z.object({
  format: text,
  values: z.record(text, text),
  disabled: flag,
  rows: pair(z.object({ side: z.enum(['from', 'to']), label: text, inputs: some(input) })),
  toLabel: text,
});
const form = z.object({ id: text, name: text, action: text, hidden: some(pair(text)), inputs: dateInputs });
const presets = z.object({ ranges: some(item), activeLabel: text.nullable() });
const customFilter = form.extend({
  label: text,
  checked: flag,
  expanded: flag,
  dateError: text.nullable(),
  activeFilter: text.nullable(),
});
const facet = z.object({
  key: text,
  id: text,
  kind: text,
  overridableId: text,
  template: text,
  title: text,
  items: z.array(item),
  hasActiveFilter: flag,
  clearUrl: text,
  collapsed: flag,
  single: flag,
  history: z.literal('push'),
});
const rangeFacet = facet.extend({
  histogram,
  slider: slider.optional(),
  form,
  activeMode: z.enum(['default', 'custom']).nullable(),
});
const result = z.object({
  id: text,
  title: text,
  href: text,
  link: text,
  record: z.object({ id: text, title: text }),
  fields: some(z.object({ name: text, label: text, values: some(z.object({ text })) })),
});
const content = { content: text };

const SHAPES = {
  Layout: z.object({
    title: text,
    lang: text,
    dir: text,
    assets: text,
    icon: text,
    stylesheets: z.array(text),
    noindex: flag,
    ...content,
  }),
  Result: result,
  Record: result.extend({ backUrl: text }),
  Chips: z.object({
    chips: some(z.object({ id: text, key: text.nullable(), title: text, label: text, text, removeUrl: text })),
    startOverUrl: text,
  }),
  Facet: facet,
  'Facet.element': facet.extend(content),
  'Facet.Values.element': facet,
  RangeFacet: rangeFacet,
  'RangeFacet.element': rangeFacet.extend(content),
  'RangeFacet.Histogram.element': histogram,
  'RangeFacet.Histogram.Tooltip.element': tooltip,
  'RangeFacet.Slider.element': slider,
  'RangeFacet.DefaultFilters.element': presets,
  'RangeFacet.CustomFilter.element': customFilter.extend(content),
  'RangeFacet.DateInputs.Layout': dateInputs,
};
const HELPERS = { renderDefault: callable, slot: callable, t: callable, number: callable, escape: callable };

const expectShape = (value, shape) => expect(shape.safeParse(value).error?.issues).toBeUndefined();
const withKey = (views, wanted) => views.find(({ key }) => key === wanted);

const { overrides, viewsOf } = slotWatcher();
const site = forThisFile(() => startWorks({ overrides }));

describe('the view model', () => {
  const SEARCH = '?q=on&f[year]=1820..1899&f[acquired]=last-5-years&open[subject][]=nature';
  let views;
  beforeAll(async () => {
    views = { ...(await viewsOf(site, SEARCH)), Record: (await viewsOf(site, `records/w01${SEARCH}`)).Record };
  });

  it.each(SLOTS)('of %s has its keys and the helpers', (slot) => {
    expectShape(views[slot], some(SHAPES[slot].extend(HELPERS)));
  });

  it('of a range facet has its parts', () => {
    const parts = {
      histogram: z.object({ ticks: some(tick) }),
      detail: some(item),
      detailHistogram: histogram.extend({ heading: text }),
      slider,
      missing: item,
      zoomOut: z.object({ label: text, href: text }),
    };
    expectShape(withKey(views.RangeFacet, 'year'), z.object(parts));
    expectShape(withKey(views.RangeFacet, 'acquired'), z.object({ defaultFilters: presets, customFilter }));
    expect(withKey(views.RangeFacet, 'acquired')).toMatchObject({
      activeMode: 'default',
      defaultFilters: { activeLabel: 'Five years' },
    });
  });

  it('of a range facet speaks in years', async () => {
    const year = withKey((await viewsOf(site, '?f[year]=1820..1899')).RangeFacet, 'year');
    expect(year).toMatchObject({
      kind: 'range',
      template: 'RangeFacet',
      title: 'Date made',
      hasActiveFilter: true,
      histogram: { kind: 'overview', range: [1820, 1899], highlights: true, bands: [expect.anything()] },
      detailHistogram: { kind: 'detail' },
      slider: { value: [1820, 1899] },
      form: { inputs: { format: 'YYYY', values: { from: '1820', to: '1899' }, disabled: false } },
    });
    expect(paramsOf(year.clearUrl)).toEqual([]);
    expect(year.slider.min).toBeLessThanOrEqual(1800);
    expect(year.slider.max).toBeGreaterThanOrEqual(1950);
    for (const { year: first, from, to, count, tooltip, slot, box } of year.histogram.data) {
      expect([first, count]).toEqual([Number(from), countOf(madeIn(Number(from), Number(to)))]);
      expect(tooltip).toMatchObject({ year: first, count });
      expect(slot.x + slot.width).toBeLessThan(100.1);
      if (count > 0) expect(box.y + box.height).toBeCloseTo(100, 0);
    }
  });

  it('of Custom Dates holds the days, and a form holds its error', async () => {
    const page = await viewsOf(site, '?f[acquired]=2020-02-03..2021-03-15&f[year][from]=soon');
    expect(withKey(page.RangeFacet, 'acquired')).toMatchObject({
      activeMode: 'custom',
      customFilter: {
        checked: true,
        dateError: null,
        activeFilter: '2020-02-03..2021-03-15',
        inputs: { format: 'YYYY-MM-DD', values: { fromYear: '2020', toYear: '2021', toDay: '15' } },
      },
    });
    const year = withKey(page.RangeFacet, 'year');
    expectShape(year.error, text);
    expectShape(year.form.inputs.error, z.object({ id: text, message: text }));
    expect(year.form.inputs.rows[0].inputs[0]).toMatchObject({
      name: 'f[year][from]',
      part: 'from',
      value: 'soon',
      invalid: true,
    });
  });

  it('of a list has sort, missing and moreUrl, and nodes have items and an expander', async () => {
    const { Facet } = await viewsOf(site, '?open[subject][]=nature');
    const node = item.extend({ expander: z.object({ expanded: flag, href: text }) });
    expect(withKey(Facet, 'studio')).toMatchObject({
      kind: 'terms',
      template: 'Facet',
      sort: 'count',
      moreUrl: expect.stringContaining('/catalog/values/studio'),
    });
    expectShape(withKey(Facet, 'type').missing, item);
    expectShape(withKey(Facet, 'typeByCity').items, some(node));
    const [nature, people] = withKey(Facet, 'subject').items;
    expectShape(nature, node.extend({ items: some(item) }));
    expect(paramsOf(people.expander.href)).toEqual(['open[subject][]=nature', 'open[subject][]=people']);
  });

  it('of the chips removes one thing each', () => {
    const [{ chips }] = views.Chips;
    expect(chips.map(({ key }) => key).sort()).toEqual(['acquired', null, 'year']);
    expect(paramsOf(withKey(chips, 'year').removeUrl)).toEqual(paramsOf(SEARCH.replace('&f[year]=1820..1899', '')));
  });

  it('of a record leads back, and on to its values', async () => {
    const [record] = views.Record;
    expect(record).toMatchObject({ id: 'w01', title: works[0].title, link: works[0].url });
    expect(paramsOf(record.backUrl)).toEqual(expect.arrayContaining(paramsOf(SEARCH)));
    const [value] = record.fields.find(({ name }) => name === 'type').values;
    expect([value.text, paramsOf(value.href)]).toEqual(['map', ['f[type][]=map']]);
    const [layout] = (await viewsOf(site, 'records/w01')).Layout;
    expect(layout).toMatchObject({ noindex: false, dir: 'ltr', canonical: expect.stringMatching(/records\/w01$/) });
  });
});

it('search.json has its keys', async () => {
  const jsonFacet = z.object({ kind: text, title: text, items: some(jsonItem) });
  const ofKind = (kind, more = {}) => jsonFacet.extend({ kind: z.literal(kind), ...more });
  const answer = await site.json('?f[year]=1820..1899&open[subject][]=nature&f[pages]=many');
  const shape = z.object({
    total: z.literal(countOf(madeIn(1820, 1899))),
    hits: some(z.object({ id: text, record: z.object({ id: text, title: text, price: number }) })),
    notices: z.array(text),
    facets: z.object({
      year: ofKind('range', { detail: some(jsonItem), missing: jsonItem }),
      acquired: ofKind('range', { presets: some(jsonItem) }),
      pages: ofKind('range', { error: text }),
      type: ofKind('terms', { missing: jsonItem }),
      size: ofKind('choices'),
      subject: ofKind('tree'),
      typeByCity: ofKind('pivot'),
    }),
  });
  expectShape(answer, shape);
  expectShape(answer.facets.subject.items.find(({ value }) => value === 'nature').items, some(jsonItem));
});

it('an override replaces, wraps or changes a slot, and has the helpers', async () => {
  const own = await facetsOf(
    { start: { kind: 'range' }, pages: { kind: 'range', valueType: 'number', overridableId: 'length' } },
    {
      locale: 'de',
      messages: { de: { page: 'Blatt {page}' } },
      overrides: {
        Result: (view) =>
          `<p class="own">${view.escape('<&>')} ${view.number(1234)} ${view.t('page', { page: 2 })}</p>`,
        'RangeFacet.Histogram.element.length': ({ renderDefault }) => `<figure class="own">${renderDefault()}</figure>`,
        'RangeFacet.Histogram.Tooltip.element': ({ label, renderDefault }) =>
          renderDefault({ label: `Karten ${label}` }),
        'RangeFacet.element.start': (view) => view.slot('RangeFacet.Slider.element', view.slider),
        'RangeFacet.Slider.element': () => '<hr class="own">',
      },
    },
  );
  const $ = await own.page();
  expect($('p.own').first().text()).toBe('<&> 1.234 Blatt 2');
  expect($('figure.own').length).toBe(1);
  expect($('[data-rl-facet=pages] figure.own').html()).toContain('Karten ');
  expect($('[data-rl-facet=start] hr.own').length).toBe(1);
  expect($('[data-rl-facet=start] form').length).toBe(0);
});
