import { type Axis, type Distribution, fitAxis } from '../axis.js';
import type { DateField } from '../field.js';
import type { HistogramRequest } from '../query.js';
import { DAYS, grouped, MONTHS, ROUND_WIDTHS, type Scale, valuesAt, WEEKS, WHOLE_LINE, YEARS } from '../scale.js';
import { type DetailScale, MAX_BARS, type Ruler } from './ruler.js';

/** From one day to another. */
export interface Days {
  from: number;
  to: number;
}

// With fewer bars than this, a chart has no shape.
const ENOUGH_BARS = 12;
// Past two years, a reader expects years next, not months.
const MAX_MONTH_BARS = 24;

const YEAR_SCALES = ROUND_WIDTHS.map((width) => grouped(YEARS, width));
const DETAIL_IN_YEARS = YEAR_SCALES.filter((_, place) => place % 3 === 0).map((scale) => ({ scale }));
const DETAIL_IN_MONTHS = [{ scale: MONTHS, mostBars: MAX_MONTH_BARS }, ...DETAIL_IN_YEARS];
const DETAIL: Record<DateField['precision'], DetailScale[]> = {
  year: DETAIL_IN_YEARS,
  month: DETAIL_IN_MONTHS,
  day: [{ scale: DAYS }, ...DETAIL_IN_MONTHS],
};

// Quarters are for over 60 months, and pairs of days for what is over 60 days but under 12 weeks.
const SHORT_SCALES = [MONTHS, grouped(MONTHS, 3), WEEKS, DAYS, grouped(DAYS, 2)];

const stepsIn = ({ from, to }: Days, { stepOf }: Scale): number => stepOf(to) - stepOf(from) + 1;
const enoughFor = ({ segments }: HistogramRequest): number => Math.min(ENOUGH_BARS, segments);

/** The days of the axis, when it has too few years for a chart and `precision` allows finer bars. */
export function shortPeriod(request: HistogramRequest, distribution: Distribution): Days | undefined {
  const { field, boundaries } = request;
  if (field.type !== 'date' || field.precision === 'year' || boundaries) return undefined;
  const years = fitAxis(distribution);
  return years && isShort(request, years) ? valuesAt(field, years.low, years.high) : undefined;
}

function isShort(request: HistogramRequest, { low, high }: Axis): boolean {
  return high - low + 1 < enoughFor(request);
}

/** Whether it matters on which days of their first and last month the values start and end. */
export function needsDays(request: HistogramRequest, used: Days): boolean {
  const { field } = request;
  return field.type === 'date' && field.precision === 'day' && stepsIn(used, MONTHS) < enoughFor(request);
}

export function dateRuler(
  request: HistogramRequest,
  field: DateField,
  distribution: Distribution,
  used: Days | undefined,
): Ruler | undefined {
  const fitted = fitAxis(distribution);
  if (!fitted) return undefined;
  const [low, high] = request.boundaries ?? [fitted.low, fitted.high];
  const [all, bulk] = [valuesAt(field, fitted.min, fitted.max), valuesAt(field, low, high)];
  const inYears: Ruler = {
    extent: [fitted.min, fitted.max],
    axis: { min: all.from, max: all.to, low: bulk.from, high: bulk.to },
    line: WHOLE_LINE,
    overview: YEAR_SCALES,
    detail: DETAIL[field.precision],
  };
  const days = request.boundaries ? bulk : used;
  if (!days || field.precision === 'year' || !isShort(request, { ...fitted, low, high })) return inYears;

  const unit = needsDays(request, days) ? DAYS : MONTHS;
  const [from, to] = [unit.startOf(unit.stepOf(days.from)), unit.startOf(unit.stepOf(days.to) + 1) - 1];
  const outlierBars = Number(fitted.min < low) + Number(fitted.max > high);
  const suits = (scale: Scale): boolean =>
    stepsIn(days, scale) >= enoughFor(request) && stepsIn(days, scale) <= MAX_BARS - outlierBars;
  const scales = unit === DAYS ? SHORT_SCALES : SHORT_SCALES.slice(0, 2);
  return {
    ...inYears,
    axis: { min: fitted.min < low ? all.from : from, max: fitted.max > high ? all.to : to, low: from, high: to },
    overview: [scales.find(suits) ?? unit],
  };
}
