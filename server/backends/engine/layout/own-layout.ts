import { SetupError, warnProcess } from '../../../base/errors.js';
import { nextDown } from '../../../base/number.js';
import { textsAt } from '../../../base/record.js';
import { UNFILED_LETTERS } from '../../../base/text.js';
import { joinPath, splitPath } from '../../../base/tree-path.js';
import type { Schema } from '../../../query/backend.js';
import {
  type Field,
  isRangeField,
  type KeywordField,
  type PathField,
  type RangeField,
  timesOf,
  twinOf,
} from '../../../query/field.js';
import type { Interval, Match } from '../../../query/filter.js';
import { flagsIn } from '../../../query/filter.js';
import { hasOpenEnds, OPEN_END, type OpenField, todayIn } from '../../../query/open-end.js';
import { containedWords } from '../../../query/select-terms.js';
import { textFieldsOf } from '../../text-plan.js';
import { all, any, between, type Clause, child, type EngineColumn, EVERYTHING, exists, not, oneOf } from '../clause.js';
import type { IndexInfo } from '../engine.js';
import type { Call } from '../http/transport.js';
import type { HitValues, IndexLayout, RangeAccess, TreeAccess } from './layout.js';
import { matchingAsOf, openYearsAsOf } from './open-ends.js';
import * as own from './own-columns.js';
import { hitOf } from './own-document.js';
import { OwnFlags, valueColumnOf } from './own-flags.js';
import { OwnText } from './own-text.js';

// A longer pattern narrows no further, and may be too complex for Lucene's automata.
const LONGEST_PATTERN = 30;
// Each pattern is a pass over all of a column's values.
const MOST_PATTERNS = 3;

/** The layout of an index that `loadRecords` wrote. */
export function ownLayout(index: IndexInfo, schema: Schema, begin: () => Call): IndexLayout {
  checkColumns(index, schema);
  const id = own.idColumn(schema.idField);
  const order = own.orderColumnAmong(index.columnNames);
  const load = own.loadColumnAmong(index.columnNames);
  const columnFor = (field: Field): EngineColumn => own.columnsOfField(field)[0] as EngineColumn;
  const flags = new OwnFlags({ index, schema, order, begin });

  return {
    // What was learnt from one load's records must not hide or show those of the next.
    get tieBreak() {
      return flags.hasReadRecords ? (load ?? order) : order;
    },
    hitFields: [id.name, own.RECORD.name],
    hit: (hit) => hitOf(hit, id),
    hitValues,
    id: (value) => oneOf(id, [value]),
    text: new OwnText(index, schema),
    sort({ field: wanted, order }) {
      const field = heldForm(wanted, index);
      const target = field.nested === undefined ? field : own.flatten(field);
      const times = field.type === 'date' ? own.timesColumn(timesOf(field)) : undefined;
      return [
        {
          column: isRangeField(target) && order === 'desc' ? own.rangeColumns(target).last : columnFor(target),
          order,
        },
        ...(times && index.columnNames.includes(times.name) ? [{ column: times, order }] : []),
      ];
    },
    exists: (field) => (field.type === 'flag' ? flags.clauseOf(field) : exists(columnFor(heldForm(field, index)))),
    prepare: (filters) => flags.prepare(flagsIn(filters)),
    textDates: [],
    column: columnFor,
    narrow({ field, contains, initial }) {
      const column = own.foldedColumn(field);
      const words = containedWords(contains).slice(0, MOST_PATTERNS);
      return all(
        ...words.map(
          (word): Clause => ({ op: 'contains', column, text: [...word].slice(0, LONGEST_PATTERN).join('') }),
        ),
        // An index of layout 1 files ʻAbd under its mark.
        initial
          ? any(...[initial, ...UNFILED_LETTERS].map((text): Clause => ({ op: 'prefix', column, text })))
          : EVERYTHING,
      );
    },
    tree: ownTree,
    range(field, now) {
      if (hasOpenEnds(field)) return ownOpenRange(field, todayIn(field, now));
      const held = heldForm(field, index) as RangeField;
      return field.type === 'integer' && held.type === 'decimal' ? roundedDown(ownRange(held)) : ownRange(held);
    },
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

/** A range of numbers that the index lacks is served by its twin. Layout 1 has only the whole numbers. */
function heldForm(field: Field, { columnNames }: IndexInfo): Field {
  const twin = twinOf(field);
  const isHeld = (one: Field): boolean => columnNames.includes(own.columnsOfField(one)[0]?.name ?? '');
  return twin && !isHeld(field) && isHeld(twin) ? twin : field;
}

function checkColumns(index: IndexInfo, schema: Schema): void {
  const { idField, fields, sortFields = [] } = schema;
  if ((index.layoutVersion ?? 0) > own.LAYOUT_VERSION) {
    throw new SetupError(
      `The index has layout ${index.layoutVersion}, from a later Rangelight. Upgrade, or load it again.`,
    );
  }
  const present = new Set(index.columnNames);
  const lacks = ({ name }: EngineColumn): boolean => !present.has(name);
  const missing = [
    ...(lacks(own.idColumn(idField)) ? [`the id field "${idField}"`] : []),
    ...textFieldsOf(schema)
      .filter((name) => lacks(own.textColumns(name, schema).words))
      .map((name) => `the search field "${name}"`),
    ...(index.layoutVersion === 1 ? [] : lackingSearchOptions(schema, lacks)),
    ...fields
      // Without it, a sort by date still works, by whole days.
      .filter((field) => field.type !== 'sortTime')
      .filter((field) => field.type !== 'flag' || !valueColumnOf(field, index, schema))
      .filter((field) => own.columnsOfField(heldForm(field, index)).some(lacks))
      .map(
        (field) =>
          `the ${field.type} field "${field.name}"${'endName' in field && field.endName ? ` to "${field.endName}"` : ''}`,
      ),
  ];
  if (missing.length > 0) {
    const lacking = missing.join(', ');
    throw new SetupError(`The index was loaded with another configuration, and lacks ${lacking}. ${own.LOAD_AGAIN}`);
  }
  const isSortedByDay = (field: Field): boolean =>
    field.type === 'date' && field.precision === 'day' && lacks(own.timesColumn(timesOf(field)));
  if (sortFields.some(isSortedByDay))
    warnProcess(`The index has no times of day, so a sort by date goes by whole days. ${own.LOAD_AGAIN}`);
  const unmet = index.layoutVersion === 1 ? lackingSearchOptions(schema, lacks) : [];
  if (unmet.length > 0)
    warnProcess(`The index has layout 1, so it is searched without ${unmet.join(', ')}. ${own.LOAD_AGAIN}`);
  if (index.layoutVersion === 1 && sortFields.some(({ type }) => type === 'sortText'))
    warnProcess(`The index has layout 1, which sorts "Volume 10" before "Volume 2". ${own.LOAD_AGAIN}`);
  const rounded = fields.filter((field) => field.type === 'decimal' && heldForm(field, index) !== field);
  if (rounded.length > 0) {
    const names = rounded.map(({ name }) => `"${name}"`).join(', ');
    warnProcess(`The index has no fractions in ${names}, so 9.99 counts and sorts as 9. ${own.LOAD_AGAIN}`);
  }
}

function lackingSearchOptions(schema: Schema, lacks: (column: EngineColumn) => boolean): string[] {
  const { language, idFields = [] } = schema.search ?? {};
  const hasWords = ({ words }: own.TextColumns): boolean => !lacks(words);
  const held = textFieldsOf(schema)
    .map((name) => own.textColumns(name, schema))
    .filter(hasWords);
  return [
    ...(held.some(({ stems }) => stems && lacks(stems)) ? [`the forms of words in the language "${language}"`] : []),
    ...idFields
      .filter((name) => lacks(own.wholeColumn({ kind: 'identifier', name })))
      .map((name) => `the identifier field "${name}"`),
  ];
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
  if (field.type === 'decimal' && !field.endName) {
    return {
      source: { kind: 'positions', starts, ends: starts, shapes },
      matching: ({ from, to }) => between(starts, { gte: from ?? undefined, lte: to ?? undefined }),
    };
  }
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

function ownOpenRange(field: OpenField, today: number): RangeAccess {
  const { first, last, from, to, several, spansPath } = own.rangeColumns(field);
  const testOf = (start: EngineColumn, end: EngineColumn): RangeAccess['matching'] =>
    matchingAsOf(today, {
      matching: (interval, match) => spanMatching(start, end, interval, match),
      startsIn: (interval) => spanMatching(start, start, interval, 'within'),
      hasOpenEnd: between(end, { gte: OPEN_END, lte: OPEN_END }),
    });
  const [only, each] = [testOf(first, last), testOf(from, to)];
  return {
    source: ownRange(field).source,
    matching: (interval, match) =>
      any(all(not(exists(several)), only(interval, match)), child(spansPath, each(interval, match))),
    openYears: openYearsAsOf(today, field),
  };
}

/** Whole numbers over columns that keep the fractions. */
function roundedDown({ matching }: RangeAccess): RangeAccess {
  return {
    source: { kind: 'filters' },
    matching: ({ from, to }, match) => matching({ from, to: to === null ? null : nextDown(to + 1) }, match),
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
