import { SetupError } from '../surface.js';
import type { Database } from './database.js';
import { identifier, Statement } from './sql.js';

/** The table's name inside our statements. */
export const ALIAS = 'rl_t';

const KINDS = {
  text: ['text', 'varchar'],
  integer: ['int2', 'int4', 'int8'],
  numeric: ['numeric'],
  real: ['float4'],
  double: ['float8'],
  date: ['date'],
  timestamp: ['timestamp'],
  timestamptz: ['timestamptz'],
  json: ['json', 'jsonb', 'hstore'],
  tsvector: ['tsvector'],
  uuid: ['uuid'],
  ltree: ['ltree'],
  /** Text that compares by rules of its own. */
  looseText: ['bpchar', 'citext', 'name'],
};

/** `other` is known only by how it is written: a boolean, an enum, an address. */
export type Kind = keyof typeof KINDS | 'other';

export interface Type {
  /** Of one value, or of one end of a range. */
  kind: Kind;
  /** The range type's name. */
  range?: string;
  list?: 'array' | 'multirange';
  /** Without domains, arrays and ranges: `varchar`. */
  base: string;
  /** As declared for a numeric. */
  digits?: { precision: number; scale: number };
}

export interface Column {
  name: string;
  /** Its name as SQL takes it. */
  identifier: string;
  /** Reads it from the table. */
  sql: string;
  type: Type;
  /** As in CREATE TABLE. */
  declared: string;
  isRequired: boolean;
  isReadable: boolean;
  hasOwnCollation: boolean;
  /** Its expression, if it is generated, and the triggers that may fill it. */
  definition: string;
}

export interface Table {
  /** As SQL takes it. */
  name: string;
  /** With the alias, for a FROM clause. */
  from: string;
  /** Whether its rows are worked out on every reading. */
  isView: boolean;
  /** As Postgres estimated them at start. Zero for a view, or where it has no estimate. */
  rows: number;
  columns: Map<string, Column>;
}

interface ColumnFacts extends Omit<Column, 'sql' | 'type'> {
  base: string;
  modifier: number;
  isComposite: boolean;
  isDeterministic: boolean;
  list: Type['list'] | null;
  range: string | null;
}

const SQL_NAME = /^(?:(?:[\p{L}_][\p{L}\p{N}_$]*|"(?:[^"]|"")+")(?:\.(?!$)|$)){1,2}$/u;
const NUMERIC_HEADER = 4;

export async function describeTable(database: Database, given: string): Promise<Table> {
  const statement = new Statement();
  const spellings = statement.value(spellingsOf(given), 'text[]');
  const found = `(SELECT to_regclass(name) FROM unnest(${spellings}) WITH ORDINALITY AS s (name, place)
    WHERE to_regclass(name) IS NOT NULL ORDER BY place LIMIT 1)`;
  const relation = statement.ask<{ name: string; kind: string; rows: number } | null>(
    `SELECT json_build_object('name', oid::regclass::text, 'kind', relkind, 'rows', greatest(reltuples, 0))
      FROM pg_class WHERE oid = ${found}`,
  );
  const columns = statement.ask<ColumnFacts[] | null>(columnsSql(found));
  const place = statement.ask<string>(
    "SELECT format('database %I, on the search path %s', current_database(), current_schemas(false))",
  );
  await database.answer(statement);

  const { name, kind = '', rows = 0 } = relation() ?? {};
  if (!name || !'rvmpf'.includes(kind)) throw new SetupError(`There is no table or view "${given}" in ${place()}`);
  const isView = kind === 'v' || kind === 'f';
  return {
    name,
    from: `${name} AS ${ALIAS}`,
    isView,
    rows: isView ? 0 : rows,
    columns: new Map((columns() ?? []).map((facts) => [facts.name, columnOf(facts)])),
  };
}

/** The name just as it is given, then with a schema before its first dot, then as SQL would read it. */
function spellingsOf(given: string): string[] {
  const [, schema, table] = /^([^.]+)\.(.+)$/s.exec(given) ?? [];
  return [
    identifier(given),
    ...(schema && table ? [`${identifier(schema)}.${identifier(table)}`] : []),
    ...(SQL_NAME.test(given) ? [given] : []),
  ];
}

/** Follows each column's type down through domains, arrays and ranges. */
function columnsSql(table: string): string {
  return `WITH RECURSIVE step AS (
    SELECT attnum, atttypid AS type, atttypmod AS modifier, NULL::text AS list, NULL::text AS range, 0 AS depth
    FROM pg_attribute WHERE attrelid = ${table} AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT attnum, coalesce(nullif(t.typbasetype, 0), r.rngsubtype, m.rngtypid, t.typelem),
      greatest(modifier, t.typtypmod),
      coalesce(list, CASE WHEN t.typtype = 'm' THEN 'multirange' WHEN t.typcategory = 'A' THEN 'array' END),
      coalesce(range, r.rngtypid::regtype::text), depth + 1
    FROM step JOIN pg_type t ON t.oid = step.type
      LEFT JOIN pg_range r ON r.rngtypid = t.oid LEFT JOIN pg_range m ON m.rngmultitypid = t.oid
    WHERE t.typtype IN ('d', 'r', 'm') OR (t.typcategory = 'A' AND t.typelem <> 0)
  )
  SELECT json_agg(facts) FROM (
    SELECT DISTINCT ON (a.attnum) a.attname AS name, quote_ident(a.attname) AS identifier,
      format_type(a.atttypid, a.atttypmod) AS declared,
      t.typname AS base, modifier, list, range, t.typtype = 'c' AS "isComposite", a.attnotnull AS "isRequired",
      has_column_privilege(a.attrelid, a.attnum, 'SELECT') AS "isReadable",
      coalesce(c.collname <> 'default', false) AS "hasOwnCollation",
      coalesce(c.collisdeterministic, true) AS "isDeterministic",
      CASE WHEN t.typname <> 'tsvector' THEN '' ELSE concat(
        (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = a.attrelid AND adnum = a.attnum),
        (SELECT string_agg(pg_get_triggerdef(g.oid) || p.prosrc, ' ') FROM pg_trigger g JOIN pg_proc p ON p.oid = tgfoid
          WHERE tgrelid = a.attrelid AND strpos(pg_get_triggerdef(g.oid) || p.prosrc, a.attname) > 0),
        pg_get_viewdef(a.attrelid)
      ) END AS definition
    FROM step JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = step.attnum
      JOIN pg_type t ON t.oid = step.type LEFT JOIN pg_collation c ON c.oid = a.attcollation
    ORDER BY a.attnum, depth DESC
  ) facts`;
}

function columnOf({ base, modifier, list, range, isComposite, isDeterministic, ...facts }: ColumnFacts): Column {
  const sql = `${ALIAS}.${facts.identifier}`;
  const listed = Object.entries(KINDS).find(([, names]) => names.includes(base))?.[0] as Kind | undefined;
  if (isComposite || listed === 'json') {
    const isReady = base === 'jsonb' && !list;
    return { ...facts, sql: isReady ? sql : `to_jsonb(${sql})`, type: { kind: 'json', base: 'jsonb' } };
  }
  if (base === 'money' && !list) return { ...facts, sql: `${sql}::numeric`, type: { kind: 'numeric', base } };
  const kind = isDeterministic ? (listed ?? 'other') : 'looseText';
  // Lists are grouped before their items are read, which must not run "a" and "A" together.
  if (kind === 'looseText' && list) {
    return { ...facts, sql: `(${sql}::text[] COLLATE "C")`, type: { kind, base: 'text', list } };
  }
  const declared = modifier - NUMERIC_HEADER;
  const digits =
    kind === 'numeric' && declared >= 0 ? { precision: declared >> 16, scale: declared & 0x7ff } : undefined;
  return { ...facts, sql, type: { kind, base, digits, range: range ?? undefined, list: list ?? undefined } };
}
