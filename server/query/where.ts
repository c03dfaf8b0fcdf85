import { z } from 'zod';
import { firstDay, lastDay, type Period, parsePeriod } from '../base/dates/period.js';
import { countBack, type Lookback } from '../base/dates/relative.js';
import { dayInZone } from '../base/dates/zone.js';
import { name } from '../base/options/parse.js';
import { shapeOf } from '../base/options/shape.js';
import type { DateField, Field, NumberField } from './field.js';
import { allOf, anyOf, type Filter } from './filter.js';

type Scalar = string | number | boolean;

/** A condition on a record. Every part that is given must hold. */
export interface Where {
  /**
   * The field that the tests beside it are on.
   * @default none
   */
  field?: string;
  /**
   * The field has this value.
   * @default not tested
   */
  eq?: Scalar;
  /**
   * The field has one of these values.
   * @default not tested
   */
  in?: Scalar[];
  /**
   * Above this number, or after this date: "2020" starts with 2021.
   * @default not tested
   */
  gt?: number | string;
  /**
   * At least this number, or from this date on, such as "2020-05-24".
   * @default not tested
   */
  gte?: number | string;
  /**
   * Below this number, or before this date.
   * @default not tested
   */
  lt?: number | string;
  /**
   * At most this number, or up to this date: "2020" takes in all of 2020.
   * @default not tested
   */
  lte?: number | string;
  /**
   * Whether the field has a value.
   * @default not tested
   */
  exists?: boolean;
  /**
   * Counted back from today: "5 years", "6 months", "30 days".
   * @default not tested
   */
  within?: string;
  /**
   * Each of these conditions holds.
   * @default not tested
   */
  all?: Where[];
  /**
   * At least one of these conditions holds.
   * @default not tested
   */
  any?: Where[];
  /**
   * This condition does not hold.
   * @default not tested
   */
  not?: Where;
}

const BOUNDS = ['gt', 'gte', 'lt', 'lte'] as const;
const TESTS = [...BOUNDS, 'eq', 'in', 'exists', 'within'] as const;
const LOOKBACK = /^(\d{1,5}) (year|month|day)s?$/;

const scalar = z.union([z.string(), z.number(), z.boolean()], 'expected a text, a number, true or false');
const bound = z
  .custom<number | string>(
    (value) => Number.isFinite(value) || (typeof value === 'string' && typeof parsePeriod(value) === 'object'),
    'expected a number, or a date such as "2020-05-24"',
  )
  .optional();
const hasTest = (where: Where): boolean => TESTS.some((test) => where[test] !== undefined);

export const whereOptions: z.ZodType<Where, Where> = z.lazy(() =>
  z
    .strictObject(
      shapeOf<Where>()({
        field: name.optional(),
        eq: scalar.optional(),
        in: z.array(scalar).optional(),
        gt: bound,
        gte: bound,
        lt: bound,
        lte: bound,
        exists: z.boolean().optional(),
        within: z.string().regex(LOOKBACK, 'expected a period such as "5 years", "6 months" or "30 days"').optional(),
        all: z.array(whereOptions).min(1).optional(),
        any: z.array(whereOptions).optional(),
        not: whereOptions.optional(),
      }),
    )
    .refine((where) => hasTest(where) === (where.field !== undefined), `"field" goes with one of ${TESTS.join(', ')}`)
    .refine(
      (where) => hasTest(where) || where.all || where.any || where.not,
      'expected a field to test, or all, any or not',
    )
    .refine(
      (where) => new Set(BOUNDS.flatMap((key) => (where[key] === undefined ? [] : typeof where[key]))).size < 2,
      'bounds must be all numbers or all dates',
    ),
);

export interface WhereScope {
  nested?: string;
  timeZone: string;
  now: Date;
  /** Fields whose type is settled elsewhere. `exists` on a number field is false for "unknown", and on text true. */
  knownFields: readonly Field[];
}

export function whereFilter(where: Where, scope: WhereScope): Filter {
  const inner = (list: Where[]): Filter[] => list.map((one) => whereFilter(one, scope));
  return allOf([
    ...(where.field === undefined ? [] : fieldTests(where.field, where, scope)),
    ...inner(where.all ?? []),
    ...(where.any ? [anyOf(inner(where.any))] : []),
    ...inner(where.not ? [where.not] : []).map((filter): Filter => ({ op: 'not', filter })),
  ]);
}

function fieldTests(name: string, where: Where, { nested, timeZone, now, knownFields }: WhereScope): Filter[] {
  const text: Field = { type: 'keyword', name, nested };
  const number: NumberField = { type: 'number', name, nested };
  const date: DateField = { type: 'date', name, nested, timeZone, precision: 'day' };
  const tests: Filter[] = [];

  for (const values of [where.in, where.eq === undefined ? undefined : [where.eq]]) {
    if (!values) continue;
    // An empty list comes out as no alternative at all, whatever the field's type.
    const isNumeric = values.every((value) => typeof value === 'number');
    if (isNumeric) tests.push(anyOf(values.map((value) => ({ op: 'compare', field: number, gte: value, lte: value }))));
    else tests.push({ op: 'in', field: text, values: values.map(String) });
  }

  const bounds = BOUNDS.flatMap((key) => (where[key] === undefined ? [] : [[key, where[key]] as const]));
  if (typeof bounds[0]?.[1] === 'number') tests.push({ op: 'compare', field: number, ...Object.fromEntries(bounds) });
  else if (bounds.length > 0) tests.push(dateBounds(where, date));

  const [, value, unit] = LOOKBACK.exec(where.within ?? '') ?? [];
  if (unit) {
    const lookback = { type: `${unit}s`, value: Number(value) } as Lookback;
    tests.push({
      op: 'range',
      field: date,
      match: 'overlap',
      ...countBack(dayInZone(now.getTime(), timeZone), lookback),
    });
  }

  if (where.exists !== undefined) {
    const known = knownFields.find((field) => field.name === name && field.nested === nested);
    const exists: Filter = { op: 'exists', field: known ?? text };
    tests.push(where.exists ? exists : { op: 'not', filter: exists });
  }
  return tests;
}

/** `gt: "2020"` starts with 2021, and `lte: "2020"` takes in all of 2020. */
function dateBounds(where: Where, field: DateField): Filter {
  const day = (text: unknown, edge: (period: Period) => number, shift = 0): number[] =>
    typeof text === 'string' ? [edge(parsePeriod(text) as Period) + shift] : [];
  const starts = [...day(where.gte, firstDay), ...day(where.gt, lastDay, 1)];
  const ends = [...day(where.lte, lastDay), ...day(where.lt, firstDay, -1)];
  const from = starts.length > 0 ? Math.max(...starts) : null;
  const to = ends.length > 0 ? Math.min(...ends) : null;
  return from !== null && to !== null && from > to ? anyOf([]) : { op: 'range', field, match: 'overlap', from, to };
}
