import { textsAt, valueAt } from '../../../base/record.js';
import type { Schema } from '../../../query/backend.js';
import type { Field, FlagField, KeywordField, PathField } from '../../../query/field.js';
import { fieldKey, fullName, keysOf } from '../../../query/field.js';
import { hasOpenEnds } from '../../../query/open-end.js';
import { all, any, type Clause, type EngineColumn, EVERYTHING, exists, NOTHING, not, oneOf } from '../clause.js';
import type { FoundColumn, IndexInfo } from '../engine.js';
import { checkHiding } from './foreign-access.js';
import { checkForeignColumns, exactColumn, holdsTextDates } from './foreign-columns.js';
import { foreignOpenRange } from './foreign-open-range.js';
import { foreignRange } from './foreign-range.js';
import { foreignText } from './foreign-text.js';
import { foreignTree, nodeOf } from './foreign-tree.js';
import type { HitValues, IndexLayout } from './layout.js';
import { TextDates, textDatesRange } from './text-dates.js';

/** The layout of an index that someone else wrote: the configuration names its fields as they are. */
export function foreignLayout(index: IndexInfo, schema: Schema): IndexLayout {
  checkForeignColumns(index, schema);
  if (schema.fixedFilter) checkHiding([schema.fixedFilter], index);
  const foundFor = (field: Field): FoundColumn[] =>
    keysOf(field).map((name) => exactColumn(index, name, field.nested) as FoundColumn);
  const column = (field: Field): EngineColumn => (foundFor(field)[0] as FoundColumn).column;
  // An id that hits do not bring cannot be linked to, so the engine's own key then stands for it.
  const id = index.returns(schema.idField) ? exactColumn(index, schema.idField) : undefined;
  const { key } = index;
  const textDates = schema.fields
    .filter((field) => field.type === 'date')
    .flatMap((field) =>
      foundFor(field)
        .filter(({ column }) => column.type === 'string')
        .map(({ column }) => ({ field, dates: new TextDates(column, field.timeZone, schema.input) })),
    );
  const textsOf = (field: Field): TextDates[] =>
    textDates.filter((one) => fieldKey(one.field) === fieldKey(field)).map(({ dates }) => dates);

  return {
    tieBreak: id?.countable ? id.column : undefined,
    hitFields: [...new Set([...(id ? [schema.idField] : []), ...schema.storedFields.filter(index.returns)])],
    hit: (hit) => ({ id: (id && textsAt(hit.fields, schema.idField)[0]) ?? hit.key, record: hit.fields }),
    hitValues: (field) => storedValues(field, foundFor(field)[0] as FoundColumn),
    id: (value) =>
      id ? any(oneOf(id.column, [value]), all(not(exists(id.column)), oneOf(key, [value]))) : oneOf(key, [value]),
    text: foreignText(index, schema),
    sort({ field, order }) {
      const found = foundFor(field).filter(({ sortable }) => sortable);
      return (order === 'asc' ? found : found.toReversed()).map(({ column }) => ({ column, order }));
    },
    exists(field) {
      if (field.type === 'flag') return flagClause(field, index, textDates);
      if (holdsTextDates(index, field)) return any(...textsOf(field).map((dates) => dates.readable()));
      return any(...foundFor(field).map((found) => hasValue(found, index)));
    },
    prepare: async (filters) => checkHiding(filters, index),
    textDates,
    column,
    narrow: () => EVERYTHING,
    tree: (field) => foreignTree(field, column(field)),
    range(field, now) {
      if (hasOpenEnds(field)) return foreignOpenRange(field, foundFor(field), index.countsYears, now);
      return holdsTextDates(index, field)
        ? textDatesRange(textsOf(field))
        : foreignRange(field, foundFor(field), index.countsYears);
    },
    path: (nested) => nested,
    flattened: () => undefined,
  };
}

/** A value that is too long for a keyword is still in the field that it is made from, or is noted as ignored. */
function hasValue({ column, longest, parent }: FoundColumn, { ignored }: IndexInfo): Clause {
  if (longest === undefined) return exists(column);
  return any(exists(column), parent ? exists(parent) : NOTHING, ignored ? oneOf(ignored, [column.name]) : NOTHING);
}

/** The engine has read the values already, and at most remembers where it failed. */
function flagClause({ name, flag }: FlagField, index: IndexInfo, textDates: IndexLayout['textDates']): Clause {
  const found = index.find(name) as FoundColumn;
  const ignoredIn = (column: string): Clause => (index.ignored ? oneOf(index.ignored, [column]) : NOTHING);
  const unreadable = ignoredIn(name);
  const texts = textDates.find(({ dates }) => dates.column.name === (found.exact ?? found).column.name);
  if (flag === 'notDate' && texts) return any(texts.dates.unreadable(), ignoredIn(texts.dates.column.name));
  // A string is ignored only for its length, and `checkHiding` refuses a condition that names so long a value.
  if (flag !== 'present') return found.column.type === 'string' ? NOTHING : unreadable;
  const columns = [found, ...(found.exact ? [found.exact] : [])].filter(({ searchable }) => searchable);
  return any(...columns.map((one) => hasValue(one, index)), unreadable);
}

/** Those of a hit's stored values that the index holds in just that form. A date, for one, is held as a number. */
function storedValues(field: KeywordField | PathField, found: FoundColumn): HitValues {
  const { name, nested } = field;
  const separator = field.type === 'path' ? field.separator : undefined;
  const isHeld = (text: string): boolean =>
    text.length <= (found.longest ?? Number.POSITIVE_INFINITY) &&
    found.column.type !== 'date' &&
    oneOf(found.column, [text]) !== NOTHING;
  return {
    fields: [],
    read(hit) {
      const stored = [valueAt(hit.fields, fullName(name, nested))].flat(Number.POSITIVE_INFINITY);
      const scalars = stored.filter((value) => value !== undefined && typeof value !== 'object');
      const held = scalars.map(String).filter(isHeld);
      return separator === undefined ? held : held.map((path) => nodeOf(path, separator)).filter(Boolean);
    },
  };
}
