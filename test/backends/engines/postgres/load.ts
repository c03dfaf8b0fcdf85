// Puts records into a new table, as an owner's import would.
import { readRecordTimes } from '../../../../server/base/dates/record-time.js';
import { postgresBackend } from '../../../../server/index.js';
import { splitCell } from '../../../../server/ingest/values/cell.js';
import { keysOf } from '../../../../server/query/field.js';
import { pool } from './support.js';

const isText = (value) => typeof value === 'string';
const TYPES = {
  bigint: Number.isInteger,
  float8: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  date: (value) => /^\d{4}-\d\d-\d\d$/.test(value) && isText(value),
  text: isText,
};

/** The narrowest type that holds every value. Dates of mixed precision, and whatever else is untidy, go into jsonb. */
function typeOf(values, isMeasured) {
  const candidates = Object.entries(TYPES).filter(([type]) => !isMeasured || (type !== 'text' && type !== 'boolean'));
  for (const [type, holds] of candidates) {
    if (values.every(holds)) return type;
    if (values.every((value) => Array.isArray(value) && value.every(holds))) return `${type}[]`;
  }
  return 'jsonb';
}

/** What only a file has is settled on the way in: cells that hold lists or stand for a blank, and times in prose. */
function imported(value, path, schema) {
  if (Array.isArray(value)) return value.map((item) => imported(item, path, schema));
  if (value && typeof value === 'object') {
    const inner = ([key, item]) => [key, imported(item, path ? `${path}.${key}` : key, schema)];
    return Object.fromEntries(Object.entries(value).map(inner));
  }
  if (!isText(value)) return value;
  const { separator, blanks = [] } = schema.input?.columns?.[path] ?? {};
  if (blanks.includes(value)) return { remark: value };
  if (separator) return splitCell(value, separator).map((part) => part.trim());
  const timeZone = schema.fields.find(({ name, type }) => name === path && type === 'date')?.timeZone;
  const [time] =
    timeZone && /\d:\d\d/.test(value) && !/^\d{4}-/.test(value) ? readRecordTimes(value, { timeZone }) : [];
  return time === undefined ? value : new Date(time).toISOString();
}

let tables = 0;

/** `asJson` makes every column but the id a jsonb one. */
export async function loadedTable(schema, records, { asJson = false } = {}) {
  const rows = imported(records, '', schema);
  const namesOf = (fields) => fields.flatMap((field) => field.nested ?? keysOf(field));
  const measured = namesOf(schema.fields.filter(({ type }) => /date|number|integer|decimal/.test(type)));
  const { storedFields, searchFields, fields } = schema;
  const needed = [...storedFields, ...searchFields, ...namesOf(fields)].map((name) => name.split('.')[0]);
  const columns = [...new Set([...rows.flatMap(Object.keys), ...needed])].map((name) => {
    const values = rows.map((row) => row[name] ?? null).filter((value) => value !== null);
    const isJson = (asJson && name !== schema.idField) || values.length === 0;
    return `"${name}" ${isJson ? 'jsonb' : typeOf(values, measured.includes(name))}`;
  });
  const table = `records${++tables}`;
  await pool.query(`CREATE TABLE ${table} (${columns}, PRIMARY KEY ("${schema.idField}"))`);
  const json = JSON.stringify(rows);
  await pool.query(`INSERT INTO ${table} SELECT * FROM jsonb_populate_recordset(NULL::${table}, $1)`, [json]);
  await pool.query(`ANALYZE ${table}`);
  return table;
}

export async function loadedBackend(schema, records, options = {}) {
  const table = await loadedTable(schema, records, options);
  return postgresBackend({ client: pool, table, deadline: 60_000, onWarning: () => {} });
}
