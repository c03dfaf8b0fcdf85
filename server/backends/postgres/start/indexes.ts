// Which indexes would help. The planner is asked whether one serves already, so any that does is recognised.
import type { Field, Filter } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Database } from '../database.js';
import type { Layout } from '../layout.js';
import { sortKeys } from '../order.js';
import { keysOf } from '../query-parts.js';
import { Statement } from '../sql.js';
import { ALIAS } from '../table.js';
import type { Document } from '../text/documents.js';
import { Holder, type Source } from '../values/holder.js';
import { isIndexable } from '../values/texts.js';

/** An index, and the end of a SELECT that it would serve. */
interface Candidate {
  purpose: string;
  definition: string;
  probe: string;
  /** What the plan has when an index serves. */
  sign: RegExp;
}

const FINDS = /"Index Cond"/;
const FINDS_WORDS = /"Index Cond": ?"(?:[^"\\]|\\.)*@@/;
const ORDERS = /^(?!.*"Node Type": ?"Sort")/s;

export async function planOf(
  database: Database,
  sql: string,
  values: unknown[] = [],
  without: string[] = [],
): Promise<string> {
  const plan = await database.value({ text: `EXPLAIN (FORMAT JSON) ${sql}`, values }, { without: ['jit', ...without] });
  // The host's pool may parse JSON, or not.
  return typeof plan === 'string' ? plan : JSON.stringify(plan);
}

/** A sentence for each index that is lacking. It also tells the text search which of its vectors have one. */
export async function lackingIndexes(database: Database, layout: Layout): Promise<string[]> {
  const { table, text } = layout;
  const statement = new Statement();
  const holder = Holder.ofRow(statement, table);
  const isServed = async ({ probe, sign }: Candidate): Promise<boolean> => {
    const { text, values } = statement.numbered(`SELECT FROM ${table.from} ${probe}`);
    return sign.test(
      await planOf(database, text, values, ['enable_seqscan', 'enable_sort', 'enable_incremental_sort']),
    );
  };
  const advice = ({ purpose, definition }: Candidate): string =>
    `${purpose}: CREATE INDEX ON ${table.name} ${definition.replaceAll(`${ALIAS}.`, '')};`;

  const sentences: string[] = [];
  for (const document of text.documents()) {
    const candidate = wordIndex(document, statement);
    if (await isServed(candidate)) text.indexed.add(document.vector);
    else if (document.isIndexable && !table.isView) sentences.push(advice(candidate));
    else sentences.push('For words: name a tsvector column that has a GIN index in searchFields.');
  }
  // A view's indexes are those of the tables behind it, which may have other columns.
  for (const candidate of table.isView ? [] : otherIndexes(holder, layout)) {
    if (!(await isServed(candidate))) sentences.push(advice(candidate));
  }
  return [...new Set(sentences)];
}

function wordIndex({ vector, query, column }: Document, statement: Statement): Candidate {
  return {
    purpose: column ? 'For words' : 'For words (a tsvector column in searchFields is quicker still)',
    definition: `USING gin ((${vector}))`,
    probe: `WHERE ${vector} @@ ${query('word', statement.value('rangelight', 'text'))}`,
    sign: FINDS_WORDS,
  };
}

function otherIndexes(holder: Holder, layout: Layout): Candidate[] {
  const { schema, text } = layout;
  const id: Field = { type: 'keyword', name: schema.idField };
  const byValue = [id, ...schema.fields].flatMap((field) =>
    field.nested
      ? []
      : keysOf(field).flatMap((name) => valueIndex({ ...field, name, endName: undefined } as Field, holder, layout)),
  );
  const byIdentifier = (schema.search?.idFields ?? []).flatMap((name) => {
    const { from, item } = text.identifiersAt(holder, name);
    if (from.length > 0 || holder.source(name).type.kind !== 'text') return [];
    return {
      purpose: `For "${name}" as an identifier`,
      definition: `((${item}))`,
      probe: `WHERE ${item} = '1'`,
      sign: FINDS,
    };
  });
  const byOrder = (schema.sortFields ?? []).flatMap((field) => {
    const { type } = holder.source(field.name);
    if (field.type !== 'sortText' || type.kind !== 'text' || type.list) return [];
    const [key] = sortKeys({ field, order: 'asc' }, holder, layout);
    return { purpose: `To sort by "${field.name}"`, definition: `((${key}))`, probe: `ORDER BY ${key}`, sign: ORDERS };
  });
  const bySpan = schema.fields.flatMap((field) => spanIndex(field, holder));
  return [...byValue, ...bySpan, ...byIdentifier, ...byOrder];
}

/** Spans are counted by both their ends together, which this index has in order. */
function spanIndex(field: Field, holder: Holder): Candidate[] {
  const keys = field.nested ? [] : keysOf(field);
  const ends = keys.map(holder.source);
  const isPlain = ({ type }: Source): boolean =>
    type.kind !== 'json' && type.base !== 'money' && !type.list && !type.range;
  if (ends.length < 2 || !ends.every(isPlain)) return [];
  const columns = ends.map(({ read }) => read()).join(', ');
  const purpose = `To count the spans from "${keys[0]}" to "${keys[1]}"`;
  return [{ purpose, definition: `(${columns})`, probe: `ORDER BY ${columns}`, sign: ORDERS }];
}

/** None where the filter is worked out from the column, and so cannot use a plain index. */
function valueIndex(field: Field, holder: Holder, layout: Layout): Candidate[] {
  const { column } = holder.source(field.name);
  const filter =
    column && sampleFilter(field, column.type.kind === 'uuid' ? NIL_UUID : column.type.base === 'bool' ? 'true' : '1');
  if (!column || !filter) return [];
  const { type } = column;
  if (field.type === 'keyword' && !isIndexable(type)) return [];
  const condition = conditionOf(filter, holder, layout);
  if (!condition.replace(/^\(+/, '').startsWith(column.sql) || type.base === 'money') return [];
  const method = type.list ? 'USING gin ' : type.range ? 'USING gist ' : '';
  return [
    {
      purpose: `To filter by "${field.name}"`,
      definition: `${method}(${column.sql})`,
      probe: `WHERE ${condition}`,
      sign: FINDS,
    },
  ];
}

const NIL_UUID = '00000000-0000-0000-0000-000000000000';

function sampleFilter(field: Field, value: string): Filter | undefined {
  if (field.type === 'keyword') return { op: 'in', field, values: [value] };
  if (field.type === 'number') return { op: 'compare', field, gte: 1, lte: 1 };
  const isRange = field.type === 'date' || field.type === 'integer' || field.type === 'decimal';
  return isRange ? { op: 'range', field, match: 'overlap', from: 1, to: 1 } : undefined;
}
