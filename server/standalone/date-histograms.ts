// An engine refuses a search that has too many buckets, and a field can hold more days than that. So `openSearchRange`
// counts every year, and months and days only in a window of years. These are put together again for the chart.
import type { Json } from '../backends/opensearch/dsl.js';
import { toDay } from '../base/dates/calendar.js';
import type { Precision } from '../base/dates/period.js';
import { startOfDayInZone } from '../base/dates/zone.js';
import { isRecord } from '../base/record.js';
import type { DateField } from '../query/field.js';
import { type Bucket, extractBuckets, holderOf, sumOf, WIDTH_NOTE } from './buckets.js';
import { companionName } from './names.js';

/** The member of an aggregation's `meta` in which we note its window's first instant, and the first after it. */
const WINDOW_NOTE = 'rangelight_window';

// A key is written as the period that its bucket holds. Two full facets stay below OpenSearch's 65,535 buckets.
const FINER = [
  { unit: 'month', format: 'uuuu-MM', years: 1000 },
  { unit: 'day', format: 'uuuu-MM-dd', years: 50 },
] as const;

/** The windows end with `lastYear`. */
export function dateHistograms(aggName: string, field: DateField, lastYear: number): Record<string, Json> {
  const histogram = (unit: Precision, format: string, bounds?: object): Json => ({
    field: field.name,
    calendar_interval: unit,
    time_zone: field.timeZone,
    format,
    min_doc_count: 1,
    hard_bounds: bounds,
  });
  const aggs: Record<string, Json> = {
    [aggName]: { date_histogram: histogram('year', 'uuuu'), meta: { [WIDTH_NOTE]: 'year' } },
  };
  for (const { unit, format, years } of FINER.slice(0, FINER.findIndex((one) => one.unit === field.precision) + 1)) {
    const [min, max] = [lastYear + 1 - years, lastYear + 1].map((year) =>
      startOfDayInZone(toDay(year), field.timeZone),
    );
    aggs[companionName(aggName, unit)] = {
      date_histogram: histogram(unit, format, { min, max }),
      meta: { [WINDOW_NOTE]: [min, max] },
    };
  }
  return aggs;
}

/** Puts finer buckets in the place of years, as long as that leaves each record in as many buckets as before. */
export function finestBuckets(
  years: Bucket[],
  aggregations: unknown,
  aggName: string,
): { buckets: Bucket[]; unit?: Precision } {
  let finest: ReturnType<typeof finestBuckets> = { buckets: years };
  for (const { unit } of FINER) {
    const name = companionName(aggName, unit);
    const meta = holderOf(aggregations, name)?.meta;
    const window = isRecord(meta) ? meta[WINDOW_NOTE] : undefined;
    if (!Array.isArray(window)) break;
    const isInside = ({ key }: Bucket): boolean => Number(key) >= window[0] && Number(key) < window[1];
    const outside = finest.buckets.filter((bucket) => !isInside(bucket));
    const buckets = [...outside, ...extractBuckets(aggregations, name).filter(isInside)];
    if (sumOf(buckets) !== sumOf(years)) break;
    finest = { buckets, unit };
  }
  return finest;
}
