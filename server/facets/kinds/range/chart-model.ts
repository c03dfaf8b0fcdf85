import type { CountedInterval } from '../../../query/counts.js';
import { elementId } from '../../element-id.js';
import type { FacetContext } from '../../facet.js';
import { alignmentAt, bandsOf, barShape, clamp, isOutlier, overlaps, round } from './geometry.js';
import type { Bar, HistogramModel, SliderModel } from './models.js';
import type { NamedRange, RangeText } from './range-text.js';
import { ticksOf } from './ticks.js';

/** `span` names what the chart covers. Undefined when there are no bars. */
export function chartModel(
  kind: HistogramModel['kind'],
  intervals: readonly CountedInterval[],
  span: string,
  text: RangeText,
  context: FacetContext,
): HistogramModel | undefined {
  if (intervals.length === 0) return undefined;
  const { options, selection } = text;
  const { t } = context.wording;
  const id = `${context.id}-${kind}`;
  // Outliers do not set the scale, or a junk year on many records would flatten the rest.
  const highest = (bars: readonly CountedInterval[]): number => Math.max(0, ...bars.map(({ count }) => count));
  const peak = highest(intervals.filter((bar) => !isOutlier(bar))) || highest(intervals);
  const data = intervals.map((interval, index) =>
    barOf(interval, barShape(index, intervals.length, interval.count, peak), id, text, context),
  );
  const most = highest(intervals);
  const tallest = data.find(({ count }) => count > 0 && count === most);
  const highlights = kind === 'overview' && selection.length > 0;
  return {
    id,
    kind,
    name: t(`${kind}Chart`, { title: context.title, label: span }),
    heading: kind === 'detail' ? t('inDetail', { label: span }) : undefined,
    summary: tallest
      ? t(data.length === 1 ? 'chartSingle' : 'chartSummary', { span, label: tallest.label, count: tallest.count })
      : t('chartEmpty', { span }),
    data,
    range: selectedPositions(selection, axisOf(intervals, text)),
    height: options.histogramHeight,
    highlights,
    bands: highlights
      ? bandsOf(
          intervals,
          selection.map(({ interval }) => interval),
        )
      : [],
    ticks: ticksOf(intervals, text, context),
    peak: context.wording.number(peak),
  };
}

function barOf(
  interval: CountedInterval,
  shape: Pick<Bar, 'slot' | 'box'>,
  chartId: string,
  text: RangeText,
  context: FacetContext,
): Bar {
  const { selection } = text;
  const { count } = interval;
  const { value, label, from, to } = text.ofInterval(interval);
  const year = (from ?? to)?.position ?? 0;
  const x = round(shape.slot.x + shape.slot.width / 2);
  return {
    id: elementId(chartId, value),
    value,
    label,
    count,
    selected: selection.some((range) => overlaps(range.interval, interval)),
    href: context.url(context.state.withOnly(context.key, value)),
    year,
    from: from?.typed ?? '',
    to: to?.typed ?? '',
    name: context.wording.t('barName', { label, count }),
    isOutlier: isOutlier(interval),
    slot: shape.slot,
    box: shape.box,
    tooltip: { year, count, label, x, y: shape.box.y, align: alignmentAt(x, 30) },
  };
}

/** The first and last year (or number) under the equally wide bars. */
export function axisOf(intervals: readonly CountedInterval[], text: RangeText): [number, number] {
  const inner = intervals.filter((bar) => !isOutlier(bar));
  const { from, to } = text.ofInterval({ from: inner[0]?.from ?? 0, to: inner.at(-1)?.to ?? 0 });
  return [from?.position ?? 0, to?.position ?? 0];
}

function selectedPositions(selection: readonly NamedRange[], [min, max]: [number, number]): [number, number] {
  if (selection.length === 0) return [min, max];
  const low = Math.min(...selection.map(({ from, to }) => from?.position ?? Math.min(min, to?.position ?? min)));
  const high = Math.max(...selection.map(({ from, to }) => to?.position ?? Math.max(max, from?.position ?? max)));
  return [low, high];
}

/** `bars` are those that it sits under, if any. Undefined when there is nothing to slide along. */
export function sliderModel(
  axis: [number, number],
  bars: readonly CountedInterval[],
  text: RangeText,
  context: FacetContext,
): SliderModel | undefined {
  const { options, selection } = text;
  // Bars start and end on round numbers, so they may reach past the boundaries.
  const [first, last] = options.assumedBoundaries ?? axis;
  const [min, max] = [clamp(first, axis), clamp(last, axis)];
  if (min === max || !Number.isInteger(min) || !Number.isInteger(max) || options.scale === 'log') return undefined;
  const { t } = context.wording;
  const slot = bars.length > 0 ? 100 / bars.length : 0;
  const before = bars[0]?.from === null ? slot : 0;
  const after = bars.at(-1)?.to === null ? slot : 0;
  const step = (100 - before - after) / (axis[1] - axis[0] + 1);
  const [low, high] = selectedPositions(selection, [min, max]);
  return {
    min,
    max,
    value: [clamp(low, [min, max]), clamp(high, [min, max])],
    inset: [round(before + (min - axis[0] + 0.5) * step), round(after + (axis[1] - max + 0.5) * step)],
    labels: [t('lowerHandle', { title: context.title }), t('upperHandle', { title: context.title })],
    era: options.valueType === 'date' ? t('yearBCE') : '',
  };
}
