import { SetupError } from '../../base/errors.js';
import { optionError } from '../../base/options/parse.js';
import type { Schema } from '../../query/backend.js';
import { type Field, fieldKey, isRangeField, keysOf, type RangeField } from '../../query/field.js';
import { parseText } from '../../query/text-query.js';
import { textFieldsOf } from '../text-plan.js';
import { type Clause, EVERYTHING, exists, oneOf } from './clause.js';
import { Counter } from './count/counter.js';
import { CROWD, Hints } from './count/hints.js';
import { noteFractions } from './count/histogram.js';
import { outlineOf } from './count/sketch.js';
import { spreadOf, valueColumnsOf } from './count/spread.js';
import { listOddTexts } from './count/text-dates.js';
import type { Engine, FoundColumn, IndexInfo } from './engine.js';
import { hasStatus } from './http/faults.js';
import type { Call } from './http/transport.js';
import { exactColumn, reportProblems } from './layout/foreign-columns.js';
import { foreignLayout } from './layout/foreign-layout.js';
import type { IndexLayout } from './layout/layout.js';
import { ownLayout } from './layout/own-layout.js';
import { Rounds, UNFILTERED, WHOLE } from './rounds.js';

export interface Inspected {
  index: IndexInfo;
  layout: IndexLayout;
  hints: Hints;
}

/** A problem, and the count whose being zero shows it. */
type Doubt = [problem: string, among: Counter, clause: Clause];

/** Checks that an index can serve a schema, and learns what makes searching it quick. */
export async function inspect(engine: Engine, schema: Schema, begin: () => Call): Promise<Inspected> {
  requireFragments(engine, schema);
  const index = await engine.describe(begin());
  const layout = index.layoutVersion === undefined ? foreignLayout(index, schema) : ownLayout(index, schema, begin);
  const inspected = { index, layout, hints: new Hints() };
  const newRounds = (): Rounds => new Rounds(index, begin(), UNFILTERED);

  const ownQueries = [...schema.rawFilters, ...tunedTrials(schema, inspected)];
  for (const { option, filter } of ownQueries) {
    await newRounds()
      .count(WHOLE, filter)
      .catch((error: unknown) => {
        throw hasStatus(error, 400)
          ? new SetupError(`Option "${option}": ${engine.name} cannot run it: ${error.reason}`)
          : error;
      });
  }
  if (index.layoutVersion === undefined) {
    await checkUnindexed(schema, index, newRounds);
    await checkUndeclared(schema, inspected, newRounds());
  }
  await checkTextDates(inspected, begin());
  const rounds = newRounds();
  const copies = schema.fields.flatMap((field) => (field.nested === undefined ? [] : (layout.flattened(field) ?? [])));
  await Promise.all([...schema.fields, ...copies].map((field) => learn(field, inspected, rounds)));
  return inspected;
}

export function requireFragments({ key, name }: Pick<Engine, 'key' | 'name'>, { rawFilters, search }: Schema): void {
  const unfit =
    rawFilters.find(({ filter }) => filter[key] === undefined) ?? search?.relevance?.find((one) => !one[key]);
  if (unfit) throw new SetupError(`Option "${unfit.option}" has no "${key}" fragment, so ${name} cannot run it.`);
}

/** Whether an engine can search doc values depends on its version and on the type, so it is asked. */
async function checkUnindexed(schema: Schema, index: IndexInfo, newRounds: () => Rounds): Promise<void> {
  const filtered = schema.fields.filter(({ type }) => type !== 'sortText' && type !== 'sortTime');
  const found = [
    ...textFieldsOf(schema).map((name) => index.find(name)),
    ...[schema.idField, ...(schema.search?.idFields ?? [])].map((name) => exactColumn(index, name)),
    ...filtered.flatMap((field) => keysOf(field).map((name) => exactColumn(index, name, field.nested))),
  ];
  const columns = found.flatMap((one) => (one?.isUnindexed && one.searchable ? one.column : []));
  const problems = columns.map(async (column) => {
    try {
      await newRounds().count(WHOLE, oneOf(column, ['0', 'true', '::']));
      return [];
    } catch (error) {
      if (!hasStatus(error, 400)) throw error;
      return `The field "${column.name}" is not indexed, and this engine cannot search its doc values`;
    }
  });
  reportProblems((await Promise.all(problems)).flat());
}

/** A search in each of the site's own ways. Their fields are not in an index that we loaded. */
function tunedTrials({ search }: Schema, { index, layout }: Inspected): { option: string; filter: Clause }[] {
  return (search?.relevance ?? []).map(({ option, scope }) => {
    if (index.layoutVersion !== undefined)
      throw optionError(option, 'it is for an index of your own, and this one was loaded by Rangelight');
    return { option, filter: layout.text.clause({ ...parseText('two words'), scope }, false) };
  });
}

/**
 * A mistyped name such as `pubdate_isim` still fits a dynamic field, and Solr declares no nested path at all.
 * That no record has it is the only sign.
 */
async function checkUndeclared(schema: Schema, { index, layout, hints }: Inspected, rounds: Rounds): Promise<void> {
  const records = new Counter({ rounds, layout, hints }, WHOLE);
  const doubtOf = (found: FoundColumn | undefined, among: Counter): Doubt[] =>
    found?.byPattern
      ? [[`The field "${found.column.name}" fits a dynamic field, but no record has it`, among, exists(found.column)]]
      : [];
  const doubts = [
    ...[...textFieldsOf(schema), ...(schema.search?.idFields ?? [])].flatMap((name) =>
      doubtOf(index.find(name), records),
    ),
    ...schema.fields.flatMap((field): Doubt[] => {
      const among = records.over(field);
      const ofNames = keysOf(field).flatMap((name) => doubtOf(exactColumn(index, name, field.nested), among));
      if (field.nested === undefined || index.declaresNesting) return ofNames;
      return [[`No record has child documents under the nested path "${field.nested}"`, among, EVERYTHING], ...ofNames];
    }),
  ];
  if (doubts.length === 0) return;
  const [total, ...counts] = await Promise.all([
    records.count(EVERYTHING),
    ...doubts.map(([, among, clause]) => among.count(clause)),
  ]);
  reportProblems(doubts.filter((_, place) => total > 0 && counts[place] === 0).map(([problem]) => problem));
}

/** Each search lists the odd texts, and its filters name them. */
async function checkTextDates(inspected: Inspected, call: Call): Promise<void> {
  await listOddTexts(inspected, call);
  const crowded = inspected.layout.textDates.filter(({ dates }) => dates.oddTextCount > CROWD);
  reportProblems(
    crowded.map(
      ({ dates }) =>
        `The field "${dates.column.name}" has over 10,000 different texts that are not plain years. Use a field that holds them as dates`,
    ),
  );
}

async function learn(field: Field, { layout, hints }: Inspected, rounds: Rounds): Promise<void> {
  const path = field.nested === undefined ? undefined : layout.path(field.nested);
  if (field.type === 'keyword')
    hints.setDistinct(layout.column(field), await rounds.distinct(layout.column(field), path));
  if (!isRangeField(field)) return;
  const { source } = layout.range(field);
  const counter = new Counter({ rounds, layout, hints }, WHOLE).over(field);
  if (source.kind === 'positions') hints.setDistinct(source.shapes, await rounds.distinct(source.shapes, path));
  if (field.type === 'decimal') await learnNumbers(field, counter, rounds);
  else if (source.kind === 'filters') await spreadOf(field, 'overlap', counter);
}

/** Whether the field has fractions, and what its values are like if they are too many to list for each search. */
async function learnNumbers(field: RangeField, counter: Counter, rounds: Rounds): Promise<void> {
  const { hints, layout, objects } = counter;
  const columns = valueColumnsOf(layout.range(field).source);
  await Promise.all(
    columns.map(async (column) => hints.setDistinct(column, await rounds.distinct(column, objects?.path))),
  );
  if (objects || !columns.some((column) => hints.isCrowded(column))) {
    return noteFractions(field, (await spreadOf(field, 'overlap', counter)).distribution, hints);
  }
  for (const column of columns) {
    const outline = await outlineOf(column, counter);
    hints.outlines.set(column.name, outline);
    if (outline.places > 0) hints.fractional.add(fieldKey(field));
  }
}
