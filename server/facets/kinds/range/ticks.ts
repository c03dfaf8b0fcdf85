import { type CalendarDate, fromDay } from '../../../base/dates/calendar.js';
import type { Wording } from '../../../base/locale/wording.js';
import type { Interval } from '../../../query/filter.js';
import { ROUND_WIDTHS } from '../../../query/histogram.js';
import type { FacetContext } from '../../facet.js';
import { alignmentAt, isOutlier, round } from './geometry.js';
import type { Tick } from './models.js';
import type { RangeText } from './range-text.js';

// How many characters of axis text fit across a chart in a sidebar, and across a wide one.
const NARROW_CHARACTERS = 40;
const WIDE_CHARACTERS = 84;
const SHARE_TO_THE_LEFT = { start: 0, middle: 0.5, end: 1 };

interface Candidate {
  x: number;
  /** A number stands here as the first of January of that year. */
  start: CalendarDate;
}

type Label = Pick<Tick, 'x' | 'label' | 'align'>;

const isNewYear = ({ month, day }: CalendarDate): boolean => month === 1 && day === 1;

/** Ever rounder places to put a label. The first whose labels do not collide is used. */
const RHYTHMS: ((start: CalendarDate) => boolean)[] = [
  () => true,
  ({ day }) => day % 2 === 1 && day < 31,
  ({ day }) => day % 7 === 1 && day < 29,
  ({ day }) => day === 1 || day === 15,
  ...[1, 2, 3, 6].map(
    (months) =>
      ({ month, day }: CalendarDate) =>
        day === 1 && (month - 1) % months === 0,
  ),
  ...ROUND_WIDTHS.map((years) => (start: CalendarDate) => isNewYear(start) && start.year % years === 0),
];

export function ticksOf(bars: readonly Interval[], text: RangeText, context: FacetContext): Tick[] {
  const { options } = text;
  const { wording } = context;
  const isDate = options.valueType === 'date';
  const slot = 100 / bars.length;
  const longest = Math.max(...bars.map(({ from, to }) => (from === null || to === null ? 0 : to - from + 1)));
  // A bar of one year, month, day or number has its label under its middle, and a wider one at its start.
  const offset = longest <= (isDate ? 366 : 1) ? 0.5 : 0;
  const candidates = bars.flatMap((bar, index): Candidate[] => {
    if (bar.from === null || isOutlier(bar)) return [];
    return [
      { x: round((index + offset) * slot), start: isDate ? fromDay(bar.from) : { year: bar.from, month: 1, day: 1 } },
    ];
  });
  const labelOf = ({ x, start }: Candidate): Label => ({
    x,
    label: isDate ? dateLabel(start, longest, wording) : wording.number(start.year),
    align: alignmentAt(x, 1),
  });
  const outliers: Label[] = [];
  if (bars[0]?.from === null) outliers.push({ x: 0, label: wording.t(text.unit.words.below), align: 'start' });
  if (bars.at(-1)?.to === null) outliers.push({ x: 100, label: wording.t(text.unit.words.above), align: 'end' });

  const labels = candidates.map(labelOf);
  const choose = (characters: number): Label[] => {
    for (const isOnBeat of RHYTHMS) {
      const chosen = labels.filter((_, index) => isOnBeat((candidates[index] as Candidate).start));
      if (chosen.some((label, index) => collide(label, chosen[index + 1], characters))) continue;
      return [
        ...outliers,
        ...chosen.filter((label) => !outliers.some((outlier) => collide(label, outlier, characters))),
      ];
    }
    return outliers;
  };
  const narrow = choose(NARROW_CHARACTERS);
  const wide = choose(WIDE_CHARACTERS);
  const fits = (label: Label): Tick['fits'] => {
    if (!wide.includes(label)) return 'narrow';
    return narrow.includes(label) ? 'both' : 'wide';
  };
  return [...new Set([...narrow, ...wide])].map((label) => ({ ...label, fits: fits(label) }));
}

function dateLabel({ year, month, day }: CalendarDate, barDays: number, wording: Wording): string {
  if (barDays === 1) return wording.tick(month, day);
  return barDays <= 31 && month > 1 ? wording.tick(month) : wording.year(year);
}

function collide(a: Label, b: Label | undefined, characters: number): boolean {
  if (!b) return false;
  const widthOf = ({ label }: Label): number => (100 * (label.length + 1.5)) / characters;
  const leftOf = (one: Label): number => one.x - widthOf(one) * SHARE_TO_THE_LEFT[one.align];
  return leftOf(a) < leftOf(b) + widthOf(b) && leftOf(b) < leftOf(a) + widthOf(a);
}
