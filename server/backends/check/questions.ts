// What the check asks: each part of a query by itself, so that a wrong answer points at its cause.
import { toDay } from '../../base/dates/calendar.js';
import { nextDown } from '../../base/number.js';
import type { Field, KeywordField, PathField, RangeField } from '../../query/field.js';
import type { Filter, Interval } from '../../query/filter.js';
import { type Query, type ScopedCountRequest, TEXT_TAG, type TermsRequest } from '../../query/query.js';
import { parseText } from '../../query/text-query.js';
import { FIELDS } from './records.js';

type Question = Partial<Query>;
type Count = ScopedCountRequest;

const { rank, kind, tags, place, price, priceAsNumber, wholePrice, years, openYears, day, language, seats } = FIELDS;

const MATCHES = ['overlap', 'within'] as const;
const TEXTS = ['river', 'RIVER blue', '"blue map"', 'har*', 'night OR garden', 'map -study', '-river', 'absent', '?!'];

const VALUES: [KeywordField | PathField, string[]][] = [
  [kind, ['book', '"x" OR y', "it's", 'absent']],
  [tags, ['a\\b', '*', '50%', '𝒜']],
  [place, ['Europe', 'Europe>France', 'a\\>b', 'France']],
  [language, ['fr', 'absent']],
];

const inYears = (from: number, to: number): Interval => ({ from: toDay(from), to: toDay(to + 1) - 1 });
const INTERVALS: [RangeField, Interval[]][] = [
  [
    price,
    [
      { from: 0.3, to: 10 },
      { from: 10, to: nextDown(20) },
    ],
  ],
  [wholePrice, [{ from: -3, to: 10 }]],
  [years, [inYears(1900, 1949), inYears(-500, 0), { from: toDay(1917, 6, 1), to: toDay(1954, 3, 31) }]],
  [openYears, [inYears(1990, 2030), inYears(2027, 2040)]],
  [day, [{ from: toDay(2020, 12, 20), to: toDay(2021, 1, 10) }]],
  [seats, [{ from: 5, to: 15 }]],
];

const isBook: Filter = { op: 'in', field: kind, values: ['book'] };
const isLow: Filter = { op: 'compare', field: rank, lt: 60 };
const inFrench: Filter = { op: 'in', field: language, values: ['fr'] };

function onRecord({ nested }: Field, filter: Filter): Filter {
  return nested ? { op: 'nested', path: nested, filter } : filter;
}

function withOpenEnds(intervals: Interval[]): Interval[] {
  return intervals.flatMap((one) => [one, { ...one, from: null }, { ...one, to: null }]);
}

function filters(): Filter[] {
  const tests: Filter[] = [
    { op: 'id', id: 'r7' },
    { op: 'id', id: "r7' OR 1=1" },
    { op: 'all', filters: [] },
    { op: 'any', filters: [] },
    { op: 'all', filters: [isBook, isLow] },
    { op: 'any', filters: [isBook, isLow] },
    { op: 'text', text: parseText('river') },
    { op: 'compare', field: priceAsNumber, gt: 0, lte: 10 },
    { op: 'compare', field: priceAsNumber, gte: 0, lt: 10 },
    { op: 'exists', field: { type: 'flag', name: 'kind', flag: 'present' } },
    { op: 'exists', field: { type: 'flag', name: 'kind', flag: 'notText' } },
    { op: 'exists', field: { type: 'flag', name: 'price', flag: 'notNumber' } },
    { op: 'exists', field: { type: 'flag', name: 'day', flag: 'notDate' } },
    onRecord(language, {
      op: 'all',
      filters: [inFrench, { op: 'range', field: seats, match: 'overlap', from: 20, to: null }],
    }),
    onRecord(language, { op: 'not', filter: inFrench }),
    ...[...VALUES, ...INTERVALS].map(([field]) => onRecord(field, { op: 'exists', field })),
    ...VALUES.flatMap(([field, all]) =>
      [[], all, ...all.map((one) => [one])].map((values) => onRecord(field, { op: 'in', field, values })),
    ),
    ...INTERVALS.flatMap(([field, intervals]) =>
      withOpenEnds(intervals).flatMap((interval) =>
        MATCHES.map((match) => onRecord(field, { op: 'range', field, match, ...interval })),
      ),
    ),
  ];
  return tests.flatMap((filter): Filter[] => [filter, { op: 'not', filter }]);
}

function terms(field: TermsRequest['field'], parts: Partial<TermsRequest> = {}): TermsRequest {
  return { type: 'terms', field, sort: 'count', locale: 'en', offset: 0, limit: 3, minCount: 1, include: [], ...parts };
}

function counts(): Count[] {
  const requests = [
    { type: 'filters', filters: [isBook, isLow] },
    ...VALUES.flatMap(([field, include]) => [
      terms(field),
      terms(field, { offset: 1, limit: 1, include }),
      terms(field, { sort: 'name', limit: null, minCount: 10 }),
      terms(field, { contains: 'E' }),
      terms(field, { initial: 'e' }),
    ]),
    terms(place, { parent: 'Europe' }),
    terms(place, { descendants: true, contains: 'r', limit: null }),
    terms(kind, { children: terms(tags) }),
    ...INTERVALS.flatMap(([field, intervals]) =>
      MATCHES.flatMap((match) => [
        { type: 'intervals', field, match, intervals: withOpenEnds(intervals) },
        { type: 'histogram', field, match, segments: 12, selection: intervals.slice(0, 1) },
      ]),
    ),
    { type: 'histogram', field: seats, match: 'overlap', segments: 12, selection: [], objects: inFrench },
    { ...terms(language), objects: { op: 'range', field: seats, match: 'overlap', from: 0, to: 5 } },
  ] as Count[];
  return requests.map((request) => ({ ...request, exclude: [] }));
}

function exclusions(): Question[] {
  const filters = { kind: isBook, rank: isLow };
  const leftOut = [[], ['kind'], ['rank', 'unused'], [TEXT_TAG], ['kind', 'rank', TEXT_TAG]];
  return [{ text: parseText('river'), filters, counts: leftOut.map((exclude) => ({ ...terms(kind), exclude })) }];
}

/** No two records have the same rank, so each order is complete. */
function orders(): Question[] {
  const thenBy = [{ field: rank, order: 'asc' } as const];
  const byField = [FIELDS.title, rank, price, years, openYears, day].flatMap((field) =>
    (['asc', 'desc'] as const).map((order) => ({ field, order })),
  );
  const tiers: Filter[] = [isBook, { op: 'any', filters: [isBook, isLow] }];
  return [...byField, { tiers }, null].flatMap((sort) => [
    { sort, thenBy },
    { sort, thenBy, offset: 15, limit: 7 },
  ]);
}

export function questions(): Query[] {
  const all: Question[] = [
    {},
    ...TEXTS.map((typed) => ({ text: parseText(typed) })),
    { text: parseText('river', ['note']) },
    ...filters().map((filter) => ({ filters: { one: filter } })),
    ...VALUES.map(([field]) => ({ hitValues: [field] })),
    ...orders(),
    ...counts().flatMap((request): Question[] => [
      { limit: 0, counts: [request] },
      { limit: 0, counts: [request], filters: { kind: isBook } },
    ]),
    ...exclusions(),
  ];
  const now = Date.UTC(2026, 7, 31, 12);
  return all.map((parts) => ({
    text: parseText(''),
    filters: {},
    sort: null,
    offset: 0,
    limit: 200,
    counts: [],
    now,
    ...parts,
  }));
}
