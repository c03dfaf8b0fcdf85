import type { Span } from '../../../ingest/typed-record.js';
import type { Distribution } from '../../../query/axis.js';
import type { RangeField } from '../../../query/field.js';
import type { Match } from '../../../query/filter.js';
import { all, type EngineColumn, exists, not } from '../clause.js';
import type { TermsAnswer, ValueCount } from '../engine.js';
import type { RangeAccess, RangeSource } from '../layout/layout.js';
import { NO_SPANS, SHAPELESS } from '../layout/own-columns.js';
import { type Shape, type Spread, spreadOfEnds, spreadOfShapes, sum, type UncheckedSpread } from './binning.js';
import type { Counter } from './counter.js';
import { CROWD } from './hints.js';
import { sketch } from './sketch.js';
import { survey } from './survey.js';
import { spreadOfTexts } from './text-dates.js';

type OpenYears = RangeAccess['openYears'];
type Source<K> = Extract<RangeSource, { kind: K }>;

/** Learns where a field's values lie, in the cheapest way that its columns allow. */
export async function spreadOf(field: RangeField, match: Match, counter: Counter): Promise<Spread> {
  const { source, openYears } = counter.layout.range(field);
  const sketched = await sketchOf(source, counter);
  if (sketched) return { distribution: sketched };
  const column = shapesToList(source, counter);
  if (column) {
    const buckets = (await counter.allTerms({ column })).filter(({ value }) => value !== NO_SPANS);
    const shapeOf = (bucket: ValueCount): Shape => readShape(bucket, openYears);
    if (!buckets.some(({ value }) => value === SHAPELESS)) return spreadOfShapes(buckets.map(shapeOf), match);
    counter.hints.setDistinct(column, Infinity);
  }
  const [{ spread, entries }, records] = await Promise.all([
    uncheckedSpread(field, match, counter),
    counter.count(counter.layout.exists(field)),
  ]);
  // More entries than records means that some record has several, and adding up would count it twice.
  return entries.every((count) => count === records) ? spread : { distribution: spread.distribution };
}

function uncheckedSpread(field: RangeField, match: Match, counter: Counter): Promise<UncheckedSpread> {
  const { source, openYears } = counter.layout.range(field);
  switch (source.kind) {
    case 'positions':
      return fromEnds(source, match, counter, openYears);
    case 'values':
      return fromValues(source, match, counter, openYears);
    case 'texts':
      return spreadOfTexts(source.columns, match, counter);
    case 'filters':
      return survey(field, source, match, counter);
  }
}

/** The columns that an engine can list a field's starts and ends from. */
export function valueColumnsOf(source: RangeSource): EngineColumn[] {
  if (source.kind === 'filters' || source.kind === 'texts') return [];
  return source.kind === 'positions'
    ? [...new Set([source.starts, source.ends])]
    : [source.start, source.end ?? []].flat();
}

/** Undefined unless one of the field's columns has too many numbers in this search to list. */
async function sketchOf(source: RangeSource, counter: Counter): Promise<Distribution | undefined> {
  const sketches = await Promise.all(
    valueColumnsOf(source).flatMap((column) => {
      const outline = counter.hints.outlines.get(column.name);
      return outline && !counter.objects ? sketch(column, outline, counter) : [];
    }),
  );
  if (sketches.every(({ records }) => records <= CROWD)) return undefined;
  return new Map(sketches.flatMap(({ points }) => points.map((point) => [point, 1] as const)));
}

/** The records with no value. Beside a histogram's list of shapes, this costs the engine nothing. */
export async function countUndated(field: RangeField, counter: Counter): Promise<number> {
  const column = shapesToList(counter.layout.range(field).source, counter);
  if (!column) return counter.count(not(counter.layout.exists(field)));
  return (await counter.allTerms({ column })).find(({ value }) => value === NO_SPANS)?.count ?? 0;
}

function shapesToList(source: RangeSource, { objects, hints }: Counter): EngineColumn | undefined {
  return source.kind === 'positions' && !objects && !hints.isCrowded(source.shapes) ? source.shapes : undefined;
}

/** Reads `1901,1920:1925`. */
function readShape({ value, count }: ValueCount, openYears: OpenYears): Shape {
  const spans = value.includes(',') ? value.split(',').map(readSpan) : [readSpan(value)];
  return { spans: openYears ? spans.map((span) => openYears(...span) ?? span) : spans, count };
}

function readSpan(text: string): Span {
  const colon = text.indexOf(':');
  return colon < 0 ? [Number(text), Number(text)] : [Number(text.slice(0, colon)), Number(text.slice(colon + 1))];
}

async function fromEnds(
  { starts, ends }: Source<'positions'>,
  match: Match,
  counter: Counter,
  openYears: OpenYears,
): Promise<UncheckedSpread> {
  const positionsIn = async (column: EngineColumn): Promise<[number, number][]> =>
    (await counter.allTerms({ column })).map(({ value, count }) => [Number(value), count]);
  const [starting, ending] = await Promise.all([positionsIn(starts), positionsIn(ends)]);
  if (!openYears) return spreadOfEnds(starting, ending, match);
  // Where an open span ends depends on its start, which is not known here. So the engine counts the bars.
  const closed = ending.map(([year, count]): [number, number] => [openYears(0, year)?.[1] ?? year, count]);
  return { spread: { distribution: spreadOfEnds(starting, closed, match).spread.distribution }, entries: [] };
}

async function fromValues(
  source: Source<'values'>,
  match: Match,
  counter: Counter,
  openYears: OpenYears,
): Promise<UncheckedSpread> {
  const { start, end, yearsIn } = source;
  const shapeOf = (count: number, ...values: string[]): Shape => {
    const positions = values.map((value) => source.positionOf(Number(value))) as [number, ...number[]];
    return {
      spans: [openYears?.(positions[0], positions[1]) ?? [Math.min(...positions), Math.max(...positions)]],
      count,
    };
  };
  const points = async (column: EngineColumn, among: Counter): Promise<Shape[]> =>
    (await among.allTerms({ column, yearsIn })).map(({ value, count }) =>
      // An end with no start is a point.
      column === start ? shapeOf(count, value) : shapeOf(count, value, value),
    );
  // Counting the ends under each start is what puts ends in the wrong order right.
  const pairs = async (end: EngineColumn): Promise<Shape[]> => {
    const starts = await counter.allTerms({ column: start, yearsIn, child: { column: end, yearsIn, limit: null } });
    const endsOf = (bucket: ValueCount): ValueCount[] => (bucket.child as TermsAnswer).buckets;
    return starts.flatMap((first) => endsOf(first).map((last) => shapeOf(last.count, first.value, last.value)));
  };
  const only = (column: EngineColumn, other: EngineColumn): Promise<Shape[]> =>
    points(column, counter.narrow(all(exists(column), not(exists(other)))));

  const shapes = (
    await Promise.all(end ? [pairs(end), only(start, end), only(end, start)] : [points(start, counter)])
  ).flat();
  return { spread: spreadOfShapes(shapes, match), entries: [sum(shapes.map(({ count }) => count))] };
}
