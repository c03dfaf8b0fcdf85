import { decimalPlaces, powerOfTen, withoutNegativeZero } from '../../base/number.js';
import { type Axis, type Distribution, fitAxis } from '../axis.js';
import type { HistogramRequest } from '../query.js';
import { multiplesOf, REAL_LINE, ROUND_NUMBERS, ROUND_WIDTHS, roundNumbers, WHOLE_LINE } from '../scale.js';
import type { DetailScale, Ruler } from './ruler.js';

// Down to here, a width's multiples can be worked out exactly.
const FRACTIONS = roundNumbers(1e-21, 0.5);
const WIDTHS = [...FRACTIONS, ...ROUND_WIDTHS].map((width) => ({
  width,
  scale: multiplesOf(width),
  isPowerOfTen: width.toExponential().startsWith('1'),
}));

// Three bars for each power of ten, with room for outliers.
const WIDEST_LOG_RATIO = 1e18;
const LOG_DETAIL: DetailScale = { scale: ROUND_NUMBERS, leastBars: 6, fillsOpenEnds: true };

export function numberRuler(
  request: HistogramRequest,
  distribution: Distribution,
  hasFractions: boolean,
): Ruler | undefined {
  const positions = Array.from(distribution, ([position]) => position);
  const grain = hasFractions ? grainOf(positions) : 1;
  const fitted = fitAxis(distribution, grain);
  if (!fitted) return undefined;
  const [low, high] = request.boundaries ?? [fitted.low, fitted.high];
  const widths = WIDTHS.filter(({ width }) => width >= grain);
  const linear: Ruler = {
    extent: hasFractions ? readableExtent(fitted) : [fitted.min, fitted.max],
    axis: { ...fitted, low, high },
    line: hasFractions ? REAL_LINE : WHOLE_LINE,
    overview: widths.map(({ scale }) => scale),
    detail: widths
      .filter(({ width, isPowerOfTen }) => isPowerOfTen || width === grain)
      .map(({ width, scale }) => ({
        scale,
        fillsOpenEnds: hasFractions,
        joinsLastValue: hasFractions && width > grain,
      })),
  };
  return request.scale === 'log' ? logRuler(request, linear, positions) : linear;
}

/** Only junk is far out on such an axis, so it covers all that is above zero. With nothing there, it stays linear. */
function logRuler({ boundaries }: HistogramRequest, linear: Ruler, positions: number[]): Ruler {
  const [first, high] = boundaries ?? [0, linear.axis.max];
  if (high <= 0) return linear;
  const least = positions.reduce((least, position) => (position > 0 ? Math.min(least, position) : least), high);
  const lowest = linear.line === WHOLE_LINE ? 1 : high / WIDEST_LOG_RATIO;
  const low = Math.max(first > 0 ? first : least, lowest);
  return {
    ...linear,
    axis: { ...linear.axis, low, high: Math.max(low, high) },
    overview: [ROUND_NUMBERS],
    detail: [LOG_DETAIL, ...linear.detail],
    hasOnlyZeroAndBelowBefore: least >= low,
  };
}

/** The widest round step, up to 1, on which all the values lie. Narrower bars would leave a comb of empty ones. */
function grainOf(positions: number[]): number {
  const size = positions.reduce((most, position) => Math.max(most, Math.abs(position)), 0);
  // Bars need no more digits than tell the values apart.
  const finest = size * (positions.length > 1 ? 1e-10 : 1e-4);
  const holdsAll = (width: number): boolean =>
    positions.every((position) => Math.abs(position - Math.round(position / width) * width) <= size * 1e-14);
  const widths = [...FRACTIONS.filter((width) => width >= finest), 1];
  return widths.findLast(holdsAll) ?? (widths[0] as number);
}

/** A measurement may have seventeen digits. Those that are too fine to see on a chart are left off. */
function readableExtent({ min, max }: Axis): [number, number] {
  const places = min < max ? Math.max(2, 4 - Math.floor(Math.log10(max - min))) : 15;
  const readable = (value: number): number => {
    if (decimalPlaces(value) <= places) return value;
    const rounded = Math.round(value * powerOfTen(places)) / powerOfTen(places);
    return withoutNegativeZero(rounded || Number(value.toPrecision(1)));
  };
  return [readable(min), readable(max)];
}
