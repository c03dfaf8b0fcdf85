import { spellingsOf } from '../../backends/engine/layout/foreign-tree.js';
import { optionError } from '../../base/options/parse.js';
import { type Field, isRangeField, type RangeField } from '../../query/field.js';
import type { Filter, Interval } from '../../query/filter.js';
import { EACH_DAY, EACH_VALUE } from '../gather.js';
import { companionName } from '../names.js';
import type { Asks } from './asks.js';
import { boundsOf, type TypeOfField } from './bounds.js';
import { unwritable } from './clauses.js';
import type { HostQuery } from './host-query.js';
import { type Bind, DIALECTS, type Dialect } from './sql-dialects.js';

export type SqlDialect = keyof typeof DIALECTS;

export interface SqlCondition {
  /** To follow `WHERE`. With no selection it holds for every row. */
  where: string;
  /** The parameters, in order. Add your own after them. */
  values: (string | number)[];
}

/** For `SELECT ${select} FROM … WHERE ${where} ${groupBy}`. */
export interface SqlCount extends SqlCondition {
  select: string;
  /** A whole `GROUP BY` clause, or nothing. */
  groupBy: string;
}

export interface SqlSearch extends SqlCondition {
  /** To follow `ORDER BY`. */
  orderBy: string;
  /** Give each statement's rows to `render` under the same name. */
  counts: Record<string, SqlCount>;
}

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

export function sqlSearch({ filters, asks, sorts, idField, typeOf }: HostQuery, name: SqlDialect): SqlSearch {
  if (!Object.hasOwn(DIALECTS, name)) throw optionError('dialect', 'expected "sqlite" or "postgres"');
  const start = (): Statement => new Statement(DIALECTS[name], typeOf);
  const finish = (statement: Statement, exclude: string[]): SqlCondition => {
    const kept = Object.entries(filters).flatMap(([tag, filter]) => (exclude.includes(tag) ? [] : filter));
    return { where: statement.condition({ op: 'all', filters: kept }), values: statement.values };
  };

  const countsOf = ({ name, exclude, buckets, numbers }: Asks): [string, SqlCount][] => {
    const grouped = Object.entries(buckets).map(([bucketsName, { field }]): [string, SqlCount] => {
      const statement = start();
      const select = `${statement.key(field)}, count(*) AS count`;
      return [bucketsName, { select, ...finish(statement, exclude), groupBy: 'GROUP BY 1' }];
    });
    const statement = start();
    const select = Object.entries(numbers).map(([column, filter]) => statement.count(filter, column));
    if (select.length === 0) return grouped;
    const counts = { select: select.join(', '), ...finish(statement, exclude), groupBy: '' };
    return [...grouped, [companionName(name, 'counts'), counts]];
  };

  const hits = start();
  // The id keeps tied rows from moving between pages.
  const order = [
    ...sorts.map(({ field, order }) => `${hits.column(field)} ${order} NULLS LAST`),
    hits.column({ name: idField }),
  ];
  return { ...finish(hits, []), orderBy: order.join(', '), counts: Object.fromEntries(asks.flatMap(countsOf)) };
}

/** Writes the parts of one statement, in order, and collects their parameters. */
class Statement {
  readonly values: (string | number)[] = [];
  readonly #dialect: Dialect;
  readonly #typeOf: TypeOfField;
  readonly #bind: Bind = (value) => this.#dialect.placeholder(this.values.push(value));

  constructor(dialect: Dialect, typeOf: TypeOfField) {
    this.#dialect = dialect;
    this.#typeOf = typeOf;
  }

  /** A dot parts a table's name from its column's. */
  column({ name }: { name: string }): string {
    return name.split('.').map(this.#dialect.quote).join('.');
  }

  key(field: Field): string {
    return `${this.#value(field)} AS ${this.#isDay(field) ? EACH_DAY : EACH_VALUE}`;
  }

  count(filter: Filter, name: string): string {
    return `count(CASE WHEN ${this.condition(filter)} THEN 1 END) AS ${this.#dialect.quote(name)}`;
  }

  condition(filter: Filter): string {
    switch (filter.op) {
      case 'all':
      case 'any':
        return joined(
          filter.op,
          filter.filters.map((part) => this.condition(part)),
        );
      case 'not':
        // NOT would lose the rows for which the test is null.
        return `((${this.condition(filter.filter)}) IS NOT TRUE)`;
      case 'exists':
        return this.#exists(filter.field);
      case 'in':
        return this.#isOneOf(filter.field, filter.values);
      case 'compare':
        return this.#compare(filter.field, filter);
      case 'range':
        if (this.#isDay(filter.field)) return this.#inDays(filter.field, filter);
        return this.#compare(filter.field, boundsOf(filter, filter.field, this.#typeOf(filter.field)));
      default:
        throw unwritable(filter, 'SQL');
    }
  }

  #isDay(field: Field): boolean {
    return field.type === 'date' && this.#typeOf(field) === 'date';
  }

  #value(field: Field): string {
    const column = this.column(field);
    if (this.#isDay(field)) return this.#dialect.day(column);
    return isRangeField(field) || field.type === 'number' ? this.#dialect.number(column) : this.#dialect.value(column);
  }

  #exists(field: Field): string {
    const isText = field.type === 'keyword' || field.type === 'path';
    return `${this.#value(field)} ${isText ? "<> ''" : 'IS NOT NULL'}`;
  }

  #isOneOf(field: Field, given: string[]): string {
    const column = this.column(field);
    // Postgres refuses this character, and SQLite ends a text at it.
    const values = given.filter((value) => !value.includes('\0'));
    if (values.length === 0) return joined('any', []);
    if (field.type !== 'path') return this.#dialect.isOneOf(column, values, this.#bind);
    const tests = values.flatMap((node) => {
      const { paths, prefixes } = spellingsOf(node, field);
      const isThere = this.#dialect.isOneOf(column, paths, this.#bind);
      return [isThere, ...prefixes.map((prefix) => this.#dialect.startsWith(column, this.#bind(prefix)))];
    });
    return joined('any', tests);
  }

  #compare(field: Field, bounds: Partial<Record<keyof typeof OPERATORS, number>>): string {
    const tests = Object.entries(OPERATORS).flatMap(([side, operator]) => {
      const bound = bounds[side as keyof typeof OPERATORS];
      return bound === undefined ? [] : this.#dialect.compare(this.column(field), operator, bound, this.#bind);
    });
    return joined('all', [...tests, this.#exists(field)]);
  }

  /** Up to the start of the next day, since the column may have times. */
  #inDays(field: RangeField, { from, to }: Interval): string {
    const {
      days: [first, last],
      startOfDay,
    } = this.#dialect;
    const [start, end] = [from ?? first, to ?? last];
    if (start > last || end < first) return joined('any', []);
    const tests = [
      ...(start > first ? [`${this.column(field)} >= ${startOfDay(start, this.#bind)}`] : []),
      ...(end < last ? [`${this.column(field)} < ${startOfDay(end + 1, this.#bind)}`] : []),
    ];
    return joined('all', [...tests, this.#exists(field)]);
  }
}

function joined(op: 'all' | 'any', conditions: string[]): string {
  if (conditions.length > 1) return `(${conditions.join(op === 'all' ? ' AND ' : ' OR ')})`;
  return conditions[0] ?? (op === 'all' ? 'TRUE' : 'FALSE');
}
