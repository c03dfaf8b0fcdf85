import type { Filter } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import { leavesOf } from '../query-parts.js';
import { and } from '../sql.js';
import { isBlank } from '../text/text-search.js';
import { columnsOf, type Groups, type Rows, type Scopes } from './scopes.js';

/** Counts the rows that pass filters, in as few passes as it can: most are read off the groups that a facet has made. */
export class Totals {
  readonly #scopes: Scopes;
  readonly #layout: Layout;
  readonly #passes = new Map<string, { sums: string[]; answer?: () => number[] }>();

  constructor(scopes: Scopes, layout: Layout) {
    this.#scopes = scopes;
    this.#layout = layout;
  }

  count(filter: Filter, exclude: string[]): () => number {
    const leaves = leavesOf(filter);
    const texts = leaves.flatMap((leaf) => (leaf.op === 'text' && !isBlank(leaf.text) ? [leaf.text] : []));
    if (texts.length > 0 && texts.every((text) => this.#layout.text.isPrepared(text))) {
      return this.#byIndex([...this.#scopes.filtersWithout(exclude), filter]);
    }
    const scope = this.#scopes.without(exclude);
    // The pass that counts an array's values finds the rows without any too.
    const lacked = filter.op === 'not' && filter.filter.op === 'exists' ? filter.filter.field : undefined;
    const array = lacked?.type === 'keyword' && !lacked.nested && scope.arrays.get(lacked.name);
    if (array) return scope.holder.statement.ask(array.missing);
    // Each row is then cut into words once for all the searches.
    if (texts.length > 0) scope.manner = 'MATERIALIZED';
    const isOnFields = leaves.every((leaf) => 'field' in leaf);
    const groups = isOnFields ? scope.findGroups(leaves.flatMap(({ field }) => columnsOf(field))) : undefined;
    return this.#inPass(groups ?? scope, filter);
  }

  /** Call it once, after the last `count`. */
  ask(): void {
    const { statement } = this.#scopes.table.holder;
    for (const [from, pass] of this.#passes) pass.answer = statement.ask(`SELECT ARRAY[${pass.sums}] FROM ${from}`);
  }

  #byIndex(filters: Filter[]): () => number {
    const { from, holder } = this.#scopes.table;
    const where = and(filters.map((filter) => conditionOf(filter, holder, this.#layout)));
    return holder.statement.ask(`SELECT count(*) FROM ${from} WHERE ${where}`);
  }

  #inPass(rows: Rows | Groups, filter: Filter): () => number {
    const pass = this.#passes.get(rows.from) ?? { sums: [] };
    this.#passes.set(rows.from, pass);
    const sum = 'size' in rows ? `sum(${rows.size})` : 'count(*)';
    const place = pass.sums.push(`${sum} FILTER (WHERE ${conditionOf(filter, rows.holder, this.#layout)})`) - 1;
    return () => pass.answer?.()[place] ?? 0;
  }
}
