/**
 * Where a field's values lie: for each year (or number), how many records have a span that starts there or how many
 * have one that ends there, whichever is greater. Entries are in any order, and none has a count of zero.
 */
export type Distribution = Iterable<readonly [position: number, count: number]>;

/** Positions are years for a date field, and plain numbers for any other. */
export interface Axis {
  min: number;
  max: number;
  /** The bulk of the values runs from `low` to `high`. */
  low: number;
  high: number;
}

// Tukey's fence for "far out" values, in interquartile ranges.
const FENCE = 3;
// A value within so many steps of the middle half is never an outlier, however tightly the rest are packed.
const LEAST_REACH = 60;

/** `grain` is the step in which the values go. Null when there are none. */
export function fitAxis(distribution: Distribution, grain = 1): Axis | null {
  // Weighing by logarithm keeps one crowded year, or a junk year on many records, from standing for the whole.
  const points = Array.from(distribution, ([position, count]) => ({ position, weight: Math.log2(1 + count) }));
  points.sort((a, b) => a.position - b.position);
  const min = points[0]?.position;
  const max = points.at(-1)?.position;
  if (min === undefined || max === undefined) return null;

  const quarter = points.reduce((sum, { weight }) => sum + weight, 0) / 4;
  const passesQuarter = (): ((point: { weight: number }) => boolean) => {
    let sum = 0;
    return ({ weight }) => {
      sum += weight;
      return sum > quarter;
    };
  };
  const lowerQuartile = points.find(passesQuarter())?.position ?? min;
  const upperQuartile = points.findLast(passesQuarter())?.position ?? max;
  const reach = Math.max(FENCE * (upperQuartile - lowerQuartile), LEAST_REACH * grain);
  const low = points.find(({ position }) => position >= lowerQuartile - reach)?.position ?? min;
  const high = points.findLast(({ position }) => position <= upperQuartile + reach)?.position ?? max;
  return { min, max, low, high };
}
