// The records of the check. They are tidy, so that any store can hold them, and their values are awkward.
import type { SourceRecord } from '../../base/record.js';
import type { Schema } from '../../query/backend.js';
import type { Field } from '../../query/field.js';

const COUNT = 120;

const WORDS = ['river', 'harbour', 'night', 'blue', 'map', 'garden', 'study'];
const KINDS = ['book', 'book', 'book', 'Book', 'map', 'map', 'C++', '"x" OR y', "it's", 'éclair', undefined];
const TAGS = ['Box 2', 'Box 10', 'R&D', '50%', '<b>', 'a\\b', '*', 'zebra', 'Äpfel', 'apple', 'a,b', '東京', '𝒜'];
const PLACES = ['Europe', 'Europe>France', 'Europe>France>Paris', 'Europe>Italy>Rome', 'Europe West', 'a\\>b>c'];
const PRICES = [-2.5, 0, 0.1, 0.3, 9.99, 10, 10.49, 19.5, 20, 35, 250, undefined, undefined];
const LANGUAGES = ['en', 'fr', 'de'];

const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2020, 10, 5);

/** Lists of different lengths, taken in turn, meet in many combinations. */
function nth<Value>(values: Value[], place: number): Value {
  return values[place % values.length] as Value;
}

function recordAt(place: number): SourceRecord {
  const some = <Value>(most: number, valueAt: (turn: number) => Value): Value[] =>
    Array.from({ length: place % (most + 1) }, (_, turn) => valueAt(turn));
  const year = place === 7 ? -300 : 1880 + ((place * 37) % 140);
  const ends = [year + 25, undefined, year, year - 4, undefined, 9999, year + 1];
  const record = {
    id: `r${place}`,
    rank: (place * 53) % 127,
    title: `${nth(WORDS, place)} ${nth(WORDS, place >> 2)}`,
    note: place % 3 === 0 ? undefined : `${nth(WORDS, place >> 1)} ${nth(WORDS, place >> 3)}`,
    kind: nth(KINDS, place),
    tags: some(3, (turn) => nth(TAGS, place + turn * (place % 5))),
    place: some(2, (turn) => nth(PLACES, (place >> 1) + turn)),
    price: nth(PRICES, place),
    ...(place % 9 > 0 && { year, yearEnd: nth(ends, place) }),
    day: place % 8 === 0 ? undefined : new Date(FIRST_DAY + ((place * 11) % 100) * DAY).toISOString().slice(0, 10),
    runs: some(4, (turn) => ({ language: nth(LANGUAGES, place + (turn >> 1)), seats: 5 * ((place + turn * 3) % 7) })),
  };
  return JSON.parse(JSON.stringify(record));
}

const years = { type: 'date', name: 'year', endName: 'yearEnd', timeZone: 'UTC', precision: 'year' } as const;

export const FIELDS = {
  rank: { type: 'number', name: 'rank' },
  title: { type: 'sortText', name: 'title' },
  kind: { type: 'keyword', name: 'kind' },
  tags: { type: 'keyword', name: 'tags' },
  place: { type: 'path', name: 'place' },
  price: { type: 'decimal', name: 'price' },
  priceAsNumber: { type: 'number', name: 'price' },
  wholePrice: { type: 'integer', name: 'price' },
  years,
  openYears: { ...years, openEnd: 'missing' },
  day: { type: 'date', name: 'day', timeZone: 'UTC', precision: 'day' },
  language: { type: 'keyword', name: 'language', nested: 'runs' },
  seats: { type: 'decimal', name: 'seats', nested: 'runs' },
} as const satisfies Record<string, Field>;

/** The keys that a backend need not serve. */
export const OPTIONAL_KEYS = ['tags', 'place', 'price', 'year', 'day', 'runs'] as const;
export type OptionalKey = (typeof OPTIONAL_KEYS)[number];

export function recordsWithout(keys: readonly string[]): SourceRecord[] {
  const isKept = ([key]: [string, unknown]): boolean => !keys.includes(key === 'yearEnd' ? 'year' : key);
  return Array.from({ length: COUNT }, (_, place) =>
    Object.fromEntries(Object.entries(recordAt(place)).filter(isKept)),
  );
}

export function schemaWithout(keys: readonly string[]): Schema {
  const fields = Object.values<Field>(FIELDS).filter(({ nested, name }) => !keys.includes(nested ?? name));
  return {
    idField: 'id',
    titleField: 'title',
    searchFields: ['title', 'note'],
    search: { idFields: [], scopeFields: ['note'] },
    storedFields: ['id', 'title', 'kind'],
    fields,
    sortFields: fields.filter(({ nested, type }) => !nested && type !== 'keyword' && type !== 'path'),
    rawFilters: [],
  };
}
