import { fromDay } from '../base/dates/calendar.js';
import { writePeriod } from '../base/dates/period.js';
import type { End } from '../facets/kinds/range/units.js';
import { readHostFacet } from './host-facet.js';
import type { RangeFacetOptions } from './options.js';

/** Both ends are included, and null is an open end. */
export interface RangeBounds {
  /** The years, or the numbers. */
  from: number | null;
  to: number | null;
  /** The 20 of `10..<20`, for a test such as `price < 20`. `to` is then the last double before it. */
  below?: number;
  /** The first and last day, as `YYYY-MM-DD`. Null also for numbers. */
  fromDate: string | null;
  toDate: string | null;
}

export interface RangeSelection {
  /** The first range as React-SearchKit holds it: `[aggName, "from..to"]`. Null with none. */
  filter: [aggName: string, range: string] | null;
  /** Every selected range, with presets resolved. A record matches if it is in any. */
  ranges: RangeBounds[];
  /** Whether records with no value match too. */
  missing: boolean;
  /** Why part of the URL could not be read. The page should then have status 400. */
  error: string | null;
}

export function readRangeSelection(options: RangeFacetOptions): RangeSelection {
  const { facet, context, selection, missing } = readHostFacet(options);
  const date = (end: End | null, edge: 'first' | 'last'): string | null =>
    end?.period ? writePeriod(fromDay(end[edge])) : null;
  const [first] = selection;
  return {
    filter: first
      ? [context.key, `${first.from?.text ?? ''}${facet.options.rangeSeparator}${first.to?.text ?? ''}`]
      : null,
    ranges: selection.map(({ from, to }) => ({
      from: from?.position ?? null,
      to: to?.isExcluded ? to.last : (to?.position ?? null),
      ...(to?.isExcluded && { below: to.position }),
      fromDate: date(from, 'first'),
      toDate: date(to, 'last'),
    })),
    missing,
    error: context.problem?.message ?? null,
  };
}
