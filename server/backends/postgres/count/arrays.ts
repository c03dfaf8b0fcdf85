// A row counts once for a value that its array has twice. A subquery on each row would see to that, but is slow, and
// keeps Postgres from sharing the scan among its cores. So only the arrays that need one get it, after the grouping.
import type { Type } from '../table.js';
import type { Source } from '../values/holder.js';
import { isFilled } from '../values/texts.js';
import type { Rows } from './scopes.js';

/** A tsvector, which drops repeats, takes no word of over 2 kB. */
const MOST_BYTES = 2000;

export interface ArrayCounts {
  /** Selects each value as v0, with the number of rows that have it as n. */
  values: string;
  /** Selects the number of rows that have no value. */
  missing: string;
}

/** Whether a cast to `text[]` writes the items as a facet lists them. */
export function isTextArray(type: Type): boolean {
  return type.list === 'array' && !type.range && !['numeric', 'date', 'timestamp', 'timestamptz'].includes(type.kind);
}

export function countArrays({ from, holder }: Rows, source: Source): ArrayCounts {
  const list = `${source.read()}::text[]`;
  const hasNoBlank = `'!' COLLATE "C" <= ALL (${list})`;
  // The || has a compressed array measured at its full size.
  const isSmall = `pg_column_size(${list} || '{}') < ${MOST_BYTES}`;
  // Any other array is written out as one item, which alone starts with a space.
  const items = `CASE WHEN ${list} IS NULL OR cardinality(${list}) = 0 THEN '{NULL}'
    WHEN ${hasNoBlank} AND ${isSmall} THEN tsvector_to_array(array_to_tsvector(${list}))
    ELSE ARRAY[' ' || ${list}::text] END`;
  const groups = holder.statement.name();
  holder.statement.define(
    () =>
      `${groups} AS (SELECT item, count(*) AS size FROM (SELECT unnest(${items}) AS item FROM ${from}) AS items GROUP BY 1)`,
  );
  const values = `CASE WHEN item ^@ ' ' THEN ARRAY(SELECT DISTINCT unnest(item::text[])) ELSE ARRAY[item] END`;
  const isMissing = `CASE WHEN item ^@ ' ' THEN NOT ${isFilled("array_to_string(item::text[], '')")} ELSE item IS NULL END`;
  return {
    values: `SELECT v0, sum(size) AS n FROM (SELECT unnest(${values}) AS v0, size FROM ${groups}) AS items GROUP BY 1`,
    missing: `SELECT coalesce(sum(size), 0) FROM ${groups} WHERE ${isMissing}`,
  };
}
