// Every way here of passing options is correct, and must go on compiling.
import { Eta } from 'eta';
import express, { type Request, type RequestHandler } from 'express';
import {
  assets,
  assetTags,
  buildDateRange,
  type Catalog,
  type CatalogOptions,
  createCatalog,
  embeddedBackend,
  extractBuckets,
  type Facet,
  type FacetContext,
  type FacetItem,
  type FacetKind,
  type FacetOptions,
  findDefaultLabel,
  getHistogramData,
  getKey,
  normalizeFilterValue,
  type Overrides,
  openSearchBackend,
  openSearchRange,
  parseFilterYears,
  RANGE_MODES,
  type RangeFacetOptions,
  type RangeSelection,
  rangeFacetView,
  readRangeSelection,
  registerViews,
  renderRangeFacet,
  resolveDefaultRange,
  robotsRules,
  SetupError,
  solrBackend,
  solrRange,
  type View,
  type Where,
} from 'rangelight';

interface Work {
  id: string;
  title: string;
  year: number;
  [field: string]: unknown;
}

const records: readonly Work[] = [
  {
    id: 'a',
    title: 'Map',
    year: 1801,
    end: 1805,
    type: 'map',
    maker: 'Abel',
    subject: 'a>b',
    width: 2,
    online: true,
    runs: [{ language: 'en' }],
  },
];
const backend = (): CatalogOptions['backend'] => embeddedBackend({ records, onWarning: (sentence) => sentence.length });

export const catalogs: Catalog[] = [];
const start = (catalog: Catalog): number => catalogs.push(catalog);

// Inline literals, with every option. The callbacks' parameters get their types from their place.

const isPublic: Where = {
  all: [{ field: 'type', in: ['map', 'print'] }, { not: { field: 'width', gt: 5, lte: 9 } }],
  any: [
    { field: 'year', gte: '1800', lt: '1900' },
    { field: 'year', within: '5 years' },
    { field: 'type', exists: true },
  ],
};

start(
  createCatalog({
    backend: backend(),
    facets: {
      year: {
        kind: 'range',
        title: { en: 'Year', de: 'Jahr' },
        field: 'year',
        endField: 'end',
        valueType: 'date',
        precision: 'day',
        match: 'within',
        timeZone: 'Europe/London',
        rangeSeparator: '--',
        defaultRanges: [
          { type: 'years', value: 5, label: 'Recent' },
          { type: 'months', value: 6 },
        ],
        enableCustomRange: true,
        customDatesLabel: 'Days',
        dateRangeToLabel: 'until',
        datePlaceholders: { YYYY: 'Y', MM: 'M', DD: 'D' },
        histogramHeight: 80,
        numSegments: 20,
        assumedBoundaries: [1800, 1900],
        segments: true,
        maxlength: 4,
        collapse: true,
        missing: false,
        overridableId: 'made',
      },
      type: {
        kind: 'terms',
        combine: 'or',
        single: false,
        limit: -1,
        sort: ['map'],
        minCount: 0,
        labels: { map: 'Map' },
        param: 'kind',
      },
      maker: {
        kind: 'terms',
        autocomplete: true,
        sort: 'name',
        labels: async (values: string[], locale: string) => Object.fromEntries(values.map((value) => [value, locale])),
        codec: { params: ['by'], read: (params) => params.getAll('by'), write: (values) => [['by', values.join()]] },
      },
      language: { kind: 'terms', nested: 'runs' },
      subject: { kind: 'tree', root: 'a', limit: 5, sort: 'name', labels: { b: 'B' }, combine: 'and', minCount: 1 },
      both: { kind: 'pivot', facets: ['type', 'maker'], limit: 3, sort: 'count', collapsing: false },
      size: { kind: 'choices', sort: 'configured', choices: { open: { label: 'Open', where: isPublic } } },
    },
    showFacets: ['year', 'both'],
    wideFirstFacet: false,
    title: 'Archive',
    description: { en: 'Maps' },
    idField: 'id',
    titleField: 'title',
    searchFields: ['title'],
    showFields: ['year'],
    recordFields: ['year', 'type'],
    linkField: 'maker',
    fieldLabels: { year: 'Made', type: { en: 'Kind' } },
    input: {
      dateOrder: 'dmy',
      shortYearsFrom: 1930,
      decimal: ',',
      columns: { type: { separator: null, blanks: ['NULL'] } },
    },
    sorts: { best: {}, widest: { label: 'Widest', field: 'width', type: 'number', order: 'desc' } },
    pageSizes: [10, 20],
    layout: 'grid',
    timeZone: 'UTC',
    locales: ['en', 'nl'],
    locale: (request) => request.get('x-language'),
    messages: { nl: { search: 'Zoeken', results: { one: '{count} ding', other: '{count} dingen' } } },
    fixedFilter: async (request) => (request.get('x-staff') ? null : { field: 'online', eq: true }),
    filterFields: { online: 'text', width: 'number', year: 'date' },
    limits: { queryLength: 50, filters: 9, pageSize: 20, resultDepth: 100, addressLength: 900, concurrentSearches: 4 },
    url: {
      urlParamsMapping: { page: 'p', size: 's', layout: 'l' },
      urlFilterSeparator: '|',
      urlParamValidator: { isValid: (name, value) => name.length + value.length < 99 },
      urlParser: { parse: (queryString) => Object.fromEntries(new URLSearchParams(queryString)) },
      keepHistory: false,
      enabled: true,
    },
    basePath: '/library',
    stylesheets: ['/own.css'],
    overrides: {
      Result: (view) => view.escape(view.title) + view.fields.map((field) => field.label).join(),
      'RangeFacet.Histogram.element.made': ({ renderDefault, summary }) => `${renderDefault()}${summary}`,
    },
    idPrefix: 'own',
    clock: () => new Date(),
    onError: (error) => console.error(error instanceof SetupError ? error.message : error),
  }),
);

// `as const`, which makes every list read-only.

const constant = {
  facets: {
    year: { kind: 'range', assumedBoundaries: [1800, 1900], defaultRanges: [{ type: 'years', value: 5 }] },
    type: { kind: 'terms', sort: ['map', 'print'] },
    maker: { kind: 'terms' },
    both: { kind: 'pivot', facets: ['type', 'maker'] },
    size: { kind: 'choices', choices: { maps: { label: 'Maps', where: { field: 'type', in: ['map'] } } } },
  },
  searchFields: ['title'],
  pageSizes: [10, 20],
  layout: 'grid',
  sorts: { oldest: { field: 'year', order: 'asc' } },
  fixedFilter: { any: [{ field: 'type', in: ['map'] }] },
} as const;
start(createCatalog({ backend: backend(), ...constant }));

// `satisfies`, and annotations.

const year = { kind: 'range', precision: 'month' } satisfies FacetOptions;
const type: FacetOptions = { kind: 'terms', labels: (values, locale) => new Map(values.map((one) => [one, locale])) };
const annotated: Record<string, FacetOptions> = { year, type, subject: { kind: 'tree' } };
const satisfying = { backend: backend(), facets: { year, type }, layout: 'list' } satisfies CatalogOptions;
start(createCatalog({ backend: backend(), facets: annotated }));
start(createCatalog(satisfying));

export const onEngines: FacetOptions = {
  kind: 'choices',
  choices: { maps: { label: 'Maps', raw: { solr: 'type:map', opensearch: { term: { type: 'map' } } } } },
};

// In a variable, where "range" widens to string, and a pair to a list.

const widened = {
  title: 'Archive',
  searchFields: ['title'],
  facets: {
    year: {
      kind: 'range',
      precision: 'day',
      assumedBoundaries: [1800, 1900],
      defaultRanges: [{ type: 'years', value: 5 }],
    },
    type: { kind: 'terms', combine: 'or', sort: 'name', limit: 5 },
  },
};
const whole = { ...widened, backend: backend() };
start(createCatalog(whole));
start(createCatalog({ backend: backend(), facets: { ...widened.facets, maker: { kind: 'terms' } } }));

// Made by code.

const computed = Object.fromEntries(['type', 'maker'].map((key) => [key, { kind: 'terms', title: key }]));
const facetOf = (kind: 'terms' | 'tree', field: string) => ({ kind, field });
start(createCatalog({ backend: backend(), facets: computed }));
start(createCatalog({ backend: backend(), facets: { subject: facetOf('tree', 'subject') } }));

// Parsed from JSON.

const json = '{ "facets": { "year": { "kind": "range" } } }';
const settings: Omit<CatalogOptions, 'backend'> = JSON.parse(json);
const loose: { facets: Record<string, { kind: string; [option: string]: unknown }> } = JSON.parse(json);
start(createCatalog({ ...JSON.parse(json), backend: backend() }));
start(createCatalog({ backend: backend(), facets: JSON.parse(json).facets }));
start(createCatalog({ ...settings, backend: backend() }));
start(createCatalog({ ...loose, backend: backend() }));

// Through a function of the host's.

interface SiteOptions extends Partial<CatalogOptions> {
  facets: CatalogOptions['facets'];
}
const siteWith = (options: SiteOptions): Catalog => createCatalog({ backend: backend(), ...options });
const wrapped = (options: Parameters<typeof createCatalog>[0]): Catalog => createCatalog(options);
start(siteWith({ facets: { year }, fixedFilter: (_request: Request): Where | null => null }));
start(wrapped({ backend: backend(), facets: { year: { kind: 'range' } } }));

// Own kinds.

function itemsOf(context: FacetContext, count: number | null): FacetItem[] {
  const { key, id, title, state, selected, now, wording, problem, browse } = context;
  const { action, hidden, nameOf } = context.form();
  const texts: (string | undefined)[] = [
    ...[id, title, action, nameOf('part'), problem?.message, browse?.contains, state.settings.query],
    ...[wording.locale, wording.t('results', { count: 1 }), wording.number(now.getTime()), wording.text({ en: 'Yes' })],
    ...[context.url(state.withOnly(key, 'yes')), context.url(state.withValue(key, 'yes')), context.browseUrl()],
    ...selected,
    ...hidden.map(([name, value]) => name + value),
  ];
  const byHand: FacetItem = { id, value: 'no', label: texts.join(), count: null, selected: false, href: '?' };
  return [{ ...context.item('yes', 'Yes', count), items: [byHand], expander: { expanded: true }, moreUrl: '?' }];
}

const switchKind: FacetKind = {
  options: ['field', 'label', 'limit'],
  create(options, { key, nested, timeZone }): Facet {
    const field = { type: 'keyword', name: String(options.field ?? key), nested } as const;
    const day = { type: 'date', name: 'year', timeZone, precision: 'day' } as const;
    const width = { type: 'number', name: 'width' } as const;
    return {
      fields: [field, day, width, { type: 'integer', name: 'width' }, { type: 'path', name: 'subject' }],
      field,
      combine: 'single',
      urlStyle: 'list',
      read: (value, { wording }) => (value === 'yes' ? value : value ? { message: wording.locale } : null),
      readForm: (parts) => ({ values: parts.map(([, value]) => value) }),
      filter: (value, { now }) => ({
        op: 'all',
        filters: [
          { op: 'in', field, values: [value] },
          { op: 'not', filter: { op: 'compare', field: width, gt: 1, lte: now.getTime() } },
          {
            op: 'any',
            filters: [
              { op: 'exists', field },
              { op: 'range', field: day, match: 'overlap', from: 0, to: null },
            ],
          },
        ],
      }),
      labels: async (values) => values.map((value) => value.toUpperCase()),
      counts: ({ wording, selected }) => ({
        on: { type: 'filters', filters: [{ op: 'exists', field }] },
        old: { type: 'intervals', field: day, match: 'within', intervals: [{ from: null, to: 0 }] },
        top: {
          type: 'terms',
          field,
          sort: 'count',
          locale: wording.locale,
          offset: 0,
          limit: 5,
          minCount: 1,
          include: [...selected],
        },
      }),
      view: ({ on, top }, context) => ({
        items: itemsOf(context, on?.type === 'numbers' ? (on.counts[0] ?? 0) : null),
        template: 'Facet',
        model: { top: top?.type === 'terms' && top.more ? top.terms.map(({ value, count }) => value + count) : [] },
      }),
    };
  },
};

const kinds: Record<string, FacetKind> = { switch: switchKind };
// An option of an own kind may share its name with a built-in one, and have another type.
const withKinds: CatalogOptions = { backend: backend(), kinds, facets: { online: { kind: 'switch', limit: 'none' } } };
start(createCatalog(withKinds));
start(createCatalog({ backend: backend(), kinds, facets: { online: { kind: 'switch', label: 'Online' }, year } }));
start(siteWith({ kinds, facets: { online: { kind: 'switch' } } }));
start(
  createCatalog({
    backend: backend(),
    kinds: {
      switch: switchKind,
      inline: { options: [], create: (options, setup) => switchKind.create(options, setup) },
    },
    facets: {
      online: { kind: 'switch', label: 'Online', limit: 'none', collapse: true },
      maker: { kind: 'inline' },
      year: { kind: 'range', numSegments: 5 },
    },
    overrides: {
      // `top` comes from the kind's own model.
      'Facet.Values.element.online': ({ items, top }) => `${items.length} ${top}`,
    },
  }),
);

// Overrides.

const drawBars = ({ data, range, ticks, bands, peak }: View<'RangeFacet.Histogram.element'>): string =>
  [
    ...data.map(({ year, count, box, slot, tooltip }) => year + count + box.height + slot.x + tooltip.x),
    ...ticks.map(({ x, label }) => x.toFixed() + label),
    ...bands.map(({ width }) => width),
    range[1] - range[0],
    peak,
  ].join();

const overrides: Overrides = {
  Layout: ({ lang, assets, content, stylesheets, canonical }) =>
    `${lang}${assets}${stylesheets.join()}${canonical}${content}`,
  Result: ({ href, record, renderDefault }: View<'Result'>) => renderDefault({ title: `${href} ${record.year}` }),
  Record: ({ backUrl, t }) => `<a href="${backUrl}">${t('backToResults')}</a>`,
  Chips: ({ chips, startOverUrl }) => chips.map(({ key, removeUrl }) => key ?? removeUrl).join(startOverUrl),
  Facet: (view) => view.slot('Facet.element', { ...view, content: view.slot('Facet.Values.element', view) }),
  'Facet.element': ({ title, content, collapsed }) => (collapsed ? title : content),
  'Facet.Values.element': ({ items, number }) => items.map(({ count }) => number(count ?? 0)).join(),
  RangeFacet: ({ histogram, slot }) => (histogram ? slot('RangeFacet.Histogram.element', histogram) : ''),
  'RangeFacet.element': ({ activeMode, content, form }) => (activeMode === RANGE_MODES.CUSTOM ? form.action : content),
  'RangeFacet.Histogram.element': drawBars,
  'RangeFacet.Histogram.Tooltip.element': ({ label, renderDefault }) => renderDefault({ label: label.trim() }),
  'RangeFacet.Slider.element': ({ min, max, value: [from, to] }) => `${(to - from) / (max - min)}`,
  'RangeFacet.DefaultFilters.element': ({ ranges, activeLabel }) => activeLabel ?? `${ranges.length}`,
  'RangeFacet.CustomFilter.element': ({ checked, dateError, content }) => (checked ? (dateError ?? '') : content),
  'RangeFacet.DateInputs.Layout': ({ format, rows }) => (format === 'YYYY' ? '' : rows.map(({ side }) => side).join()),
  // For one facet.
  'Facet.type': ({ renderDefault }) => renderDefault({ title: 'Kind' }),
  'Facet.element.type': (view) => view.content,
  'Facet.Values.element.type': ({ items }: View<'Facet.Values.element'>) => `${items.length}`,
  'RangeFacet.year': ({ title, renderDefault }) => title + renderDefault(),
  'RangeFacet.element.year': ({ content }) => content,
  'RangeFacet.Histogram.element.year': drawBars,
  'RangeFacet.Histogram.Tooltip.element.year': ({ label, count }) => `${label}: ${count}`,
  'RangeFacet.Slider.element.year': ({ min, max }) => `<input type="range" min="${min}" max="${max}">`,
};
const heldOverrides = {
  Result: ({ title }: { title: string }) => title,
  'RangeFacet.Histogram.element.year': drawBars,
};
start(createCatalog({ backend: backend(), facets: { year, type }, overrides }));
start(createCatalog({ backend: backend(), facets: { year }, overrides: heldOverrides }));

// The partial.

const aggregations: unknown = { year: { buckets: [{ key: 1801, doc_count: 1 }] } };
const partial: RangeFacetOptions = {
  agg: { aggName: 'year' },
  url: new URL('http://example.org/search'),
  aggregations,
  path: '/search',
  field: 'made',
  fieldType: 'date',
  locale: 'de',
  urlHandling: {
    customHandler: { get: (queryString) => ({ query: queryString }), set: ({ filters }) => `y=${filters?.year}` },
  },
  overrides: { 'RangeFacet.Slider.element': ({ min }) => min.toFixed() },
};
const plain = { title: 'Year', agg: { aggName: 'year' }, url: '/search', numSegments: 10 };
const constantPartial = { ...plain, precision: 'day', defaultRanges: [{ type: 'years', value: 5 }] } as const;

export const html: string[] = [
  renderRangeFacet(partial),
  renderRangeFacet({ ...plain, aggregations }),
  renderRangeFacet(constantPartial),
  renderRangeFacet({ agg: { aggName: 'year' }, url: '/', valueType: 'number', assumedBoundaries: [0, 9], param: 'y' }),
];

const selection: RangeSelection = readRangeSelection(plain);
const view = rangeFacetView(plain);
const buckets = extractBuckets(aggregations, 'year');
const presets = [{ label: 'Recent', type: 'years', value: 5 }];

export const results = {
  filter: selection.filter satisfies [string, string] | null,
  ranges: selection.ranges satisfies {
    from: number | null;
    to: number | null;
    fromDate: string | null;
    toDate: string | null;
  }[],
  problem: [selection.missing, selection.error] satisfies [boolean, string | null],
  items: view.items satisfies FacetItem[],
  years: view.slider?.value satisfies [number, number] | undefined,
  openSearch: openSearchRange(plain) satisfies { filter: Record<string, unknown>; aggs: Record<string, object> },
  solr: solrRange(plain) satisfies { fq: string; facet: Record<string, object> },
  keys: buckets.map(getKey) satisfies (string | number | undefined)[],
  data: getHistogramData(buckets, 1800, 1802) satisfies { year: number; count: number }[],
  preset: resolveDefaultRange({ type: 'years', value: 5 }, 1800, 2000, '..')?.yearRange satisfies number[] | undefined,
  label: findDefaultLabel(presets, '1800..1900', 1800, 2000, '..') satisfies string | null,
  normal: normalizeFilterValue('1800..', '..', 1800, 2000) satisfies string | null,
  parsed: parseFilterYears('1800..1900', '..')?.fromYear satisfies number | undefined,
  built: buildDateRange({ fromYear: 1800, fromMonth: '2', toYear: '1900', rangeSeparator: '..' }) satisfies
    | string
    | null,
  tags: assetTags('/static', { htmx: false }) satisfies string,
  robots: robotsRules('/catalog', { page: 'p' }) satisfies string,
  error: new SetupError('Wrong') satisfies Error,
};

registerViews(new Eta());
const handlers: RequestHandler[] = catalogs;
express()
  .use('/static', assets())
  .use('/catalog', ...handlers);

// These two are only compiled.

export async function otherBackends(
  pem: Buffer,
  stream: AsyncIterable<Work>,
  catalog: Catalog,
): Promise<CatalogOptions['backend'][]> {
  await (catalog.ready satisfies Promise<void>);
  await catalog.close();
  const tls = { ca: pem, cert: `${pem}`, key: pem, passphrase: 'x', servername: 'x', rejectUnauthorized: true };
  return [
    embeddedBackend({ file: 'catalog.rangelight' }),
    embeddedBackend({ records: stream }),
    solrBackend({ url: 'http://localhost/solr/books', auth: { username: 'a', password: 'b' }, deadline: 500 }),
    openSearchBackend({ url: ['https://localhost/books'] as const, apiKey: process.env.KEY, tls }),
    openSearchBackend({ url: ['https://localhost/books'], token: 'x' }),
  ];
}

/** If the types were lost, and all became `any`, these would compile too. */
export function mistakes(result: View<'Result'>): unknown[] {
  return [
    // @ts-expect-error
    { kind: 'range', precision: 'week' } satisfies FacetOptions,
    // @ts-expect-error
    createCatalog({ facets: {} }),
    // @ts-expect-error
    renderRangeFacet({ url: '/' }),
    // @ts-expect-error
    result.title satisfies number,
  ];
}
