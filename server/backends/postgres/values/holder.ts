import { SetupError } from '../../surface.js';
import { literal, type Statement } from '../sql.js';
import type { Column, Table, Type } from '../table.js';

/** Turns an expression on the table into the SQL that gives its value here, which may be a column of a WITH query. */
export type Row = (expression: string) => string;

export const ON_TABLE: Row = (expression) => expression;

/** A column, a part of a jsonb column, or one item of a list. */
export interface Source {
  type: Type;
  /** The value, or an expression of it. That is worked out before any grouping, so a day makes fewer groups than a time. */
  read(expression?: (value: string) => string): string;
  /** Set where the table itself is read, so that an index may serve. */
  column?: Column;
}

/** Something that a record may have several of: the FROM items that give each in turn, which are none for just one. */
export interface Each<Item> {
  from: string[];
  item: Item;
}

const JSON_TYPE: Type = { kind: 'json', base: 'jsonb' };

export function sourceOf(sql: string, type: Type = JSON_TYPE, row: Row = ON_TABLE): Source {
  return { type, read: (expression) => row(expression ? expression(sql) : sql) };
}

/** A column whose name holds dots wins over a path into jsonb. */
export function locate({ columns }: Table, name: string): { column: Column; path?: string } | undefined {
  const whole = columns.get(name);
  if (whole) return { column: whole };
  const column = [...columns.values()].find((one) => one.type.kind === 'json' && name.startsWith(`${one.name}.`));
  return column && { column, path: name.slice(column.name.length + 1) };
}

/** A path through a list gives a list. */
function inside(json: string, path: string): string {
  const steps = path.split('.').map((key) => `.${JSON.stringify(key)}`);
  const found = `jsonb_path_query_array(${json}, ${literal(`lax $${steps.join('')}[*]`)})`;
  return steps.length > 1 ? `coalesce(${json} -> ${literal(path)}, ${found})` : found;
}

/** What fields are read from: a row, or one of its nested objects. */
export class Holder {
  readonly statement: Statement;
  readonly row: Row;
  readonly source: (name: string) => Source;

  private constructor(statement: Statement, row: Row, source: (name: string) => Source) {
    this.statement = statement;
    this.row = row;
    this.source = source;
  }

  static ofRow(statement: Statement, table: Table, row: Row = ON_TABLE): Holder {
    return new Holder(statement, row, (name) => {
      const { column, path } = locate(table, name) ?? {};
      if (!column) throw new SetupError(`${table.name} has no column "${name}"`);
      if (path !== undefined) return sourceOf(inside(column.sql, path), JSON_TYPE, row);
      return { ...sourceOf(column.sql, column.type, row), column: row === ON_TABLE ? column : undefined };
    });
  }

  /** The objects at a path. Without one, this holder itself. */
  objects(path: string | undefined): Each<Holder> {
    if (path === undefined) return { from: [], item: this };
    const name = this.statement.name();
    const objects = `jsonb_path_query(${this.source(path).read()}, 'lax $[*] ? (@.type() == "object")')`;
    return {
      from: [`${objects} AS ${name} (v)`],
      item: new Holder(this.statement, this.row, (key) => sourceOf(inside(`${name}.v`, key))),
    };
  }

  /** The single values under these keys. Lists of starts and of ends pair up by position. */
  items(keys: string[]): Each<Source[]> {
    const sources = keys.map(this.source);
    if (sources.every(({ type }) => !type.list && type.kind !== 'json')) return { from: [], item: sources };
    const name = this.statement.name();
    const lists = sources.map(({ type, read }) => {
      if (type.kind === 'json') return `jsonb_path_query(${read()}, 'lax $[*][*]')`;
      return type.list ? `unnest(${read()})` : `unnest(ARRAY[${read()}])`;
    });
    return {
      from: [`ROWS FROM (${lists.join(', ')}) AS ${name} (${keys.map((_, place) => `v${place}`)})`],
      item: sources.map(({ type }, place) => sourceOf(`${name}.v${place}`, { ...type, list: undefined })),
    };
  }

  itemsAt(key: string): Each<Source> {
    const { from, item } = this.items([key]);
    return { from, item: item[0] as Source };
  }
}
