// One server for the browser tests: catalogues, and host pages that embed a facet. It uses the built package.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { assets, assetTags, createCatalog, embeddedBackend, readRangeSelection, renderRangeFacet } from 'rangelight';

const require = createRequire(import.meta.url);
const two = (number) => String(number).padStart(2, '0');

/** Two records in each year from 1900 to 2019, and three more. */
const records = [
  ...Array.from({ length: 240 }, (_, n) => ({
    title: `${n % 3 ? 'Map' : 'Letter'} ${n}`,
    year: `${1900 + Math.floor(n / 2)}-${two(n % 2 ? 7 : 3)}-${two(1 + (n % 28))}`,
    type: n % 3 ? 'Book' : 'Paper',
    maker: `${['Abel', 'Berta', 'Cosmo'][n % 3]} ${n % 40}`,
    topic: [n % 2 ? ['nature', n % 4 === 1 ? 'plants' : 'animals'] : ['people']],
    pages: n,
    runs: [
      { language: 'English', start: 2022 + (n % 2) },
      { language: 'French', start: 2023 },
    ],
    open: n % 4 === 0,
  })),
  { title: 'New year', year: '2020-01-01T00:00Z', type: 'Paper' },
  { title: 'Recent', year: '2020-06-15', type: 'Paper' },
  { title: 'Undated', type: 'Paper' },
].map((record, index) => ({ id: `r${index}`, ...record }));

const year = {
  kind: 'range',
  title: 'Year',
  precision: 'day',
  numSegments: 13,
  enableCustomRange: true,
  defaultRanges: [{ label: 'Last 6 months', type: 'months', value: 6 }],
};

const everyKind = {
  year,
  type: { kind: 'terms', combine: 'or' },
  maker: { kind: 'terms', combine: 'or', limit: 3, autocomplete: true },
  topic: { kind: 'tree' },
  typeMaker: { kind: 'pivot', title: 'Maker by type', facets: ['type', 'maker'], limit: 2 },
  size: {
    kind: 'choices',
    single: true,
    choices: {
      thin: { label: 'Thin', where: { field: 'pages', lt: 100 } },
      thick: { label: 'Thick', where: { field: 'pages', gte: 100 } },
    },
  },
  language: { kind: 'terms', nested: 'runs', combine: 'or' },
  start: { kind: 'range', nested: 'runs' },
};

const yearsOnly = (years) => years.map((one, index) => ({ id: index, title: `Thing ${index}`, year: one }));
const ancient = yearsOnly([-8600, ...Array.from({ length: 60 }, (_, n) => -600 + n * 17), 9999]);

const series = (length, valueAt) => yearsOnly(Array.from({ length }, (_, n) => valueAt(n)));
const daily = (length) => series(length, (n) => new Date(Date.UTC(2020, 2, 2 + n)).toISOString());
const rangeOf = (options) => ({ facets: { year: { kind: 'range', title: 'Year', ...options } } });
const POUNDS = { style: 'currency', currency: 'GBP', maximumFractionDigits: 0 };
const spans = [
  { id: 'a', title: 'a', year: 1900, end: 1999 },
  { id: 'b', title: 'b', year: 1915, end: 1925 },
  { id: 'c', title: 'c', year: [1912, 1933] },
];

const commaList = (name) => ({
  params: [name],
  read: (params) => params.get(name).split(','),
  write: (values) => [[name, values.join()]],
});

/** The whole search in one parameter, which no script could take apart. */
const sealedHandler = {
  get: (query) => JSON.parse(atob(new URLSearchParams(query).get('s') ?? btoa('{}'))),
  set: (search) => `s=${encodeURIComponent(btoa(JSON.stringify(search)))}`,
};

/** The second picture is broken, and the third missing. */
const works = records.map((record, n) => ({
  ...record,
  photo: n === 2 ? undefined : `/pictures/${n === 1 ? 'gone' : n}.svg`,
  ended: `${1901 + Math.floor(n / 2)}`,
  year: record.year?.slice(0, 4),
  note: `${'A long note. '.repeat(30)}Drawn on vellum.\n\nSee https://example.org/notes/${n}.`,
}));

const CATALOGS = {
  gallery: [
    works,
    {
      description: 'Maps and letters from the county archive, with a picture of each',
      facets: { ...everyKind, year: { ...year, endField: 'ended' } },
      imageField: 'photo',
      searchFields: ['title', 'note', 'maker'],
      search: { language: 'en' },
      showFields: ['year', 'ended', 'maker'],
      recordFields: ['year', 'ended', 'maker', 'note'],
    },
  ],
  coded: [
    records,
    {
      facets: {
        ...everyKind,
        type: { ...everyKind.type, param: 'kind' },
        maker: { ...everyKind.maker, codec: commaList('makers') },
      },
    },
  ],
  sealed: [records, { facets: everyKind, url: { customHandler: sealedHandler } }],
  copied: [records, { facets: everyKind, templates: fileURLToPath(new URL('../release/templates', import.meta.url)) }],
  unlisted: [records, { facets: everyKind, url: { enabled: false } }],
  catalog: [records, { facets: everyKind }],
  unreferred: [records, { facets: everyKind }],
  scoped: [records, { facets: everyKind, search: { scopes: { maker: { fields: ['maker'] } } } }],
  replacing: [records, { facets: { year }, url: { keepHistory: false } }],
  quiet: [records, { facets: { year }, url: { enabled: false } }],
  collapsed: [records, { facets: { year: { ...year, collapse: true } }, wideFirstFacet: false }],
  ancient: [ancient, { facets: { year: { kind: 'range', title: 'Year' } } }],
  spans: [spans, rangeOf({ endField: 'end', numSegments: 10, assumedBoundaries: [1900, 1999] })],
  houses: [series(200, (n) => 100_851 + n * 9973), rangeOf({ valueType: 'number', format: POUNDS })],
  fractions: [series(600, (n) => n / 601), rangeOf({ valueType: 'number' })],
  sizes: [series(20, (n) => 10 * 2 ** n), rangeOf({ valueType: 'number', scale: 'log' })],
  days: [daily(30), rangeOf({ precision: 'day' })],
  weeks: [daily(140), rangeOf({ precision: 'day' })],
  months: [daily(800), rangeOf({ precision: 'day' })],
  same: [yearsOnly([1976, 1976]), rangeOf({})],
  thin: [
    yearsOnly([...Array.from({ length: 3000 }, (_, n) => 1851 + (n % 149)), 2000]),
    { facets: { year: { kind: 'range', title: 'Year', numSegments: 60 } } },
  ],
  down: [[], { facets: everyKind, backend: { open: () => Promise.reject(new Error('down')) }, onError: () => {} }],
};

const HOST_SCRIPTS = {
  2: require.resolve('htmx2/dist/htmx.min.js'),
  4: require.resolve('htmx.org/dist/htmx.min.js'),
};

/** A host with its own search over the years 1990 to 1999, one record in each. */
function hostPage(request, response) {
  const { htmx } = request.params;
  const years = Array.from({ length: 10 }, (_, n) => 1990 + n);
  const options = {
    title: 'Year',
    agg: { aggName: 'year' },
    url: request.originalUrl,
    aggregations: { year: { buckets: years.map((key) => ({ key, doc_count: 1 })) } },
    overrides:
      'own' in request.query
        ? { 'RangeFacet.Slider.element': ({ max }) => `<input type="range" id="own" max="${max}">` }
        : {},
  };
  const { ranges, error } = readRangeSelection(options);
  const total = years.filter(
    (one) => ranges.length === 0 || ranges.some(({ from, to }) => (from ?? one) <= one && one <= (to ?? one)),
  ).length;
  response.status(error ? 400 : 200).send(`<!DOCTYPE html><html lang="en"><head><title>Host ${total}</title>
    ${htmx in HOST_SCRIPTS ? `<script src="/htmx/${htmx}"></script>` : ''}${assetTags('/static', { htmx: false })}</head>
    <body ${'boost' in request.query ? 'hx-boost="true" hx-boost:inherited="true"' : ''} ${'rtl' in request.query ? 'dir="rtl"' : ''}>
    <main id="search" ${'boost' in request.query ? '' : 'data-rl-region'}><h1 class="rl-total">${total} results</h1>${renderRangeFacet(options)}</main></body></html>`);
}

/** A host with three ranges of ours and links of its own, over the numbers 0 to 99. */
function shopPage(request, response) {
  const { htmx, format } = request.params;
  const urlHandling = format === 'sealed' ? { customHandler: sealedHandler } : {};
  const facets = { tens: (n) => Math.floor(n / 10), units: (n) => n % 10, whole: (n) => n };
  const optionsOf = (aggName) => ({ agg: { aggName }, valueType: 'number', url: request.originalUrl, urlHandling });
  const params = new URL(request.originalUrl, 'http://localhost').searchParams;
  const divisors = params.getAll('by[]');
  const found = Array.from({ length: 100 }, (_, n) => n).filter((n) => divisors.every((by) => n % by === 0));
  const isIn = (key, n) =>
    readRangeSelection(optionsOf(key)).ranges.every(
      ({ from, to }) => facets[key](n) >= (from ?? 0) && facets[key](n) <= (to ?? 99),
    );
  const shown = found.filter((n) => Object.keys(facets).every((key) => isIn(key, n)));
  const ranges = Object.entries(facets).map(([key, digitOf]) => {
    const offered = found.filter((n) => key === 'tens' || isIn('tens', n));
    const buckets = [...new Set(offered.map(digitOf))].map((digit) => ({ key: digit, doc_count: 1 }));
    return renderRangeFacet({ ...optionsOf(key), aggregations: { [key]: { buckets } } });
  });
  const links = [2, 3].map((by) => {
    const count = shown.filter((n) => n % by === 0).length;
    return `<a href="?${new URLSearchParams([...params, ['by[]', by]])}">By ${by} (${count})</a>`;
  });
  response.send(`<!DOCTYPE html><html lang="en"><head><title>Shop</title>
    <script src="/htmx/${htmx}"></script>${assetTags('/static', { htmx: false })}</head>
    <body><main id="search" data-rl-region><h1>${shown.join(' ')}</h1>${links.join('')}${ranges.join('')}</main></body></html>`);
}

export async function startSite() {
  const app = express();
  // As helmet does by default.
  app.use('/unreferred', (_, response, next) => next(void response.set('Referrer-Policy', 'no-referrer')));
  const catalogs = Object.entries(CATALOGS).map(([path, [list, options]]) => {
    const catalog = createCatalog({
      backend: embeddedBackend({ records: list }),
      clock: () => new Date('2020-08-31T12:00Z'),
      ...options,
    });
    app.use(
      `/${path}`,
      (_, response, next) => next(void response.set('Content-Security-Policy', "default-src 'self'")),
      catalog,
    );
    return catalog;
  });
  app.use('/static', assets());
  app.get('/htmx/:version', (request, response) =>
    response.sendFile(HOST_SCRIPTS[request.params.version], { dotfiles: 'allow' }),
  );
  app.get('/pictures/:n.svg', ({ params: { n } }, response) => {
    if (n === 'gone') response.sendStatus(404);
    else response.type('svg').send(`<svg xmlns="http://www.w3.org/2000/svg" width="${300 + n * 90}" height="900"/>`);
  });
  app.get('/host/:htmx', hostPage);
  app.get('/shop/:htmx/:format', shopPage);
  app.get('/favicon.ico', (_, response) => response.sendStatus(204));
  const server = await new Promise((resolve) => {
    const listening = app.listen(0, '127.0.0.1', () => resolve(listening));
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async stop() {
      server.close().closeAllConnections();
      await Promise.all(catalogs.map((catalog) => catalog.close()));
    },
  };
}
