import { firstDay, lastDay } from '../../../server/base/dates/period.js';
import type { Schema } from '../../../server/query/backend.js';
import type { Field } from '../../../server/query/field.js';
import type { Query, TermsRequest } from '../../../server/query/query.js';
import { parseText, type TextQuery } from '../../../server/query/text-query.js';

/** One field of each kind. Each is keyed by its name in a record. */
export const FIELDS = {
  kind: { type: 'keyword', name: 'kind' },
  tags: { type: 'keyword', name: 'tags' },
  subjects: { type: 'path', name: 'subjects' },
  price: { type: 'number', name: 'price' },
  title: { type: 'sortText', name: 'title' },
  pages: { type: 'integer', name: 'pages' },
  ageFrom: { type: 'integer', name: 'ageFrom', endName: 'ageTo' },
  cost: { type: 'decimal', name: 'cost' },
  depth: { type: 'decimal', name: 'depth', endName: 'depthTo' },
  copies: { type: 'decimal', name: 'copies' },
  seen: { type: 'date', name: 'seen', endName: 'lastSeen', timeZone: 'UTC', precision: 'day' },
  made: { type: 'date', name: 'made', endName: 'finished', timeZone: 'UTC', precision: 'year' },
  shown: { type: 'date', name: 'shown', timeZone: 'UTC', precision: 'day' },
  language: { type: 'keyword', name: 'language', nested: 'runs' },
  staff: { type: 'keyword', name: 'staff', nested: 'runs' },
  venue: { type: 'path', name: 'venue', nested: 'runs' },
  fee: { type: 'number', name: 'fee', nested: 'runs' },
  share: { type: 'decimal', name: 'share', nested: 'runs' },
  opens: { type: 'date', name: 'opens', endName: 'closes', timeZone: 'UTC', precision: 'month', nested: 'runs' },
} as const satisfies Record<string, Field>;

export const SCHEMA: Schema = {
  idField: 'id',
  titleField: 'title',
  searchFields: ['title', 'note'],
  storedFields: ['title', 'note', 'kind'],
  fields: Object.values(FIELDS),
  rawFilters: [],
};

/** The text may be given as it is typed. */
export function query({
  text = '',
  ...parts
}: Partial<Omit<Query, 'text'> & { text: string | TextQuery }> = {}): Query {
  const parsed = typeof text === 'string' ? parseText(text) : text;
  return { text: parsed, filters: {}, sort: null, offset: 0, limit: 100, counts: [], ...parts };
}

export function terms(field: TermsRequest['field'], parts: Partial<TermsRequest> = {}): TermsRequest {
  return {
    type: 'terms',
    field,
    sort: 'count',
    locale: 'en',
    offset: 0,
    limit: null,
    minCount: 1,
    include: [],
    ...parts,
  };
}

/** The first and last day of `1976`, `-500`, `2017-05` or `2017-05-24`. */
export function daysOf(written: string | number): [number, number] {
  const [, year, month, day] = /^(-?\d+)(?:-(\d+))?(?:-(\d+))?$/.exec(String(written)) ?? [];
  const period = { year: Number(year), month: month ? Number(month) : undefined, day: day ? Number(day) : undefined };
  return [firstDay(period), lastDay(period)];
}

/** From the start of one period to the end of another. */
export function between(from: string | number | null, to: string | number | null) {
  return { from: from === null ? null : daysOf(from)[0], to: to === null ? null : daysOf(to)[1] };
}
