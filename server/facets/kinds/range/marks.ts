// The places on an axis that could have a label. ticks.ts takes those that there is room for.
import { type CalendarDate, fromDay } from '../../../base/dates/calendar.js';
import type { Wording } from '../../../base/locale/wording.js';
import type { Interval } from '../../../query/filter.js';
import { areLogarithmic } from '../../../query/histogram.js';
import { MONTHS, multiplesOf, ROUND_NUMBERS, ROUND_WIDTHS, roundNumbers } from '../../../query/scale.js';
import { numberFormats } from './number-formats.js';
import type { RangeOptions } from './options.js';

interface Mark {
  /** In bars from the start of the axis. */
  place: number;
  label: string;
}

/** Whether to label the mark at an index. */
export type Rhythm = (index: number) => boolean;

interface Marks {
  marks: Mark[];
  /** They choose ever rounder values. The first whose labels do not collide is used. */
  rhythms: Rhythm[];
  /** For the bar before the axis, where the usual word says too little. */
  below?: string;
}

type ClosedBar = { from: number; to: number; place: number };

// From here on, a number is shorter as 10K.
const LEAST_COMPACT = 10_000;

const DATE_RHYTHMS = [
  () => true,
  ({ day }: CalendarDate) => day % 2 === 1 && day < 31,
  ({ day }: CalendarDate) => day % 7 === 1 && day < 29,
  ({ day }: CalendarDate) => day === 1 || day === 15,
  ...[1, 2, 3, 6].map((months) => (date: CalendarDate) => date.day === 1 && (date.month - 1) % months === 0),
  ...ROUND_WIDTHS.map((years) => (date: CalendarDate) => date.day === 1 && date.month === 1 && date.year % years === 0),
];

const NUMBER_RHYTHMS = roundNumbers(1e-21, 5e15).map((width) => {
  const { stepOf, startOf } = multiplesOf(width);
  return { width, isOnBeat: (value: number) => startOf(stepOf(value)) === value };
});

/** Every bar, then every power of ten, of a hundred, of a thousand and of a million. */
const LOG_RHYTHMS = [1, 3, 6, 9, 18].map((steps) => (value: number) => ROUND_NUMBERS.stepOf(value) % steps === 0);

function rhythmsOver<Value>(marks: { value: Value }[], tests: ((value: Value) => boolean)[]): Rhythm[] {
  return tests.map((isOnBeat) => (index) => isOnBeat(marks[index]?.value as Value));
}

function closedBars(bars: readonly Interval[]): ClosedBar[] {
  const placed = bars.map(({ from, to }, place) => ({ from, to, place }));
  return placed.filter((bar): bar is ClosedBar => bar.from !== null && bar.to !== null);
}

export function dateMarks(bars: readonly Interval[], { precision }: RangeOptions, wording: Wording): Marks {
  const closed = closedBars(bars);
  const longest = Math.max(...closed.map(({ from, to }) => to - from + 1));
  const isWeeks = precision === 'day' && longest > 1 && longest <= 7;
  const isQuarters = precision !== 'year' && longest >= 90 && longest <= 92;
  const labelOf = ({ year, month, day }: CalendarDate): string => {
    if (longest === 1) return wording.tick(month, day);
    return (longest <= 31 || isQuarters) && month > 1 ? wording.tick(month) : wording.year(year);
  };
  // A bar of one year, month or day has its label under its middle, and any other at its start.
  const offset = longest <= 366 && !isQuarters ? 0.5 : 0;
  const days = isWeeks ? monthStarts(closed) : closed.map(({ from, place }) => ({ place: place + offset, day: from }));
  const marks = days.map(({ place, day }) => {
    const value = fromDay(day);
    return { place, value, label: labelOf(value) };
  });
  return { marks, rhythms: rhythmsOver(marks, DATE_RHYTHMS) };
}

/** Weeks have no names, so the months are marked where they begin. */
function monthStarts(weeks: ClosedBar[]): { place: number; day: number }[] {
  return weeks.flatMap(({ from, to, place }) => {
    const day = MONTHS.startOf(MONTHS.stepOf(to));
    return day < from ? [] : { place: place + (day - from) / (to - from + 1), day };
  });
}

export function numberMarks(bars: readonly Interval[], { format, scale }: RangeOptions, wording: Wording): Marks {
  const closed = closedBars(bars);
  const formats = numberFormats(wording.locale, format);
  const isLarge = closed.some(({ from }) => Math.abs(from) >= LEAST_COMPACT);
  const labelOf = (value: number): string => {
    const [plain, compact] = [formats.axis(value), formats.compact(value)];
    return isLarge && compact.length <= plain.length ? compact : plain;
  };
  // A bar of one number has its label under its middle, and a wider one at its start.
  const offset = closed.every(({ from, to }) => from === to) ? 0.5 : 0;
  const marks = closed.map(({ from, place }) => ({ place: place + offset, value: from, label: labelOf(from) }));
  if (scale === 'log' && areLogarithmic(bars)) {
    const below = bars[0]?.to === 0 ? `≤${labelOf(0)}` : undefined;
    return { marks, rhythms: rhythmsOver(marks, LOG_RHYTHMS), below };
  }

  const widest = Math.max(...closed.map(({ from, to }) => to - from));
  const rhythms = NUMBER_RHYTHMS.filter(({ width }) => width > widest / 2).map(({ isOnBeat }) => isOnBeat);
  return { marks, rhythms: rhythmsOver(marks, [() => true, ...rhythms]) };
}
