import type { Interval } from '../../../query/filter.js';
import type { FacetContext } from '../../facet.js';
import { alignmentAt, round } from './bar-rules.js';
import { dateMarks, numberMarks, type Rhythm } from './marks.js';
import type { Tick } from './models.js';
import type { RangeText } from './range-text.js';

// How many characters of axis text fit across a chart in a sidebar, and across a wide one.
const NARROW_CHARACTERS = 40;
const WIDE_CHARACTERS = 84;
const SHARE_TO_THE_LEFT = { start: 0, middle: 0.5, end: 1 };

type Label = Pick<Tick, 'x' | 'label' | 'align'>;

export function ticksOf(bars: readonly Interval[], text: RangeText, { wording }: FacetContext): Tick[] {
  const { options, unit } = text;
  const { marks, rhythms, below } = (options.valueType === 'date' ? dateMarks : numberMarks)(bars, options, wording);
  const labels = marks.map(({ place, label }): Label => {
    const x = round((100 * place) / bars.length);
    return { x, label, align: alignmentAt(x, 1) };
  });
  const outliers: Label[] = [];
  if (bars[0]?.from === null) outliers.push({ x: 0, label: below ?? wording.t(unit.words.below), align: 'start' });
  if (bars.at(-1)?.to === null) outliers.push({ x: 100, label: wording.t(unit.words.above), align: 'end' });

  const narrow = chosenLabels(labels, rhythms, outliers, NARROW_CHARACTERS);
  const wide = chosenLabels(labels, rhythms, outliers, WIDE_CHARACTERS);
  const fits = (label: Label): Tick['fits'] => {
    if (!wide.includes(label)) return 'narrow';
    return narrow.includes(label) ? 'both' : 'wide';
  };
  return Array.from(new Set([...narrow, ...wide]), (one) => {
    return { x: one.x, label: one.label, align: one.align, fits: fits(one) };
  });
}

function chosenLabels(labels: Label[], rhythms: Rhythm[], outliers: Label[], characters: number): Label[] {
  const isClearOf = (others: Label[]) => (label: Label) => !others.some((one) => collide(label, one, characters));
  const rhythm = rhythms.find((one) => hasRoom(labels, one, characters));
  if (!rhythm) return outliers;
  const chosen = labels.filter((_, index) => rhythm(index));
  const clear = chosen.filter(isClearOf(outliers));
  // It takes two labels to give an axis a scale, and that matters more than a word for the outliers.
  const losesScale = clear.length < 2 && chosen.length >= 2;
  return losesScale ? [...outliers.filter(isClearOf(chosen)), ...chosen] : [...outliers, ...clear];
}

function hasRoom(labels: Label[], isOnBeat: Rhythm, characters: number): boolean {
  let previous: Label | undefined;
  return labels.every((label, index) => {
    if (!isOnBeat(index)) return true;
    const isClear = !previous || !collide(previous, label, characters);
    previous = label;
    return isClear;
  });
}

function collide(a: Label, b: Label, characters: number): boolean {
  const widthOf = ({ label }: Label): number => (100 * (label.length + 1.5)) / characters;
  const leftOf = (one: Label): number => one.x - widthOf(one) * SHARE_TO_THE_LEFT[one.align];
  return leftOf(a) < leftOf(b) + widthOf(b) && leftOf(b) < leftOf(a) + widthOf(a);
}
