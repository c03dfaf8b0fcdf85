import type { Schema } from '../../../query/backend.js';
import type { Field } from '../../../query/field.js';
import { textsAt } from '../../../query/record-path.js';
import { all, any, type Clause, type Column, EVERYTHING, exists, NOTHING, not, oneOf } from '../clause.js';
import type { FoundColumn, IndexInfo } from '../engine.js';
import { checkForeignColumns, exactColumn, namesOf } from './foreign-columns.js';
import { foreignRange } from './foreign-range.js';
import { type Layout, wordsClause } from './layout.js';

const HAS_WORD = /[\p{L}\p{N}]/u;
// Lucene refuses a prefix of more than 1,000 bytes, so a longer node is taken for a leaf.
const LONGEST_BRANCH = 990;

/** The layout of an index that someone else wrote: the configuration names its fields as they are. */
export function foreignLayout(index: IndexInfo, schema: Schema): Layout {
  checkForeignColumns(index, schema);
  const foundFor = (field: Field): FoundColumn[] =>
    namesOf(field).map((name) => exactColumn(index, name, field.nested) as FoundColumn);
  const column = (field: Field): Column => (foundFor(field)[0] as FoundColumn).column;
  const searched = schema.searchFields.map((name) => (index.find(name) as FoundColumn).column);
  const id = exactColumn(index, schema.idField);
  const { key } = index;

  return {
    tieBreak: id?.countable ? id.column : undefined,
    hitFields: [...new Set([...(id ? [schema.idField] : []), ...schema.storedFields.filter(index.returns)])],
    hit: (hit) => ({ id: (id && textsAt(hit.fields, schema.idField)[0]) ?? hit.key, record: hit.fields }),
    id: (value) =>
      id ? any(oneOf(id.column, [value]), all(not(exists(id.column)), oneOf(key, [value]))) : oneOf(key, [value]),
    // The index's own analysers take each word further apart, and decide about case, accents and stems.
    text: (text) =>
      wordsClause(
        text.split(/\s+/).filter((word) => HAS_WORD.test(word)),
        searched,
        schema,
      ),
    sort({ field, order }) {
      const found = foundFor(field);
      return (order === 'asc' ? found : found.toReversed()).map(({ column }) => ({ column, order }));
    },
    exists: (field) => any(...foundFor(field).map(({ column }) => exists(column))),
    column,
    narrow: () => EVERYTHING,
    tree(field) {
      const paths = column(field);
      const hasBelow = (node: string): Clause =>
        Buffer.byteLength(node) > LONGEST_BRANCH ? NOTHING : { op: 'prefix', column: paths, text: `${node}>` };
      return {
        has: (node) => any(oneOf(paths, [node]), hasBelow(node)),
        hasBelow,
        columnAt: () => paths,
        listsAncestors: false,
      };
    },
    range: (field) => foreignRange(field, foundFor(field), index.countsYears),
    path: (nested) => nested,
    flattened: () => undefined,
  };
}
