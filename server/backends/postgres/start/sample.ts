// What only the rows can tell. Just the first of them are read, so that a large table starts quickly.
import { type Field, SetupError } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Database } from '../database.js';
import type { Layout } from '../layout.js';
import { type FieldOf, keysOf } from '../query-parts.js';
import { Statement } from '../sql.js';
import { ALIAS } from '../table.js';
import { Holder, locate } from '../values/holder.js';
import { textOf } from '../values/texts.js';

const SAMPLE_ROWS = 5000;
const READ_AS: Partial<Record<Field['type'], [FieldOf<'flag'>['flag'], string]>> = {
  date: ['notDate', 'a year or an ISO date'],
  number: ['notNumber', 'a number'],
  integer: ['notNumber', 'a number'],
  decimal: ['notNumber', 'a number'],
};

export interface Sample {
  rows: number;
  warnings: string[];
}

export async function sampleRows(database: Database, layout: Layout): Promise<Sample> {
  const { table, schema } = layout;
  const statement = new Statement();
  const holder = Holder.ofRow(statement, table);
  const id = holder.source(schema.idField);
  const measured = schema.fields.filter(({ type }) => READ_AS[type]);
  const names = [schema.idField, ...measured.flatMap((field) => field.nested ?? keysOf(field))];
  const columns = new Set(names.flatMap((name) => locate(table, name)?.column.identifier ?? []));
  statement.define(() => `${ALIAS} AS (SELECT ${[...columns]} FROM ${table.name} LIMIT ${SAMPLE_ROWS})`);

  const rows = statement.ask<number>(`SELECT count(*) FROM ${ALIAS}`);
  const badIds = statement.ask<(string | null)[]>(
    `SELECT ARRAY(SELECT ${textOf(id)} FROM ${ALIAS} GROUP BY 1 HAVING count(*) > 1 OR count(${id.read()}) = 0 LIMIT 1)`,
  );
  const faults = measured.flatMap((field) =>
    keysOf(field).map((name) => {
      const [flag = 'notNumber', expected] = READ_AS[field.type] ?? [];
      const { from, item } = holder.objects(field.nested);
      const isUnreadable = conditionOf({ op: 'exists', field: { type: 'flag', name, flag } }, item, layout);
      const example = statement.ask<[string, unknown] | null>(
        `SELECT json_build_array(${textOf(id)}, ${item.source(name).read()})
          FROM ${[ALIAS, ...from]} WHERE ${isUnreadable} LIMIT 1`,
      );
      return { name: field.nested ? `${field.nested}.${name}` : name, expected, example };
    }),
  );
  await database.answer(statement, { without: ['jit'] });

  const [badId] = badIds();
  if (badId !== undefined) {
    const fault = badId === null ? 'a row has none' : `several rows have "${badId}"`;
    throw new SetupError(`Each row of ${table.name} needs its own "${schema.idField}", but ${fault}.`);
  }
  const warnings = faults.flatMap(({ name, expected, example }) => {
    const [rowId, value] = example() ?? [];
    if (rowId === undefined) return [];
    return `"${name}": what is not ${expected} counts as no value, such as ${JSON.stringify(value)} in row ${rowId}.`;
  });
  return { rows: rows(), warnings: [...new Set(warnings)] };
}
