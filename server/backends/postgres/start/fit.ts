// What can be told from the columns' types alone.
import type { Field, Schema } from '../../surface.js';
import { keysOf } from '../query-parts.js';
import type { Table, Type } from '../table.js';
import { holdsDates } from '../values/dates.js';
import { locate } from '../values/holder.js';
import { holdsNumbers } from '../values/numbers.js';

/** What a use needs of a column, if its type will not do. */
type Need = (type: Type) => string | false;

const CAST = 'Cast it in a view';
const anything: Need = () => false;
const values: Need = ({ kind }) => kind === 'tsvector' && 'values, and a tsvector only serves in searchFields';
const numbers: Need = (type) => !holdsNumbers(type) && `numbers. ${CAST}`;
const dates: Need = (type) => !holdsDates(type) && `dates, timestamps or years as numbers. ${CAST}`;
const objects: Need = ({ kind }) => kind !== 'json' && 'jsonb objects, or an array of a composite type';
const key: Need = ({ kind, list, range }) =>
  (kind === 'json' || kind === 'tsvector' || list !== undefined || range !== undefined) &&
  'one plain value in each row';

const NEEDS: Partial<Record<Field['type'], Need>> = {
  number: numbers,
  integer: numbers,
  decimal: numbers,
  date: dates,
  sortTime: dates,
};

/** A sentence for each thing that the table cannot serve. */
export function misfits(schema: Schema, table: Table): string[] {
  const { idField, titleField, searchFields, search, storedFields, fields, rawFilters } = schema;
  const check = (use: string, need: Need) => (name: string) => misfit(table, name, use, need);
  const fieldUse = ({ type }: Field): string => (type.startsWith('sort') ? 'a sort' : 'a facet, sort or filter');
  const found = [
    table.columns.has(idField) ? check('idField', key)(idField) : lacking(idField, 'idField'),
    check('titleField', values)(titleField),
    ...[...searchFields, ...(search?.scopeFields ?? [])].map(check('the text search', anything)),
    ...(search?.idFields ?? []).map(check('search.idFields', values)),
    ...fields.flatMap((field) =>
      field.nested
        ? [check('nested', objects)(field.nested)]
        : keysOf(field).map(check(fieldUse(field), NEEDS[field.type] ?? values)),
    ),
    ...storedFields.map(check('a field that is shown', anything)),
  ].filter((fault) => fault !== undefined);
  // A name that is wrong is wrong for every use of it.
  const faults = found.filter(({ name }, place) => found.findIndex((other) => other.name === name) === place);
  const isLacking = faults.some(({ name }) => !table.columns.has(name));
  return [
    ...faults.map(({ sentence }) => sentence),
    ...(search?.relevance ?? []).map(({ option }) => `${option} is only for Solr and OpenSearch.`),
    ...rawFilters.map(({ option }) => `${option}: "raw" is only for Solr and OpenSearch. Use "where".`),
    ...(isLacking ? [`Its columns are ${[...table.columns.keys()].map((name) => `"${name}"`).join(', ')}.`] : []),
  ];
}

interface Misfit {
  name: string;
  sentence: string;
}

function lacking(name: string, use: string): Misfit {
  return { name, sentence: `There is no column "${name}", which ${use} needs.` };
}

function misfit(table: Table, name: string, use: string, need: Need): Misfit | undefined {
  const { column } = locate(table, name) ?? {};
  if (!column) return lacking(name, use);
  if (!column.isReadable) return { name, sentence: `This role may not read "${column.name}". Grant it SELECT.` };
  const needed = need(column.type);
  return needed ? { name, sentence: `"${name}" is ${column.declared}, but ${use} needs ${needed}.` } : undefined;
}
