// The rows that match are copied once, and each facet counts the copy. But only one core can read a copy. Where most of a
// large table matches, each facet is quicker to scan the table itself, which several cores share.
import type { Query } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Database, RunOptions } from '../database.js';
import type { Layout } from '../layout.js';
import { and, Statement } from '../sql.js';
import { isBlank } from '../text/text-search.js';
import { Holder } from '../values/holder.js';

const LARGE_TABLE_ROWS = 200_000;
const SAMPLED_ROWS = 2000;
/** In a condition that is worked out from the columns, and so costs too much to test again for each facet. */
const COSTLY = /\b(SELECT|CASE)\b/;

/** It asks a sample, since the planner takes a narrow range of spans for a wide one. No count depends on the answer. */
export async function isWideSearch(
  database: Database,
  { text, filters, counts, now }: Query,
  layout: Layout,
  options: RunOptions,
): Promise<boolean> {
  const { table } = layout;
  if (table.rows < LARGE_TABLE_ROWS || !isBlank(text) || counts.length === 0) return false;
  const statement = new Statement(now);
  const holder = Holder.ofRow(statement, table);
  const conditions = Object.values(filters).map((filter) => conditionOf(filter, holder, layout));
  if (conditions.length === 0 || COSTLY.test(conditions.join())) return false;

  const percent = statement.value((100 * SAMPLED_ROWS) / table.rows, 'real');
  const isWide = statement.ask<boolean>(
    `SELECT count(*) FILTER (WHERE ${and(conditions)}) > count(*) / 2 FROM ${table.from} TABLESAMPLE SYSTEM (${percent})`,
  );
  await database.answer(statement, options);
  return isWide();
}
