import type { Axis } from '../axis.js';
import type { Line, Scale } from '../scale.js';

export const MAX_BARS = 60;

/** The ways in which one chart may be cut into bars. */
export interface Ruler {
  /** The lowest and highest year or number. */
  extent: [number, number];
  /** In the field's own values: days, or numbers. */
  axis: Axis;
  line: Line;
  /** Of these, the overview takes the one that comes nearest to the number of bars wanted. */
  overview: Scale[];
  /** Of these, the detail chart takes the first that fits. */
  detail: DetailScale[];
  /** Whether the bar before the axis is to end at zero, since nothing lies between. */
  hasOnlyZeroAndBelowBefore?: boolean;
}

export interface DetailScale {
  scale: Scale;
  leastBars?: number;
  mostBars?: number;
  /** Whether the open end of a selection runs to the edge of a bar, rather than stopping at the last value. */
  fillsOpenEnds?: boolean;
  /** Whether an end that falls on the edge of a bar joins the bar before: 4.9 to 5, and no bar for 5 alone. */
  joinsLastValue?: boolean;
}
