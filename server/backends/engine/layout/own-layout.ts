import { SetupError, warnProcess } from '../../../base/errors.js';
import { textsAt } from '../../../base/record.js';
import { joinPath, splitPath } from '../../../base/tree-path.js';
import type { Schema } from '../../../query/backend.js';
import { type Field, fieldKey, type KeywordField, type PathField, type RangeField } from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import { containedWords } from '../../../query/select-terms.js';
import { soughtWords } from '../../words.js';
import { all, any, between, type Clause, child, type EngineColumn, EVERYTHING, exists, not, oneOf } from '../clause.js';
import type { IndexInfo } from '../engine.js';
import type { Call } from '../http/transport.js';
import { type HitValues, type IndexLayout, type RangeAccess, type TreeAccess, wordsClause } from './layout.js';
import * as own from './own-columns.js';
import { clipWord, hitOf } from './own-document.js';
import { OwnFlags, valueColumnOf } from './own-flags.js';

// A longer pattern narrows no further, and may be too complex for Lucene's automata.
const LONGEST_PATTERN = 30;
// Each pattern is a pass over all of a column's values.
const MOST_PATTERNS = 3;
// Half of Lucene's limit for a query, which leaves room for the filters.
const MOST_TEXT_CLAUSES = 512;

/** The layout of an index that `loadRecords` wrote. */
export function ownLayout(index: IndexInfo, schema: Schema, begin: () => Call): IndexLayout {
  checkColumns(index, schema);
  const id = own.idColumn(schema.idField);
  const order = own.orderColumnAmong(index.columnNames);
  const columnFor = (field: Field): EngineColumn => own.columnsOfField(field)[0] as EngineColumn;
  const searched = schema.searchFields.map(own.wordsColumn);
  const allWords = own.allWordsColumn(schema.searchFields);
  const flags = new OwnFlags({ index, schema, order, begin });

  return {
    tieBreak: order,
    hitFields: [id.name, own.RECORD.name],
    hit: (hit) => hitOf(hit, id),
    hitValues,
    id: (value) => oneOf(id, [value]),
    text(text) {
      const words = soughtWords(text).map(clipWord);
      const isLong = words.length * searched.length > MOST_TEXT_CLAUSES;
      return isLong && allWords && index.columnNames.includes(allWords.name)
        ? { op: 'words', words, columns: [{ column: allWords, boost: 1 }] }
        : wordsClause(words, searched, schema);
    },
    sort({ field: wanted, order }) {
      const field = heldForm(wanted, index);
      const isRange = field.type === 'date' || field.type === 'integer';
      const target = field.nested === undefined ? field : own.flatten(field);
      return [
        {
          column: isRange && order === 'desc' ? own.rangeColumns(target as RangeField).last : columnFor(target),
          order,
        },
      ];
    },
    exists: (field) => (field.type === 'flag' ? flags.clauseOf(field) : exists(columnFor(field))),
    prepare: (wanted) => flags.prepare(wanted),
    column: columnFor,
    narrow({ field, contains, initial }) {
      const column = own.foldedColumn(field);
      const words = containedWords(contains).slice(0, MOST_PATTERNS);
      return all(
        ...words.map(
          (word): Clause => ({ op: 'contains', column, text: [...word].slice(0, LONGEST_PATTERN).join('') }),
        ),
        initial ? { op: 'prefix', column, text: initial } : EVERYTHING,
      );
    },
    tree: ownTree,
    range: ownRange,
    path: own.objectsPath,
    flattened: own.flatten,
  };
}

function hitValues(field: KeywordField | PathField): HitValues {
  const onRecord = field.nested === undefined ? field : own.flatten(field);
  const columns = field.type === 'path' ? own.columnsOfField(onRecord) : [own.keywordColumn(onRecord)];
  const fields = columns.map(({ name }) => name);
  // A branch is stored with a closing `>`.
  const tidied = (text: string): string => (field.type === 'path' ? joinPath(splitPath(text)) : text);
  return { fields, read: (hit) => fields.flatMap((name) => textsAt(hit.fields, name)).map(tidied) };
}

/** IndexLayout 1 sorts numbers by a range facet's column, if there is one. */
function heldForm(field: Field, { layoutVersion, columnNames }: IndexInfo): Field {
  if (field.type !== 'number' || layoutVersion !== 1 || columnNames.includes(own.numberColumn(field).name))
    return field;
  return { ...field, type: 'integer' };
}

function checkColumns(index: IndexInfo, schema: Schema): void {
  const { idField, searchFields, fields, sortFields = [], accessFields = [] } = schema;
  if ((index.layoutVersion ?? 0) > own.LAYOUT_VERSION) {
    throw new SetupError(
      `The index has layout ${index.layoutVersion}, from a later Rangelight. Upgrade, or load it again.`,
    );
  }
  const present = new Set(index.columnNames);
  const lacks = ({ name }: EngineColumn): boolean => !present.has(name);
  const isOnlySorted = (field: Field): boolean =>
    sortFields.includes(field) && !accessFields.map(fieldKey).includes(fieldKey(field));
  const missing = [
    ...(lacks(own.idColumn(idField)) ? [`the id field "${idField}"`] : []),
    ...searchFields.filter((name) => lacks(own.wordsColumn(name))).map((name) => `the search field "${name}"`),
    ...fields
      .filter((field) => field.type !== 'flag' || !valueColumnOf(field, index, schema))
      .map((field) => (isOnlySorted(field) ? heldForm(field, index) : field))
      .filter((field) => own.columnsOfField(field).some(lacks))
      .map(
        (field) =>
          `the ${field.type} field "${field.name}"${'endName' in field && field.endName ? ` to "${field.endName}"` : ''}`,
      ),
  ];
  if (missing.length > 0) {
    const lacking = missing.join(', ');
    throw new SetupError(`The index was loaded with another configuration, and lacks ${lacking}. ${own.LOAD_AGAIN}`);
  }
  const isSortedRoughly = (field: Field): boolean => field.type === 'sortText' || heldForm(field, index) !== field;
  if (index.layoutVersion === 1 && sortFields.some(isSortedRoughly)) {
    warnProcess(
      `The index has layout 1, which sorts "Volume 10" before "Volume 2", and 9.99 level with 9.01. ${own.LOAD_AGAIN}`,
    );
  }
}

function ownTree(field: PathField): TreeAccess {
  const columnOf = (node: string): EngineColumn => own.treeColumn(field, Math.max(0, splitPath(node).length - 1));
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

function spanMatching(start: EngineColumn, end: EngineColumn, { from, to }: Interval, match: Match): Clause {
  if (from === null && to === null) return exists(start);
  const [notBefore, notAfter] = match === 'within' ? [start, end] : [end, start];
  return all(
    from === null ? EVERYTHING : between(notBefore, { gte: from }),
    to === null ? EVERYTHING : between(notAfter, { lte: to }),
  );
}
