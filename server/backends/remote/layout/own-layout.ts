import { SetupError } from '../../../errors.js';
import type { Schema } from '../../../query/backend.js';
import type { Field, PathField, RangeField } from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import { splitPath } from '../../../query/path.js';
import { textsAt } from '../../../query/record-path.js';
import { fold } from '../../../query/text.js';
import { soughtWords } from '../../embedded/text/words.js';
import { all, any, between, type Clause, type Column, child, EVERYTHING, exists, not, oneOf } from '../clause.js';
import type { IndexInfo } from '../engine.js';
import { type Layout, type RangeAccess, type TreeAccess, wordsClause } from './layout.js';
import * as own from './own-columns.js';
import { clipWord } from './own-document.js';

// A longer pattern narrows no further, and may be too complex for Lucene's automata.
const LONGEST_PATTERN = 30;
// Half of Lucene's limit for a query, which leaves room for the filters.
const MOST_TEXT_CLAUSES = 512;

/** The layout of an index that `loadRecords` wrote. */
export function ownLayout(index: IndexInfo, schema: Schema): Layout {
  checkColumns(index, schema);
  const id = own.idColumn(schema.idField);
  const order = index.columnNames.find((name) => new RegExp(`^${own.ORDER_PREFIX}[0-9a-f]{8}$`).test(name));
  const columnFor = (field: Field): Column => own.columnsOfField(field)[0] as Column;
  const searched = schema.searchFields.map(own.wordsColumn);
  const allWords = own.allWordsColumn(schema.searchFields);

  return {
    tieBreak: order ? { name: order, type: 'integer', multiple: false } : undefined,
    hitFields: [id.name, own.RECORD.name],
    hit: ({ fields }) => ({
      id: textsAt(fields, id.name)[0] ?? '',
      record: JSON.parse(String(fields[own.RECORD.name])),
    }),
    id: (value) => oneOf(id, [value]),
    text(text) {
      const words = soughtWords(text).map(clipWord);
      const isLong = words.length * searched.length > MOST_TEXT_CLAUSES;
      return isLong && allWords && index.columnNames.includes(allWords.name)
        ? { op: 'words', words, columns: [{ column: allWords, boost: 1 }] }
        : wordsClause(words, searched, schema);
    },
    sort({ field, order }) {
      const isRange = field.type === 'date' || field.type === 'integer';
      const target = field.nested === undefined ? field : own.flatten(field);
      return [
        {
          column: isRange && order === 'desc' ? own.rangeColumns(target as RangeField).last : columnFor(target),
          order,
        },
      ];
    },
    exists: (field) => exists(columnFor(field)),
    column: columnFor,
    narrow({ field, contains = '', initial }) {
      const column = own.foldedColumn(field);
      const text = [...fold(contains)].slice(0, LONGEST_PATTERN).join('');
      return all(
        text ? { op: 'contains', column, text } : EVERYTHING,
        initial ? { op: 'prefix', column, text: initial } : EVERYTHING,
      );
    },
    tree: ownTree,
    range: ownRange,
    path: own.objectsPath,
    flattened: own.flatten,
  };
}

function checkColumns(index: IndexInfo, { idField, searchFields, fields }: Schema): void {
  if (index.layoutVersion !== own.LAYOUT_VERSION) {
    throw new SetupError(
      `The index has layout ${index.layoutVersion}, from a later Rangelight. Upgrade, or load it again.`,
    );
  }
  const present = new Set(index.columnNames);
  const lacks = ({ name }: Column): boolean => !present.has(name);
  const missing = [
    ...(lacks(own.idColumn(idField)) ? [`the id field "${idField}"`] : []),
    ...searchFields.filter((name) => lacks(own.wordsColumn(name))).map((name) => `the search field "${name}"`),
    ...fields
      .filter((field) => own.columnsOfField(field).some(lacks))
      .map(
        (field) =>
          `the ${field.type} field "${field.name}"${'endName' in field && field.endName ? ` to "${field.endName}"` : ''}`,
      ),
  ];
  if (missing.length === 0) return;
  throw new SetupError(
    `The index was loaded with another configuration, and lacks ${missing.join(', ')}. ` +
      'Load it again with `rangelight index --to`.',
  );
}

function ownTree(field: PathField): TreeAccess {
  const columnOf = (node: string): Column => own.treeColumn(field, Math.max(0, splitPath(node).length - 1));
  return {
    has: (node) => oneOf(columnOf(node), [node, `${node}>`]),
    hasBelow: (node) => oneOf(columnOf(node), [`${node}>`]),
    columnAt: (depth) => own.treeColumn(field, depth),
    listsAncestors: true,
  };
}

function ownRange(field: RangeField): RangeAccess {
  const { first, last, starts, ends, shapes, several, spansPath, ...span } = own.rangeColumns(field);
  return {
    source: { kind: 'positions', starts, ends, shapes },
    matching(interval, match) {
      const whole = spanMatching(first, last, interval, match);
      const oneSpan = child(spansPath, spanMatching(span.from, span.to, interval, match));
      if (match === 'within') return any(whole, oneSpan);
      // Only an interval with two ends can fall in the gap between two spans.
      return interval.from === null || interval.to === null
        ? whole
        : all(whole, not(all(exists(several), not(oneSpan))));
    },
  };
}

function spanMatching(start: Column, end: Column, { from, to }: Interval, match: Match): Clause {
  if (from === null && to === null) return exists(start);
  const [notBefore, notAfter] = match === 'within' ? [start, end] : [end, start];
  return all(
    from === null ? EVERYTHING : between(notBefore, { gte: from }),
    to === null ? EVERYTHING : between(notAfter, { lte: to }),
  );
}
