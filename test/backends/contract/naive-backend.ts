// The meaning of a Query, written for plainness: it reads source records and shares no counting code with a backend.

import type { SourceRecord } from '../../../server/base/record.js';
import { fold, naturalKey } from '../../../server/base/text.js';
import { joinPath, parentPath } from '../../../server/base/tree-path.js';
import type { CountResult, TermCount, TermsResult } from '../../../server/query/counts.js';
import type { Field } from '../../../server/query/field.js';
import type { Filter } from '../../../server/query/filter.js';
import { countPlan, type Findings, planHistogram, shortPeriod } from '../../../server/query/histogram.js';
import {
  type HistogramRequest,
  type Query,
  type ScopedCountRequest,
  type Sort,
  TEXT_TAG,
  type TermsRequest,
} from '../../../server/query/query.js';
import { positionOf } from '../../../server/query/scale.js';
import { selectTerms } from '../../../server/query/select-terms.js';
import { daysOf, SCHEMA } from './backend-schema.js';

type Span = [number, number];

const listOf = <T>(value: unknown): T[] => (value === undefined || value === null ? [] : ([value].flat() as T[]));
const wordsOf = (text: string) => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];

function readValues(holder: SourceRecord, field: Field): unknown[] {
  const values = listOf<string>(holder[field.name]);
  if (field.type === 'sortText') return values.map(naturalKey);
  if (field.type === 'path') {
    return listOf<string[]>(holder[field.name]).flatMap((steps) =>
      steps.map((_, at) => joinPath(steps.slice(0, at + 1))),
    );
  }
  if (!['date', 'integer', 'decimal'].includes(field.type)) return values;
  const ends = 'endName' in field && field.endName ? listOf<string>(holder[field.endName]) : [];
  return values.map((start, at) => {
    const points = [start, ends[at] ?? start].flatMap((end) => (field.type === 'date' ? daysOf(end) : Number(end)));
    return [Math.min(...points), Math.max(...points)];
  });
}

const alreadyRead = new WeakMap<SourceRecord, Record<string, unknown[]>>();

function valuesOf<T>(holder: SourceRecord, field: Field): T[] {
  const known = alreadyRead.get(holder) ?? {};
  alreadyRead.set(holder, known);
  known[field.name] ??= readValues(holder, field);
  return known[field.name] as T[];
}

function passes(holder: SourceRecord, filter: Filter): boolean {
  switch (filter.op) {
    case 'all':
      return filter.filters.every((part) => passes(holder, part));
    case 'any':
      return filter.filters.some((part) => passes(holder, part));
    case 'not':
      return !passes(holder, filter.filter);
    case 'nested':
      return listOf<SourceRecord>(holder[filter.path]).some((object) => passes(object, filter.filter));
    case 'id':
      return holder.id === filter.id;
    case 'text':
      return hasText(holder, filter.text);
    case 'exists':
      return valuesOf(holder, filter.field).length > 0;
    case 'in':
      return valuesOf<string>(holder, filter.field).some((value) => filter.values.includes(value));
    case 'compare': {
      const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = filter;
      return valuesOf<number>(holder, filter.field).some((n) => n > gt && n >= gte && n < lt && n <= lte);
    }
    case 'range': {
      const [from, to] = [filter.from ?? -Infinity, filter.to ?? Infinity];
      return valuesOf<Span>(holder, filter.field).some(([start, end]) =>
        filter.match === 'within' ? start >= from && end <= to : start <= to && end >= from,
      );
    }
    case 'raw':
      throw new Error('A raw filter has no engine-neutral meaning.');
  }
}

/** Plain words only. text-properties.ts reads the operators. */
function hasText(record: SourceRecord, { required }: Query['text']): boolean {
  const text = required.flatMap((terms) => terms.map((term) => term.text)).join(' ');
  if (!text.trim()) return true;
  const words = SCHEMA.searchFields.flatMap((name) => listOf<string>(record[name]).flatMap(wordsOf));
  return wordsOf(text).length > 0 && wordsOf(text).every((word) => words.includes(word));
}

export function matching(records: SourceRecord[], { text, filters }: Query, exclude: string[] = []): SourceRecord[] {
  const applied = Object.entries(filters).filter(([tag]) => !exclude.includes(tag));
  return records
    .filter((record) => applied.every(([, filter]) => passes(record, filter)))
    .filter((record) => exclude.includes(TEXT_TAG) || hasText(record, text));
}

/** A record, with those of its nested objects that may give values. */
interface Counted {
  record: SourceRecord;
  objects: SourceRecord[];
}

const holdersOf = ({ record, objects }: Counted, field: Field) => (field.nested ? objects : [record]);
const valuesIn = <T>(counted: Counted, field: Field) => holdersOf(counted, field).flatMap((h) => valuesOf<T>(h, field));

function tally<T>(lists: T[][]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of lists.flatMap((list) => [...new Set(list)])) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

function countTerms(all: Counted[], request: TermsRequest): TermsResult {
  const { field, parent, children } = request;
  const counts = [...tally(all.map((counted) => valuesIn<string>(counted, field)))];
  const isBelow = (value: string): boolean => {
    const above = parentPath(value);
    return above === parent || (request.descendants === true && above !== undefined && isBelow(above));
  };
  const siblings = counts.filter(([value]) => field.type !== 'path' || isBelow(value));
  const selected = selectTerms(
    siblings.map(([value, count]) => ({ value, count })),
    request,
  );
  // An included node may be anywhere in the tree.
  for (const term of selected.terms) term.count = new Map(counts).get(term.value) ?? 0;
  const describe = (term: TermCount): TermCount => {
    const has = (holder: SourceRecord) => valuesOf(holder, field).includes(term.value);
    const under = () =>
      all
        .filter((counted) => holdersOf(counted, field).some(has))
        .map(({ record, objects }) => ({ record, objects: field.nested ? objects.filter(has) : objects }));
    return {
      ...term,
      ...(field.type === 'path' && { branch: counts.some(([value]) => parentPath(value) === term.value) }),
      ...(children && { children: countTerms(under(), children) }),
    };
  };
  return { ...selected, terms: selected.terms.map(describe) };
}

function distributionOf(all: Counted[], { field }: HistogramRequest): [number, number][] {
  const atEnd = (end: 0 | 1) =>
    tally(all.map((one) => valuesIn<Span>(one, field).map((span) => positionOf(field, span[end]))));
  const [starts, ends] = [atEnd(0), atEnd(1)];
  const positions = new Set([...starts.keys(), ...ends.keys()]);
  return [...positions].map((position) => [position, Math.max(starts.get(position) ?? 0, ends.get(position) ?? 0)]);
}

/** Fractions are sought in every record, and the days of a short period are tried one by one. */
function findingsOf(records: SourceRecord[], all: Counted[], request: HistogramRequest): Findings {
  const { field } = request;
  const everywhere = records.flatMap((record) => valuesIn<Span>({ record, objects: listOf(record.runs) }, field));
  const hasFractions = everywhere.flat().some((value) => value % 1 !== 0);
  const period = shortPeriod(request, distributionOf(all, request));
  if (!period) return { hasFractions };
  const spans = all.flatMap((counted) => valuesIn<Span>(counted, field));
  const days = Array.from({ length: period.to - period.from + 1 }, (_, at) => period.from + at);
  const isUsed = (day: number) => spans.some(([start, end]) => start <= day && day <= end);
  return { usedDays: { from: days.find(isUsed) as number, to: days.findLast(isUsed) as number } };
}

export function naiveCount(records: SourceRecord[], query: Query, request: ScopedCountRequest): CountResult {
  const inScope = matching(records, query, request.exclude);
  if (request.type === 'filters') {
    const counts = request.filters.map((filter) => inScope.filter((record) => passes(record, filter)).length);
    return { type: 'numbers', counts };
  }
  const all = inScope.map((record) => ({
    record,
    objects: listOf<SourceRecord>(record.runs).filter((object) => !request.objects || passes(object, request.objects)),
  }));
  if (request.type === 'terms') return countTerms(all, request);
  const { field, match } = request;
  const count = ({ from, to }: { from: number | null; to: number | null }) => {
    const filter: Filter = { op: 'range', field, match, from, to };
    return all.filter((counted) => holdersOf(counted, field).some((holder) => passes(holder, filter))).length;
  };
  return request.type === 'intervals'
    ? { type: 'numbers', counts: request.intervals.map(count) }
    : countPlan(planHistogram(request, distributionOf(all, request), findingsOf(records, all, request)), count);
}

type SortValue = string | number | undefined;

function compareUp(a: string | number, b: string | number): number {
  return typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b as string)) : a - (b as number);
}

function inOrder(values: SortValue[], { order }: Sort): SortValue[] {
  // Sorting a list puts undefined last whatever the comparison.
  return (values as (string | number)[]).toSorted((a, b) => (order === 'asc' ? compareUp(a, b) : compareUp(b, a)));
}

/** What a record is sorted by. Records that tie may come in any order, so tests compare these and not ids. */
export function sortValueOf(record: SourceRecord, sort: Sort): SortValue {
  return inOrder(valuesOf<SortValue | Span>(record, sort.field).flat(), sort)[0];
}

export function sortedValues(records: SourceRecord[], sort: Sort): SortValue[] {
  return inOrder(
    records.map((record) => sortValueOf(record, sort)),
    sort,
  );
}
