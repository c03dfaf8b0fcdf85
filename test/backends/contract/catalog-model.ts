// A catalogue with every facet kind, seeded records for it, and a naive filter that shares no code with the product.
import fc from 'fast-check';

export const NOW = new Date('2021-08-31T12:00:00Z');

export const CONFIG = {
  searchFields: ['title'],
  limits: { pageSize: 200 },
  facets: {
    made: { kind: 'range', field: 'start', endField: 'end' },
    inside: { kind: 'range', field: 'start', endField: 'end', match: 'within', numSegments: 12 },
    seen: {
      kind: 'range',
      precision: 'day',
      defaultRanges: [
        { type: 'months', value: 6 },
        { type: 'years', value: 1 },
      ],
    },
    pages: { kind: 'range', valueType: 'number', numSegments: 10 },
    type: { kind: 'terms', combine: 'or', limit: 3 },
    tag: { kind: 'terms', field: 'tags', limit: 3 },
    language: { kind: 'terms', single: true, sort: 'name' },
    subject: { kind: 'tree', field: 'subjects' },
    typeTag: { kind: 'pivot', facets: ['type', 'tag', 'language'], limit: 2 },
    size: {
      kind: 'choices',
      choices: {
        thin: { where: { field: 'pages', lt: 100 } },
        thick: {
          where: {
            any: [
              { field: 'pages', gte: 300 },
              { field: 'type', in: ['C++', 'a:b'] },
            ],
          },
        },
        unknown: { where: { field: 'pages', exists: false } },
        recent: { where: { all: [{ field: 'seen', within: '1 year' }, { not: { field: 'language', eq: 'en' } }] } },
      },
    },
    runLanguage: { kind: 'terms', nested: 'runs', field: 'language', combine: 'or' },
    runMode: { kind: 'terms', nested: 'runs', field: 'mode', combine: 'or' },
    runStart: { kind: 'range', nested: 'runs', field: 'start', precision: 'month' },
    runPrice: {
      kind: 'choices',
      nested: 'runs',
      choices: { free: { where: { field: 'price', eq: 0 } }, paid: { where: { field: 'price', gt: 0 } } },
    },
    runPlace: { kind: 'tree', nested: 'runs', field: 'place', combine: 'or' },
    runPivot: { kind: 'pivot', facets: ['runLanguage', 'runMode'] },
  },
};

const WORDS = ['map', 'river', 'harbour', 'study'];
const TYPES = ['Book', 'C++', 'a:b', 'R&D', '50%', '"x" OR y', '<b>'];
const TAGS = ['red', 'green', 'blue', 'grey', 'Été'];
const LANGUAGES = ['en', 'fr', 'de'];
const MODES = ['online', 'on site'];
const PATHS = [
  ['nature'],
  ['nature', 'animals: mammals'],
  ['nature', 'animals: mammals', 'cat'],
  ['nature', 'plants'],
  ['people', 'a>b'],
  ['people', 'c\\d'],
];
const PLACES = [
  ['EU', 'Paris'],
  ['EU', 'Rome'],
  ['US', 'Boston'],
];

const nodeOf = (steps) => steps.map((step) => step.replaceAll('\\', '\\\\').replaceAll('>', '\\>')).join('>');
const nodesOf = (paths) => paths.flatMap((steps) => steps.map((_, depth) => nodeOf(steps.slice(0, depth + 1))));
const pick = (list) => fc.constantFrom(...list);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 6 });
const some = (arbitrary, maxLength) =>
  fc.uniqueArray(arbitrary, { maxLength, selector: (value) => JSON.stringify(value) });
const two = (number) => String(number).padStart(2, '0');

const year = fc.oneof({ weight: 30, arbitrary: fc.integer({ min: 1850, max: 2020 }) }, pick([-500, 0, 95, 9999]));
const date = fc
  .tuple(
    fc.integer({ min: 2018, max: 2021 }),
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 28 }),
    pick([3, 3, 3, 2, 1]),
  )
  .map(([y, m, d, parts]) => [y, two(m), two(d)].slice(0, parts).join('-'));

const record = fc.record({
  title: some(pick(WORDS), 3).map((words) => ['Item', ...words].join(' ')),
  start: maybe(year),
  length: maybe(fc.integer({ min: -5, max: 40 })),
  seen: some(date, 3),
  pages: maybe(fc.oneof({ weight: 30, arbitrary: fc.integer({ min: 1, max: 500 }) }, pick([0, 90_000]))),
  type: maybe(pick(TYPES)),
  tags: some(pick(TAGS), 3),
  language: maybe(pick(LANGUAGES)),
  subjects: some(pick(PATHS), 3),
  runs: fc.array(
    fc.record({
      language: maybe(pick(LANGUAGES)),
      mode: pick(MODES),
      start: maybe(date),
      price: maybe(pick([0, 9.5, 40])),
      place: some(pick(PLACES), 1),
    }),
    { maxLength: 3 },
  ),
});

export const RECORDS = fc.sample(record, { seed: 1976, numRuns: 150 }).map(({ length, ...rest }, index) => {
  const end = rest.start === undefined || length === undefined ? undefined : Math.min(9999, rest.start + length);
  return JSON.parse(JSON.stringify({ id: `r${index}`, ...rest, end }));
});

const rangeOf = (end) =>
  fc.oneof(
    fc.tuple(end, end).map(([from, to]) => `${from}..${to}`),
    end.map((from) => `${from}..`),
    end.map((to) => `..${to}`),
    end.map(String),
  );

const VALUES = {
  made: rangeOf(year),
  inside: rangeOf(year),
  seen: fc.oneof(rangeOf(date), rangeOf(date), pick(['last-6-months', 'last-1-years'])),
  pages: rangeOf(fc.integer({ min: 0, max: 600 })),
  type: pick(TYPES),
  tag: pick(TAGS),
  language: pick(LANGUAGES),
  subject: pick(nodesOf(PATHS)),
  size: pick(['thin', 'thick', 'unknown', 'recent']),
  runLanguage: pick(LANGUAGES),
  runMode: pick(MODES),
  runStart: rangeOf(date),
  runPrice: pick(['free', 'paid']),
  runPlace: pick(nodesOf(PLACES)),
};

/** A search as a list of URL parameters. */
export const searches = fc
  .array(
    fc.oneof(
      {
        weight: 12,
        arbitrary: pick(Object.keys(VALUES)).chain((key) =>
          some(VALUES[key], 2).map((values) => values.map((value) => [`f[${key}][]`, value])),
        ),
      },
      pick(['made', 'seen', 'type', 'tag', 'language', 'subject', 'runLanguage', 'runStart']).map((key) => [
        ['missing', key],
      ]),
      {
        weight: 4,
        arbitrary: pick(Object.keys(VALUES)).chain((key) =>
          some(VALUES[key], 2).map((values) => values.map((value) => [`f[-${key}][]`, value])),
        ),
      },
      pick(WORDS).map((word) => [['q', word]]),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((groups) => new URLSearchParams(groups.flat()).toString());

const periods = new Map();
const period = (text) => periods.get(text) ?? periods.set(text, readPeriod(text)).get(text);

// Days as comparable numbers, where every month has room for 31.
function readPeriod(text) {
  const [, y, m, d] = /^(-?\d+)(?:-(\d+))?(?:-(\d+))?$/.exec(text);
  const lastOfMonth = new Date(Date.UTC(2000 + (((y % 400) + 400) % 400), m ?? 12, 0)).getUTCDate();
  return [y * 10_000 + (m ?? 1) * 100 + Number(d ?? 1), y * 10_000 + (m ?? 12) * 100 + Number(d ?? lastOfMonth)];
}

const PRESETS = { 'last-6-months': '2021-02-28..2021-08-31', 'last-1-years': '2020-08-31..2021-08-31' };

function bounds(value, read) {
  const [from, to = from] = (PRESETS[value] ?? value).split('..');
  const a = from ? read(from) : [-Infinity, -Infinity];
  const b = to ? read(to) : [Infinity, Infinity];
  return a[0] > b[1] ? [b[0], a[1]] : [a[0], b[1]];
}

const list = (value) => [value ?? []].flat();
const spanOf = ({ start, end = start }) =>
  start === undefined ? [] : [[period(String(Math.min(start, end)))[0], period(String(Math.max(start, end)))[1]]];
const overlapping = (spans, [from, to]) => spans.some(([a, b]) => a <= to && b >= from);

const CHOICES = {
  thin: (r) => r.pages < 100,
  thick: (r) => r.pages >= 300 || ['C++', 'a:b'].includes(r.type),
  unknown: (r) => r.pages === undefined,
  recent: (r) => overlapping(r.seen.map(period), bounds('last-1-years', period)) && r.language !== 'en',
  free: (run) => run.price === 0,
  paid: (run) => run.price > 0,
};

const exact = (valuesOf) => ({ valuesOf, has: (r, value) => valuesOf(r).includes(value) });
const ranged = (valuesOf, read = period) => ({
  valuesOf,
  has: (r, value) => overlapping(valuesOf(r), bounds(value, read)),
});

const TESTS = {
  made: ranged(spanOf),
  inside: {
    valuesOf: spanOf,
    has: (r, value) => spanOf(r).some(([a, b]) => a >= bounds(value, period)[0] && b <= bounds(value, period)[1]),
  },
  seen: ranged((r) => r.seen.map(period)),
  pages: ranged(
    (r) => list(r.pages).map((pages) => [pages, pages]),
    (text) => [Number(text), Number(text)],
  ),
  type: exact((r) => list(r.type)),
  tag: exact((r) => r.tags),
  language: exact((r) => list(r.language)),
  subject: exact((r) => nodesOf(r.subjects)),
  size: { has: (r, value) => CHOICES[value](r) },
  runLanguage: exact((run) => list(run.language)),
  runMode: exact((run) => [run.mode]),
  runStart: ranged((run) => list(run.start).map(period)),
  runPrice: { has: (run, value) => CHOICES[value](run) },
  runPlace: exact((run) => nodesOf(run.place)),
};

export const NEEDS_ALL = new Set(['tag', 'subject']);

/** The ids that a query string should find. */
export function naiveIds(query) {
  const params = new URLSearchParams(query);
  const words = params.getAll('q').slice(-1);
  const selections = Object.entries(TESTS)
    .map(([key, test]) => {
      const { nested, single } = CONFIG.facets[key];
      const all = [...new Set([...params.getAll(`f[${key}][]`), ...params.getAll(`f[${key}]`)])];
      const values = single ? all.slice(-1) : all;
      const missing = params.getAll('missing').includes(key) && !((nested || single) && values.length > 0);
      return { key, nested, values, missing, ...test };
    })
    .filter(({ values, missing }) => values.length > 0 || missing);
  const passes = ({ key, values, missing, has, valuesOf }, holder) => {
    const results = [...values.map((value) => has(holder, value)), ...(missing ? [valuesOf(holder).length === 0] : [])];
    return results.length === 0 || (NEEDS_ALL.has(key) ? results.every(Boolean) : results.some(Boolean));
  };
  const onRuns = selections.filter(({ nested, values }) => nested && values.length > 0);
  const isLeftOut = (r) =>
    Object.entries(TESTS).some(([key, { has }]) => {
      const holders = CONFIG.facets[key].nested ? r.runs : [r];
      return params.getAll(`f[-${key}][]`).some((value) => holders.some((holder) => has(holder, value)));
    });
  return RECORDS.filter(
    (r) =>
      !isLeftOut(r) &&
      words.every((word) => r.title.split(' ').includes(word)) &&
      selections.every((one) =>
        one.nested ? !one.missing || r.runs.every((run) => one.valuesOf(run).length === 0) : passes(one, r),
      ) &&
      (onRuns.length === 0 || r.runs.some((run) => onRuns.every((one) => passes(one, run)))),
  ).map(({ id }) => id);
}

/** Every value that a list facet could show. */
export const LISTED_VALUES = { type: TYPES, tag: TAGS, language: LANGUAGES, runLanguage: LANGUAGES, runMode: MODES };
