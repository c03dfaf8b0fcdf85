import type { Translate } from '../../../base/locale/wording.js';
import type { CountedInterval } from '../../../query/counts.js';
import type { FacetContext } from '../../facet.js';
import { barId, round, tooltipPlace } from './bar-rules.js';
import { ChartLayout, isOutlier, overlaps } from './geometry.js';
import { Heights } from './heights.js';
import type { Bar, HistogramModel } from './models.js';
import type { NamedRange, RangeText } from './range-text.js';
import { ticksOf } from './ticks.js';

// The share of a narrow chart's width that the gridlines' labels cover.
const LABELS_SHARE = 0.15;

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
  const layout = new ChartLayout(intervals);
  const heights = new Heights(intervals, options.heightScale);
  const highlights = kind === 'overview' && selection.length > 0;
  const highlighted = highlights ? selection.map(({ interval }) => interval) : [];
  const data = intervals.map((interval) => {
    const { slot, box } = layout.shapeOf(interval, heights.of(interval.count));
    const shares = layout.sharesOf(interval, box, highlighted);
    return barOf(interval, { slot, box, shares }, id, text, context);
  });
  const hasShape = data.length > 1 && heights.peak > 0;
  const { labelSide, room } = placeForLabels(data);
  // Only a scale that is not linear needs its labels enough to have them stand over bars.
  const gridlines = (hasShape ? heights.gridlineCounts() : [])
    .map((count) => ({ y: round(100 - heights.of(count)), label: context.wording.number(count) }))
    .filter(({ y }) => heights.scale === 'sqrt' || y <= room);
  const isScaled = hasShape && heights.scale === 'sqrt';
  return {
    id,
    kind,
    name: t(`${kind}Chart`, { title: context.title, label: span }),
    heading: kind === 'detail' ? t('inDetail', { label: span }) : undefined,
    summary: summaryOf(data, span, t) + (isScaled ? ` ${t('sqrtSummary')}` : ''),
    data,
    range: selectedPositions(selection, axisOf(intervals, text)),
    height: options.histogramHeight,
    highlights,
    bands: layout.bandsOf(highlighted),
    breaks: layout.breaks,
    ticks: ticksOf(layout.cells, text, context),
    peak: context.wording.number(heights.peak),
    heightScale: heights.scale,
    scaleNote: isScaled ? t('sqrtScale') : undefined,
    gridlines,
    labelSide,
  };
}

function summaryOf(bars: readonly Bar[], span: string, t: Translate): string {
  const most = Math.max(...bars.map(({ count }) => count));
  const tallest = bars.find(({ count }) => count > 0 && count === most);
  if (!tallest) return t('chartEmpty', { span });
  return t(bars.length === 1 ? 'chartSingle' : 'chartSummary', { span, label: tallest.label, count: most });
}

/** The side with the lower bars, and how far down from the top it is free of them. */
function placeForLabels(bars: readonly Bar[]): { labelSide: HistogramModel['labelSide']; room: number } {
  const underLabels = Math.ceil(bars.length * LABELS_SHARE);
  const roomOver = (some: readonly Bar[]): number => Math.min(...some.map(({ box }) => box.y));
  const [start, end] = [roomOver(bars.slice(0, underLabels)), roomOver(bars.slice(-underLabels))];
  return start > end ? { labelSide: 'start', room: start } : { labelSide: 'end', room: end };
}

function barOf(
  interval: CountedInterval,
  shape: Pick<Bar, 'slot' | 'box' | 'shares'>,
  chartId: string,
  text: RangeText,
  context: FacetContext,
): Bar {
  const { selection } = text;
  const { count } = interval;
  const { value, label, from, to } = text.ofInterval(interval);
  const year = (from ?? to)?.position ?? 0;
  const { x, align } = tooltipPlace(shape.slot);
  return {
    id: barId(chartId, value),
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
    shares: shape.shares,
    tooltip: { year, count, label, x, y: shape.box.y, align },
  };
}

/** The first and last year (or number) under the equally wide bars. */
export function axisOf(intervals: readonly CountedInterval[], text: RangeText): [number, number] {
  const inner = intervals.filter((bar) => !isOutlier(bar));
  const { from, to } = text.ofInterval({ from: inner[0]?.from ?? 0, to: inner.at(-1)?.to ?? 0 });
  return [from?.position ?? 0, to?.position ?? 0];
}

export function selectedPositions(selection: readonly NamedRange[], [min, max]: [number, number]): [number, number] {
  if (selection.length === 0) return [min, max];
  const low = Math.min(...selection.map(({ from, to }) => from?.position ?? Math.min(min, to?.position ?? min)));
  const high = Math.max(...selection.map(({ from, to }) => to?.position ?? Math.max(max, from?.position ?? max)));
  return [low, high];
}
