// Lays a facet's aggregations side by side, each under its name, however the host's search nested them.
import { fromDay } from '../base/dates/calendar.js';
import { writePeriod } from '../base/dates/period.js';
import { optionError } from '../base/options/parse.js';
import { isRecord } from '../base/record.js';
import { refusePromise } from './aggregation.js';
import { type Bucket, countOf, getKey, holderOf, keyed, sumOf, WIDTH_NOTE } from './buckets.js';
import type { HostFacet } from './host-facet.js';
import { companionName } from './names.js';

/** The columns by which the rows of our own SQL say that each is one value, or one day since 1970, and that none is cut. */
export const [EACH_VALUE, EACH_DAY] = ['each_value', 'each_day'];

type Aggregations = Record<string, unknown>;

/** A list alone is the facet's buckets. */
export function byName(given: unknown, key: string): Aggregations {
  refusePromise(given);
  if (typeof given === 'string' && given !== '')
    throw optionError('aggregations', 'expected an object, not text; parse the answer first');
  if (Array.isArray(given)) return { [key]: given };
  return isRecord(given) ? given : {};
}

export function gather(given: unknown, { configured: { key, facet } }: HostFacet): Aggregations {
  const all = { ...byName(given, key) };
  for (const group of [key, companionName(key, 'unfiltered')]) {
    const [members, counts] = [all[group], all[companionName(group, 'counts')]];
    for (const part of [members, counts]) refuseUnfinished(part);
    // An engine's bucket of the records that the facet counts holds the facet's aggregations.
    if (countOf(members) !== null) Object.assign(all, members);
    for (const [name, count] of Object.entries(Array.isArray(counts) ? Object(counts[0]) : {})) all[name] = { count };
  }
  const columns = [key, ...facet.fields.map(({ name }) => name)];
  all[companionName(key, 'missing')] ??= withNoValue(all[key], columns) ?? holderOf(all, key)?.missing;
  return Object.fromEntries(
    Object.entries(all).map(([name, one]) => [name, name.startsWith(key) ? asBuckets(one) : one]),
  );
}

function refuseUnfinished(aggregation: unknown): void {
  refusePromise(aggregation);
  if (Array.isArray(Object(aggregation).rows))
    throw optionError('aggregations', `it holds a driver's whole result; pass its member "rows"`);
}

/** GROUP BY gives the records with no value a row of their own. */
function withNoValue(rows: unknown, columns: string[]): Bucket | undefined {
  if (!Array.isArray(rows)) return undefined;
  if (areOurs(rows)) return { count: sumOf(rows.filter((row) => (row[EACH_VALUE] ?? row[EACH_DAY] ?? '') === '')) };
  const empty = rows.filter((row) => isRecord(row) && getKey(keyed(row, columns)) === '');
  return empty.length > 0 ? { count: sumOf(empty) } : undefined;
}

function areOurs([row]: unknown[]): boolean {
  return row === undefined || (isRecord(row) && (EACH_VALUE in row || EACH_DAY in row));
}

function asBuckets(rows: unknown): unknown {
  if (!Array.isArray(rows)) return rows;
  // Solr's facet_fields lists a value, its count, the next value and so on.
  if (typeof rows[0] === 'string')
    return rows.flatMap((val, place) => (place % 2 === 0 ? { val, count: rows[place + 1] } : []));
  if (!areOurs(rows)) return rows;
  const areDays = EACH_DAY in Object(rows[0]);
  const keyOf = (value: unknown): unknown => (areDays ? writePeriod(fromDay(Number(value))) : value);
  const buckets = rows.flatMap(({ count, [areDays ? EACH_DAY : EACH_VALUE]: value }) =>
    value === null ? [] : { key: keyOf(value), count },
  );
  return { buckets, sum_other_doc_count: 0, meta: { [WIDTH_NOTE]: areDays ? 'day' : 1 } };
}
