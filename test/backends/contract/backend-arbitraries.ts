import fc from 'fast-check';
import { nextDown } from '../../../server/base/number.js';
import type { SourceRecord } from '../../../server/base/record.js';
import { joinPath, lineage } from '../../../server/base/tree-path.js';
import type { KeywordField, PathField, RangeField } from '../../../server/query/field.js';
import type { Filter, Interval } from '../../../server/query/filter.js';
import { type Query, type ScopedCountRequest, TEXT_TAG, type TermsRequest } from '../../../server/query/query.js';
import { parseText } from '../../../server/query/text-query.js';
import { daysOf, FIELDS } from './backend-schema.js';

const { kind, tags, subjects, price, title, pages, ageFrom, made, shown, language, staff, venue, fee, opens } = FIELDS;
const { cost, depth, copies, seen, share } = FIELDS;

const WORDS = ['river', 'River', 'café', 'cafe', 'Ångström', 'night', 'blue', 'Straße', 'map', '1066', 'море'];
const TERMS: Record<string, string[]> = {
  kind: ['book', 'Book', 'map', 'C++', 'a:b', '"x" OR y', 'éclair'],
  tags: ['Box 2', 'Box 10', 'R&D', '50%', '<b>', 'a\\b', '*', 'zebra', 'Äpfel', 'apple', '(misc)', '東京', '𝒜', 'ｚ'],
  language: ['en', 'fr', 'de'],
  staff: ['Ada', 'Bo', 'Cy', 'Émile'],
};
const STEPS = ['nature', 'nature study', 'a>b', 'c\\d', 'Été'];
const NUMBERS = [-2.5, 0, 0.1, 1, 9.99, 10, 250];

const rarely = <T>(rare: fc.Arbitrary<T>, usual: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 1, arbitrary: rare }, { weight: 24, arbitrary: usual });
const sometimes = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 4 });
const seldom = <T>(value: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), fc.constant(undefined), value);
const few = <T>(item: fc.Arbitrary<T>, maxLength = 3) => fc.array(item, { maxLength });
const termOf = (name: string) => fc.constantFrom(...(TERMS[name] ?? []));
const twoDigits = (max: number) => fc.integer({ min: 1, max }).map((n) => String(n).padStart(2, '0'));

const phrase = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));
const steps = fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 3 });
const number = fc.constantFrom(...NUMBERS);
const whole = rarely(fc.constantFrom(-40, 1_000_000, 5_000_000_000), fc.integer({ min: 0, max: 120 }));
// Cents, of which many lie on the edge of a bar, and measurements with every digit that a double has.
const cents = fc.oneof(
  fc.integer({ min: -300, max: 4000 }).map((n) => n / 100),
  fc.integer({ min: -3, max: 40 }).map((n) => n / 10),
);
const decimal = rarely(fc.constantFrom(0.1 + 0.2, 0.7 - 0.4, 1e-7, -1234.5, 987_654_321.25), cents);
const fraction = fc.integer({ min: 0, max: 997 }).map((n) => n / 99_700);
// Four months, over a New Year.
const recentDay = rarely(
  fc.constant('1066-10-14'),
  fc.nat(120).map((days) => new Date(Date.UTC(2020, 10, 5 + days)).toISOString().slice(0, 10)),
);
const year = rarely(fc.constantFrom(-8600, -300, 0, 95, 9999), fc.integer({ min: 1880, max: 2020 }));
const recentDate = fc
  .tuple(fc.integer({ min: 2018, max: 2021 }), twoDigits(12), twoDigits(28), fc.constantFrom(1, 2, 3, 3))
  .map(([y, month, day, parts]) => [y, month, day].slice(0, parts).join('-'));

/** An end is kept only beside a start, and keys without a value are left out. */
function tidy(holder: SourceRecord): SourceRecord {
  const startOf: Record<string, string> = {
    ageTo: 'ageFrom',
    depthTo: 'depth',
    lastSeen: 'seen',
    finished: 'made',
    closes: 'opens',
  };
  const kept = ([key, value]: [string, unknown]) => value !== undefined && holder[startOf[key] ?? key] !== undefined;
  return Object.fromEntries(Object.entries(holder).filter(kept));
}

const run = fc.record({
  language: sometimes(termOf('language')),
  staff: few(termOf('staff'), 2),
  venue: few(steps, 1),
  fee: sometimes(number),
  share: sometimes(fraction),
  opens: sometimes(recentDate),
  closes: seldom(recentDate),
});

const record = fc.record({
  title: sometimes(phrase),
  note: sometimes(phrase),
  kind: sometimes(termOf('kind')),
  tags: few(termOf('tags')),
  subjects: few(steps),
  price: few(number, 2),
  pages: few(whole, 2),
  ageFrom: sometimes(whole),
  ageTo: sometimes(whole),
  cost: few(decimal, 2),
  depth: sometimes(decimal),
  depthTo: seldom(decimal),
  copies: sometimes(whole),
  seen: sometimes(recentDay),
  lastSeen: seldom(seldom(recentDay)),
  made: sometimes(year),
  finished: seldom(year),
  shown: few(recentDate),
  runs: few(run.map(tidy)),
});

export function sampleRecords(count: number, seed: number): SourceRecord[] {
  return fc.sample(record, { numRuns: count, seed, unbiased: true }).map((one, at) => ({ id: `r${at}`, ...tidy(one) }));
}

function intervalOf(field: RangeField): fc.Arbitrary<Interval> {
  const period = (field === made ? year : field === seen ? recentDay : recentDate) as fc.Arbitrary<string | number>;
  const value = field.type === 'integer' ? whole : field === share ? fraction : decimal;
  // As in `10..<20`.
  const maybeExcluded = field.type === 'decimal' ? fc.oneof(value, value.map(nextDown)) : value;
  const end = field.type === 'date' ? period.map(daysOf) : maybeExcluded.map((n) => [n]);
  return fc.tuple(end, end, fc.constantFrom('both', 'both', 'one', 'from', 'to')).map(([a, b, shape]) => {
    const points = shape === 'both' ? [...a, ...b] : a;
    return { from: shape === 'to' ? null : Math.min(...points), to: shape === 'from' ? null : Math.max(...points) };
  });
}

const match = fc.constantFrom('overlap' as const, 'within' as const);
const valueFor = (field: KeywordField | PathField) =>
  rarely(fc.constant('absent'), field.type === 'path' ? steps.map(joinPath) : termOf(field.name));

function testsOn(fields: (typeof FIELDS)[Exclude<keyof typeof FIELDS, 'title'>][]): fc.Arbitrary<Filter> {
  const tests = fields.map((field): fc.Arbitrary<Filter> => {
    if (field.type === 'keyword' || field.type === 'path') {
      return few(valueFor(field), 5).map((values) => ({ op: 'in', field, values }));
    }
    if (field.type === 'number') {
      const bounds = fc.constantFrom(['gt'], ['gte'], ['lt'], ['lte'], ['gte', 'lte'], ['gt', 'lt'], ['gte', 'lt']);
      return fc.tuple(bounds, number, number).map(([names, a, b]) => {
        const limits = [Math.min(a, b), Math.max(a, b)];
        return { op: 'compare', field, ...Object.fromEntries(names.map((name, at) => [name, limits[at]])) };
      });
    }
    return fc.tuple(intervalOf(field), match).map(([interval, match]) => ({ op: 'range', field, match, ...interval }));
  });
  const exists = fc.constantFrom(...fields).map((field): Filter => ({ op: 'exists', field }));
  return fc.oneof(...tests, exists, exists);
}

function combined(leaf: fc.Arbitrary<Filter>, depth: number): fc.Arbitrary<Filter> {
  if (depth === 0) return leaf;
  const inner = combined(leaf, depth - 1);
  return fc.oneof(
    leaf,
    leaf,
    inner.map((filter): Filter => ({ op: 'not', filter })),
    fc.record({ op: fc.constantFrom('all' as const, 'any' as const), filters: few(inner) }),
  );
}

const objectFilter = combined(testsOn([language, staff, venue, fee, share, opens]), 2);
const filter = combined(
  rarely(
    fc.nat(500).map((at): Filter => ({ op: 'id', id: `r${at}` })),
    fc.oneof(
      {
        weight: 3,
        arbitrary: testsOn([kind, tags, subjects, price, pages, ageFrom, cost, depth, copies, made, shown, seen]),
      },
      { weight: 1, arbitrary: objectFilter.map((filter): Filter => ({ op: 'nested', path: 'runs', filter })) },
    ),
  ),
  2,
);

function termsOn(fields: (KeywordField | PathField)[], depth: number): fc.Arbitrary<TermsRequest> {
  const requests = fields.map((field) =>
    fc
      .record({
        parent: field.type === 'path' ? sometimes(steps.map((path) => lineage(path).at(-2))) : fc.constant(undefined),
        descendants: field.type === 'path' ? seldom(fc.constant(true)) : fc.constant(undefined),
        sort: fc.constantFrom('count' as const, 'name' as const),
        locale: fc.constantFrom('en', 'sv'),
        offset: fc.constantFrom(0, 0, 0, 1, 3),
        limit: fc.constantFrom(null, 0, 1, 3, 10),
        minCount: fc.constantFrom(1, 1, 2, 10),
        contains: seldom(fc.constantFrom('O', 'e', 'AP', 'é', 'x 1', '1, x', '\\', '*', '.', '%')),
        initial: seldom(seldom(fc.constantFrom('a', 'b', 'e', 'n', '#'))),
        include: fc.uniqueArray(valueFor(field), { maxLength: 2 }),
        children: depth > 0 ? seldom(termsOn(fields, depth - 1)) : fc.constant(undefined),
      })
      .map((rest) => tidy({ type: 'terms', field, ...rest }) as unknown as TermsRequest),
  );
  return fc.oneof(...requests);
}

function rangeCountsOn(field: RangeField) {
  const boundaries: [number, number] = field.type === 'date' ? [field === seen ? 2019 : 1990, 2019] : [10, 55];
  return fc.oneof(
    fc.record({ type: fc.constant('intervals'), field: fc.constant(field), match, intervals: few(intervalOf(field)) }),
    fc.record({
      type: fc.constant('histogram'),
      field: fc.constant(field),
      match,
      segments: fc.constantFrom(4, 12, 40),
      scale: field.type === 'date' ? fc.constant(undefined) : fc.constantFrom('linear', 'log'),
      boundaries: seldom(fc.constant(boundaries)),
      selection: few(intervalOf(field), 2),
    }),
  );
}

/** With `mixedPivots`, one pivot may have both plain and nested fields among its levels. */
export function queries({ mixedPivots = false } = {}): fc.Arbitrary<Query> {
  const pivotFields = mixedPivots ? [kind, subjects, language, staff] : [kind, tags, subjects];
  const onRecords = fc.oneof(
    fc.record({ type: fc.constant('filters'), filters: few(filter) }),
    termsOn(pivotFields, 2),
    termsOn([kind, tags, subjects], 0),
    ...[pages, ageFrom, cost, depth, copies, made, shown, seen].map(rangeCountsOn),
  );
  const onObjects = fc
    .tuple(
      fc.oneof(termsOn([language, staff, venue], 1), rangeCountsOn(opens), rangeCountsOn(share)),
      sometimes(objectFilter),
    )
    .map(([request, objects]) => ({ ...request, objects }));
  const count = fc
    .tuple(fc.oneof(onRecords, onRecords, onObjects), fc.subarray(['a', 'b', 'c', TEXT_TAG]))
    .map(([request, exclude]) => tidy({ ...request, exclude }) as unknown as ScopedCountRequest);
  const sort = fc.record({
    field: fc.constantFrom(title, price, pages, ageFrom, cost, depth, made, shown),
    order: fc.constantFrom('asc' as const, 'desc' as const),
  });
  return fc.record({
    text: fc
      .oneof(fc.constant(''), fc.constant(''), fc.constantFrom(...WORDS, 'ANGSTROM', 'blue river', 'absent'))
      .map((typed) => parseText(typed)),
    filters: fc.record({ a: seldom(filter), b: seldom(filter), c: seldom(filter) }).map(tidy) as fc.Arbitrary<
      Query['filters']
    >,
    sort: fc.option(sort, { freq: 2 }),
    offset: fc.constantFrom(0, 0, 5, 90),
    limit: fc.constantFrom(0, 7, 100),
    counts: fc.array(count, { minLength: 1, maxLength: 4 }),
  });
}
