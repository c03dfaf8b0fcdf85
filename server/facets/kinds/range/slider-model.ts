import { withoutDust } from '../../../base/number.js';
import type { Interval } from '../../../query/filter.js';
import { areHalfOpen, areLogarithmic } from '../../../query/histogram.js';
import { DAYS, MONTHS, multiplesOf, ROUND_NUMBERS, type Scale, valuesAt, WEEKS } from '../../../query/scale.js';
import type { FacetContext } from '../../facet.js';
import { round } from './bar-rules.js';
import { selectedPositions } from './chart-model.js';
import { ChartLayout, clamp } from './geometry.js';
import type { SliderModel } from './models.js';
import type { RangeText } from './range-text.js';
import type { End } from './units.js';

type Closed = { from: number; to: number };

// An axis of up to so many whole numbers is short enough to go along one by one.
const MOST_SINGLE_STEPS = 1000;

/** `bars` are those that it sits under, if any. Undefined when there is nothing to slide along. */
export function sliderModel(
  axis: [number, number],
  bars: readonly Interval[],
  text: RangeText,
  context: FacetContext,
): SliderModel | undefined {
  const { options, field, selection } = text;
  const { t } = context.wording;
  // Bars start and end on round numbers, so they may reach past the boundaries.
  const [first, last] = options.assumedBoundaries ?? axis;
  const [min, max] = [clamp(first, axis), clamp(last, axis)];
  const closed = bars.filter((bar): bar is Closed => bar.from !== null && bar.to !== null);
  const reach = valuesAt(field, min, max);
  // Bars of whole numbers end on 1,999, and the last stop is the 2,000 at their edge.
  if (field.type !== 'date' && max === closed.at(-1)?.to) reach.to++;
  const stops = (field.type === 'date' ? periodStops(closed) : numberStops(closed, reach, text))?.filter(
    ({ from, to }) => to >= reach.from && from <= reach.to,
  );
  if (stops ? stops.length < 2 : min === max) return undefined;

  const layout = new ChartLayout(bars.length > 0 ? bars : [valuesAt(field, ...axis)]);
  const [low, high] = selectedPositions(selection, [min, max]);
  return {
    min,
    max,
    value: [clamp(low, [min, max]), clamp(high, [min, max])],
    inset: insetOf([valuesAt(field, min, min), valuesAt(field, max, max)], 0.5, layout),
    labels: [t('lowerHandle', { title: context.title }), t('upperHandle', { title: context.title })],
    era: options.valueType === 'date' ? t('yearBCE') : '',
    isUnion: selection.length > 1,
    steps: stops && {
      stops: stops
        .map((stop) => text.unit.rangeOf(stop))
        .map(({ from, to }) => ({ from: wordsOf(from), to: wordsOf(to) })),
      inset: insetOf(stops, field.type === 'date' ? 0.5 : 0, layout),
    },
  };
}

function wordsOf(end: End | null): { text: string; label: string } {
  return { text: end?.typed ?? '', label: end?.label ?? '' };
}

/** How far the first and the last stop are from the sides of the chart. `at` is 0 for their starts, 0.5 for middles. */
function insetOf(stops: Closed[], at: number, layout: ChartLayout): [number, number] {
  const [first = 0, last = 100] = [stops[0], stops.at(-1)].map((stop) => {
    const edges = stop && layout.edgesOf(stop);
    return edges && edges[0] + at * (edges[1] - edges[0]);
  });
  return [round(first), round(100 - last)];
}

/** Under bars of less than a year, each month, week or day. Undefined where the slider goes by years. */
function periodStops(bars: readonly Closed[]): Closed[] | undefined {
  const days = Math.max(0, ...bars.map(({ from, to }) => to - from + 1));
  // A host's own ranges may be short and yet far apart.
  const hasGaps = bars.some(({ from }, index) => from > (bars[index - 1]?.to ?? from) + 1);
  if (days === 0 || days >= 365 || hasGaps) return undefined;
  let scale = DAYS;
  if (days >= 28) scale = MONTHS;
  else if (days === 7) scale = WEEKS;
  return stepsOver(bars, scale).map((step) => ({ from: scale.startOf(step), to: scale.startOf(step + 1) - 1 }));
}

/** Round numbers, equally far apart on the chart. Undefined where the slider goes by ones. */
function numberStops(bars: readonly Closed[], reach: Closed, { options, unit }: RangeText): Closed[] | undefined {
  const hasFractions = areHalfOpen(bars.length > 0 ? bars : [reach]);
  const points = (values: number[]): Closed[] => values.map((value) => ({ from: value, to: value }));
  if (options.scale === 'log' && bars.length > 0 && areLogarithmic(bars)) return points(logStops(bars, hasFractions));
  if (!hasFractions && reach.to - reach.from <= MOST_SINGLE_STEPS) return undefined;

  const step = bars.length > 1 ? stepWithin(bars) : unit.stepFor(reach.from, reach.to, hasFractions);
  const scale = multiplesOf(hasFractions ? step : Math.max(1, step));
  return points(stepsOver([reach], scale).map(scale.startOf));
}

/** Two round numbers below the bars' width is a quarter or a fifth of it, so every edge of a bar is a stop. */
function stepWithin(bars: readonly Closed[]): number {
  const width = ((bars.at(-1)?.from ?? 0) - (bars[0]?.from ?? 0)) / (bars.length - 1);
  // Subtracting may have left it a hair short of its round number.
  return ROUND_NUMBERS.startOf(ROUND_NUMBERS.stepOf(Number(width.toPrecision(3))) - 2);
}

/** The edges of the bars, and their middles unless that would give fractions to a facet that has none. */
function logStops(bars: readonly Closed[], hasFractions: boolean): number[] {
  const { startOf } = ROUND_NUMBERS;
  const steps = stepsOver(bars, ROUND_NUMBERS);
  const middleOf = (step: number): number => withoutDust((startOf(step) + startOf(step + 1)) / 2);
  const hasMiddles = hasFractions || steps.map(middleOf).every(Number.isInteger);
  const starts = steps.flatMap((step) => (hasMiddles ? [startOf(step), middleOf(step)] : startOf(step)));
  return [...starts, startOf((steps.at(-1) ?? 0) + 1)];
}

function stepsOver(bars: readonly Closed[], { stepOf }: Scale): number[] {
  const [first, last] = [stepOf(bars[0]?.from ?? 0), stepOf(bars.at(-1)?.to ?? 0)];
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
