import type { Interval } from '../../../query/filter.js';
import { areHalfOpen } from '../../../query/histogram.js';
import { REAL_LINE, WHOLE_LINE } from '../../../query/scale.js';
import { round, shapeIn } from './bar-rules.js';
import type { Bar, Stretch } from './models.js';

// In percent of the chart's width.
const LEAST_WIDTH = 0.2;
// A break takes the room of one bar in so many.
const BARS_FOR_A_BREAK = 20;
const NO_BAR: Interval = { from: null, to: null };

export function clamp(value: number, [min, max]: readonly [number, number]): number {
  return Math.max(min, Math.min(max, value));
}

export function overlaps(a: Interval, b: Interval): boolean {
  return (a.from ?? -Infinity) <= (b.to ?? Infinity) && (b.from ?? -Infinity) <= (a.to ?? Infinity);
}

export function contains(outer: Interval, inner: Interval): boolean {
  return (outer.from ?? -Infinity) <= (inner.from ?? -Infinity) && (inner.to ?? Infinity) <= (outer.to ?? Infinity);
}

export function isOutlier({ from, to }: Interval): boolean {
  return from === null || to === null;
}

function stretch(start: number, end: number): Stretch {
  return { x: round(start), width: Math.max(LEAST_WIDTH, round(end - start)) };
}

/** Where things lie across one chart, in percent of its width. */
export class ChartLayout {
  /** Equally wide: one for each bar, and some with no bar wherever values are left out between two. */
  readonly cells: Interval[] = [];
  readonly breaks: Stretch[] = [];
  readonly #bars: readonly Interval[];
  readonly #cellWidth: number;
  /** A day or a whole number has a width on the axis, and a fraction is a point. */
  readonly #valueWidth: number;

  constructor(bars: readonly Interval[]) {
    const hasFractions = areHalfOpen(bars);
    const { after } = hasFractions ? REAL_LINE : WHOLE_LINE;
    const breakCells = Math.ceil(bars.length / BARS_FOR_A_BREAK);
    const breakStarts: number[] = [];
    for (const [index, bar] of bars.entries()) {
      if ((bar.from ?? -Infinity) > after(bars[index - 1]?.to ?? Infinity)) {
        breakStarts.push(this.cells.length);
        this.cells.push(...Array<Interval>(breakCells).fill(NO_BAR));
      }
      this.cells.push(bar);
    }
    this.#bars = bars;
    this.#cellWidth = 100 / this.cells.length;
    this.#valueWidth = hasFractions ? 0 : 1;
    this.breaks = breakStarts.map((cell) => stretch(cell * this.#cellWidth, (cell + breakCells) * this.#cellWidth));
  }

  shapeOf(bar: Interval, height: number): Pick<Bar, 'slot' | 'box'> {
    return shapeIn(this.cells.indexOf(bar), this.cells.length, height);
  }

  /** Where an interval starts and ends. One that reaches past the bars stops at the edge of the chart. */
  edgesOf(interval: Interval): [number, number] | undefined {
    const touched = this.#bars.filter((bar) => overlaps(bar, interval));
    const [first, last] = [touched[0], touched.at(-1)];
    if (!first || !last) return undefined;
    return [
      this.#leftOf(first) + this.#cellWidth * this.#shareOf(first, interval)[0],
      this.#leftOf(last) + this.#cellWidth * this.#shareOf(last, interval)[1],
    ];
  }

  bandsOf(selection: readonly Interval[]): Stretch[] {
    return selection.flatMap((interval) => {
      const edges = this.edgesOf(interval);
      return edges ? stretch(...edges) : [];
    });
  }

  /** The selected parts of a bar's box. None when it is selected whole. */
  sharesOf(bar: Interval, { x, width }: Stretch, selection: readonly Interval[]): Stretch[] {
    if (selection.some((interval) => contains(interval, bar))) return [];
    return selection
      .filter((interval) => overlaps(interval, bar))
      .map((interval) => this.#shareOf(bar, interval))
      .map(([start, end]) => stretch(x + width * start, x + width * end));
  }

  #leftOf(bar: Interval): number {
    return this.cells.indexOf(bar) * this.#cellWidth;
  }

  /** From 0 to 1. An outlier bar has no scale, so an end that falls inside it cuts off a third. */
  #shareOf(bar: Interval, interval: Interval): [number, number] {
    const [from, to] = [interval.from ?? -Infinity, interval.to ?? Infinity];
    if (bar.from === null || bar.to === null)
      return [from <= (bar.from ?? -Infinity) ? 0 : 1 / 3, to >= (bar.to ?? Infinity) ? 1 : 2 / 3];
    const width = bar.to - bar.from + this.#valueWidth;
    if (width === 0) return [0, 1];
    return [clamp((from - bar.from) / width, [0, 1]), clamp((to + this.#valueWidth - bar.from) / width, [0, 1])];
  }
}
