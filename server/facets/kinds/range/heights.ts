import type { CountedInterval } from '../../../query/counts.js';
import { roundNumbers } from '../../../query/scale.js';
import { clamp, isOutlier } from './geometry.js';
import type { HistogramModel } from './models.js';
import type { RangeOptions } from './options.js';

// In percent of the height, so that a single record beside thousands can still be seen.
const LEAST_HEIGHT = 3;
// A chart is lopsided when at least this share of its bars, and this many, would have the least height.
const FLAT_SHARE = 1 / 4;
const FLAT_BARS = 3;
// The heights that gridlines aim for. It takes two to show that a scale is not linear.
const GRIDLINE_HEIGHTS = { linear: [50], sqrt: [60, 25] };
// Nearer to the top or the axis than this, a gridline's label would run into another.
const GRIDLINE_ROOM = 20;

/** How counts become heights in one chart, in percent. */
export class Heights {
  /** The count at the top edge. */
  readonly peak: number;
  readonly scale: HistogramModel['heightScale'];

  constructor(bars: readonly CountedInterval[], wanted: RangeOptions['heightScale']) {
    const filled = bars.filter(({ count }) => count > 0);
    // Outliers do not set the scale, or a junk year on many records would flatten the rest.
    const inner = filled.filter((bar) => !isOutlier(bar));
    const counts = (inner.length > 0 ? inner : filled).map(({ count }) => count);
    this.peak = Math.max(0, ...counts);
    const flat = counts.filter((count) => (100 * count) / this.peak < LEAST_HEIGHT).length;
    const isLopsided = flat >= Math.max(FLAT_BARS, FLAT_SHARE * counts.length);
    if (wanted === 'auto') this.scale = isLopsided ? 'sqrt' : 'linear';
    else this.scale = wanted;
  }

  of(count: number): number {
    if (count === 0) return 0;
    const share = count / this.peak;
    return clamp(100 * (this.scale === 'sqrt' ? Math.sqrt(share) : share), [LEAST_HEIGHT, 100]);
  }

  /** Round counts under the peak, from the top down. */
  gridlineCounts(): number[] {
    const chosen: number[] = [];
    for (const aim of this.peak > 1 ? GRIDLINE_HEIGHTS[this.scale] : []) {
      const ceiling = this.of(chosen.at(-1) ?? this.peak) - GRIDLINE_ROOM;
      const [nearest] = roundNumbers(1, this.peak)
        .filter((count) => this.of(count) <= ceiling && this.of(count) >= GRIDLINE_ROOM)
        .sort((a, b) => Math.abs(this.of(a) - aim) - Math.abs(this.of(b) - aim));
      if (nearest) chosen.push(nearest);
    }
    return chosen;
  }
}
