// The sets of rows that a query's counts are about, as WITH queries. Each holds only the columns that are read from it.
import type { Field, Filter, Query } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import { keysOf } from '../query-parts.js';
import { and, type Statement } from '../sql.js';
import { isBlank } from '../text/text-search.js';
import { Holder, ON_TABLE, type Row } from '../values/holder.js';
import { type ArrayCounts, countArrays, isTextArray } from './arrays.js';

/** Names the text search in a count request's `exclude`. */
const TEXT_TAG = 'text';

export interface Rows {
  /** For a FROM clause. */
  from: string;
  holder: Holder;
}

/** The rows of a scope that are alike in some columns, as one row each. */
export interface Groups extends Rows {
  /** How many rows a group stands for. */
  size: string;
}

/** The columns that a field is read from. */
export function columnsOf(field: Field): string[] {
  return field.nested ? [field.nested] : keysOf(field);
}

/** Gathers the expressions that are read through `row`, as the columns of a WITH query. */
function projection(name: string, parent: Rows): { row: Row; columns(): string[] } {
  const places = new Map<string, number>();
  const columns: string[] = [];
  const row: Row = (expression) => {
    if (!places.has(expression)) {
      places.set(expression, columns.length);
      columns.push(`${parent.holder.row(expression)} AS c${columns.length}`);
    }
    return `${name}.c${places.get(expression)}`;
  };
  return { row, columns: () => columns };
}

export class Scope implements Rows {
  readonly from: string;
  readonly holder: Holder;
  /** Postgres decides this by how often it is read, unless we know better. */
  manner: '' | 'MATERIALIZED' | 'NOT MATERIALIZED' = '';
  /** The arrays that are being counted, by column. */
  readonly arrays = new Map<string, ArrayCounts>();
  readonly #layout: Layout;
  readonly #groups = new Map<string, Groups>();

  constructor(parent: Rows, filters: Filter[], layout: Layout) {
    const { statement } = parent.holder;
    const where = and(filters.map((filter) => conditionOf(filter, parent.holder, layout)));
    this.from = statement.name();
    const { row, columns } = projection(this.from, parent);
    this.holder = Holder.ofRow(statement, layout.table, row);
    this.#layout = layout;
    statement.define(() => `${this.from} AS ${this.manner} (SELECT ${columns()} FROM ${parent.from} WHERE ${where})`);
  }

  /** Values are read after grouping, and so once for each distinct one and not once for each row. */
  groupedBy(names: string[]): Groups {
    const known = this.findGroups(names);
    if (known) return known;
    const { statement } = this.holder;
    const from = statement.name();
    const { row, columns } = projection(from, this);
    statement.define(() => {
      const places = columns().map((_, place) => place + 1);
      const selected = [...columns(), 'count(*) AS size'];
      return `${from} AS MATERIALIZED (SELECT ${selected} FROM ${this.from} GROUP BY ${places.join() || '()'})`;
    });
    const groups = { from, holder: Holder.ofRow(statement, this.#layout.table, row), size: `${from}.size` };
    this.#groups.set(keyOf(names), groups);
    return groups;
  }

  /** Undefined unless the field is an array of texts. */
  arrayCounts(field: Field): ArrayCounts | undefined {
    const source = field.type === 'keyword' && !field.nested && this.holder.source(field.name);
    if (!source || !isTextArray(source.type)) return undefined;
    const counts = this.arrays.get(field.name) ?? countArrays(this, source);
    this.arrays.set(field.name, counts);
    return counts;
  }

  /** Groups that are being made anyway, by just these columns. Any will do for none. */
  findGroups(names: string[]): Groups | undefined {
    return names.length === 0 ? [...this.#groups.values()][0] : this.#groups.get(keyOf(names));
  }
}

function keyOf(names: string[]): string {
  return JSON.stringify([...new Set(names)].sort());
}

export class Scopes {
  /** The table itself, whose indexes a WITH query does not have. */
  readonly table: Rows;
  readonly #layout: Layout;
  /** Whether most rows pass all the filters. */
  readonly #isWide: boolean;
  readonly #filters: Map<string, Filter>;
  /** The tags of the filters that every count obeys, which are therefore tested only once. */
  readonly #sharedTags: string[];
  readonly #shared: Scope;
  readonly #scopes = new Map<string, Scope>();

  constructor(statement: Statement, { text, filters, counts }: Query, layout: Layout, isWide: boolean) {
    this.#layout = layout;
    this.#isWide = isWide;
    this.#filters = new Map(Object.entries(filters));
    if (!isBlank(text)) this.#filters.set(TEXT_TAG, { op: 'text', text });
    this.table = { from: layout.table.from, holder: Holder.ofRow(statement, layout.table, ON_TABLE) };
    this.#sharedTags = this.#tagsWithout(counts.flatMap(({ exclude }) => exclude));
    this.#shared = new Scope(this.table, this.#filtersOf(this.#sharedTags), layout);
  }

  filtersWithout(exclude: string[]): Filter[] {
    return this.#filtersOf(this.#tagsWithout(exclude));
  }

  without(exclude: string[]): Scope {
    const tags = this.#tagsWithout(exclude);
    const own = tags.filter((tag) => !this.#sharedTags.includes(tag));
    const key = JSON.stringify(own);
    const scope = this.#scopes.get(key) ?? this.#create(own);
    this.#scopes.set(key, scope);
    return scope;
  }

  #create(ownTags: string[]): Scope {
    // A copy of a whole table, or of most of it, is no quicker to read, and has neither its indexes nor its parallel scans.
    const isWholeTable = this.#isWide || (this.#sharedTags.length === 0 && !this.#layout.table.isView);
    if (isWholeTable) this.#shared.manner ||= 'NOT MATERIALIZED';
    if (ownTags.length === 0) return this.#shared;
    // Words are always sought in the table, where an index may hold them.
    if (!isWholeTable && !ownTags.includes(TEXT_TAG))
      return new Scope(this.#shared, this.#filtersOf(ownTags), this.#layout);
    const scope = new Scope(this.table, this.#filtersOf([...this.#sharedTags, ...ownTags]), this.#layout);
    if (this.#isWide) scope.manner = 'NOT MATERIALIZED';
    return scope;
  }

  #tagsWithout(exclude: string[]): string[] {
    return [...this.#filters.keys()].filter((tag) => !exclude.includes(tag));
  }

  #filtersOf(tags: string[]): Filter[] {
    return tags.flatMap((tag) => this.#filters.get(tag) ?? []);
  }
}
