import type { Interval } from '../../../query/filter.js';
import { areHalfOpen } from '../../../query/histogram.js';
import type { Bar, HistogramModel } from './models.js';

// The share of a slot left empty on each side of its bar.
const GAP = 0.07;
// In percent of the height, so that a single record beside thousands can still be seen.
const LEAST_HEIGHT = 3;

export function round(percent: number): number {
  return Math.round(percent * 100) / 100;
}

export function clamp(value: number, [min, max]: readonly [number, number]): number {
  return Math.max(min, Math.min(max, value));
}

export function overlaps(a: Interval, b: Interval): boolean {
  return (a.from ?? -Infinity) <= (b.to ?? Infinity) && (b.from ?? -Infinity) <= (a.to ?? Infinity);
}

export function isOutlier({ from, to }: Interval): boolean {
  return from === null || to === null;
}

export function alignmentAt(x: number, margin: number): 'start' | 'middle' | 'end' {
  if (x < margin) return 'start';
  return x > 100 - margin ? 'end' : 'middle';
}

export function barShape(index: number, bars: number, count: number, peak: number): Pick<Bar, 'slot' | 'box'> {
  const width = 100 / bars;
  const gap = Math.min(width * GAP, 0.4);
  const height = count === 0 ? 0 : clamp((100 * count) / peak, [LEAST_HEIGHT, 100]);
  return {
    slot: { x: round(index * width), width: round(width) },
    box: {
      x: round(index * width + gap),
      y: round(100 - height),
      width: round(width - 2 * gap),
      height: round(height),
    },
  };
}

/** Where each selected interval lies across the bars. One that touches an outlier bar covers it. */
export function bandsOf(bars: readonly Interval[], selection: readonly Interval[]): HistogramModel['bands'] {
  const valueWidth = areHalfOpen(bars) ? 0 : 1;
  const place = (index: number, value: number, fallback: number): number => {
    const { from = null, to = null } = bars[index] ?? {};
    const share =
      from === null || to === null ? fallback : clamp((value - from) / (to - from + valueWidth || 1), [0, 1]);
    return (100 * (index + share)) / bars.length;
  };
  return selection.flatMap((interval) => {
    const first = bars.findIndex((bar) => overlaps(bar, interval));
    if (first < 0) return [];
    const last = bars.findLastIndex((bar) => overlaps(bar, interval));
    const x = place(first, interval.from ?? -Infinity, 0);
    return [{ x: round(x), width: Math.max(0.2, round(place(last, (interval.to ?? Infinity) + valueWidth, 1) - x)) }];
  });
}
