import { type RecordDateStyle, readRecordDate } from '../../base/dates/record-date.js';
import { mayHoldTime, readRecordTimes } from '../../base/dates/record-time.js';
import { remembered } from '../../base/locale/remembered.js';
import { withoutNegativeZero } from '../../base/number.js';
import type { ColumnOptions } from '../../base/options/input.js';
import { readNumber } from '../../base/read-number.js';
import { textsOf } from '../../base/record.js';
import { lineage, stepsIn } from '../../base/tree-path.js';
import { MAX_NUMBER } from '../../query/scale.js';
import type { ValueFault } from './faults.js';

/** Both ends included, in days for a date field. */
export type Span = [from: number, to: number];

/** Reads one value that is not blank. The list it returns may be shared, so it is not to be changed. */
export type ValueReader<T> = (value: string | number) => T[] | ValueFault;

const CACHED_TEXTS = 60_000;
const CACHED_STEPS = 30_000;
const LONGEST_CACHED_TEXT = 200;

/** Dates and paths repeat a great deal, and looking one up is far quicker than reading it. */
function cached<T>(read: ValueReader<T>): ValueReader<T> {
  const recall = remembered(CACHED_TEXTS, read);
  return (value) => (String(value).length <= LONGEST_CACHED_TEXT ? recall(value) : read(value));
}

export function textReader(): ValueReader<string> {
  return (value) => [String(value)];
}

export function dateStyleOf(
  { dateOrder, shortYearsFrom, yearSpans, numbers }: ColumnOptions,
  timeZone: string,
): RecordDateStyle {
  return { order: dateOrder, shortYearsFrom, yearSpans, numbers, timeZone };
}

export function dateReader(options: ColumnOptions, timeZone: string): ValueReader<Span> {
  const style = dateStyleOf(options, timeZone);
  return cached((value) => {
    const spans = readRecordDate(String(value), style);
    if (spans !== 'unreadable' || !/\d/.test(String(value))) return spans;
    const withCentury = readRecordDate(String(value), { ...style, shortYearsFrom: 2000 });
    return withCentury === 'unreadable' || /^\p{L}+\.? \d+$/u.test(String(value)) ? spans : 'shortYear';
  });
}

/** It finds no fault: those are for the date field beside it to report. */
export function timeReader(options: ColumnOptions, timeZone: string): ValueReader<number> {
  const style = dateStyleOf(options, timeZone);
  return (value) => {
    const isTimed = mayHoldTime(value, style) && Array.isArray(readRecordDate(String(value), style));
    return isTimed ? readRecordTimes(String(value), style) : [];
  };
}

export function numberReader({ decimal }: ColumnOptions): ValueReader<number> {
  return (value) => {
    const number = typeof value === 'number' ? value : readNumber(value, decimal);
    return number !== undefined && Number.isFinite(number) ? [withoutNegativeZero(number)] : 'notNumber';
  };
}

/** `round` gives the number that the field keeps. */
export function pointReader(options: ColumnOptions, round = (number: number) => number): ValueReader<Span> {
  const read = numberReader(options);
  return (value) => {
    const numbers = read(value);
    if (typeof numbers === 'string') return numbers;
    const point = round(numbers[0] ?? 0);
    return Math.abs(point) > MAX_NUMBER ? 'numberTooLarge' : [[point, point]];
  };
}

/** Each node's value holds all the steps above it, so the cost of a path grows with the square of its depth. */
const DEEPEST_PATH = 100;

function nodesOf(given: unknown[], separator?: string): string[] {
  const steps = separator === undefined ? given : textsOf(given).map((text) => stepsIn(text, separator));
  return lineage(textsOf(steps).slice(0, DEEPEST_PATH));
}

interface KnownSteps {
  nodes?: string[];
  next: Map<unknown, KnownSteps>;
}

/** Reads a path that is a list of steps. A known path gives the very same strings again, which are quick to look up. */
export function stepsReader(separator: string | undefined): (steps: unknown[]) => string[] {
  const root: KnownSteps = { next: new Map() };
  let size = 0;
  return (steps) => {
    let known = root;
    for (const step of steps) {
      let next = known.next.get(step);
      if (!next) {
        if (typeof step !== 'string' || step.length > LONGEST_CACHED_TEXT || size >= CACHED_STEPS)
          return nodesOf(steps, separator);
        next = { next: new Map() };
        known.next.set(step, next);
        size++;
      }
      known = next;
    }
    known.nodes ??= nodesOf(steps, separator);
    return known.nodes;
  };
}

export function pathReader(separator: string | undefined): ValueReader<string> {
  return cached((value) => nodesOf(stepsIn(String(value), separator)));
}
