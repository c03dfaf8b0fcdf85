import { fromDay } from '../base/dates/calendar.js';
import { writePeriod } from '../base/dates/period.js';
import type { NamedRange } from '../facets/kinds/range/range-text.js';
import type { End } from '../facets/kinds/range/units.js';
import type { HostFacet } from './host-facet.js';
import { asRange, readHostRange } from './host-range.js';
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
  const { facet, context, selection, missing } = readHostRange(options);
  const [first] = selection;
  return {
    filter: first
      ? [context.key, `${first.from?.text ?? ''}${facet.options.rangeSeparator}${first.to?.text ?? ''}`]
      : null,
    ranges: selection.map(boundsOf),
    missing,
    error: context.problem?.message ?? null,
  };
}

/** What is chosen in one facet. */
export interface FacetSelection {
  /** As the URL writes them. The facet's `combine` says whether a record needs all or any. */
  values: readonly string[];
  /** In a facet that needs all its values, further values of which one is enough. */
  anyOf: readonly string[];
  /** A record must have none of these. */
  excluded: readonly string[];
  /** Whether records with no value are asked for. */
  missing: boolean;
  /** For a range facet, the bounds of its values. */
  ranges?: RangeBounds[];
}

export function selectionOf(host: HostFacet): FacetSelection {
  const { values, anyOf, excluded, missing } = host.context.state.selection(host.context.key);
  const ranges = asRange(host)?.selection.map(boundsOf);
  return { values, anyOf, excluded, missing, ...(ranges && { ranges }) };
}

function boundsOf({ from, to }: NamedRange): RangeBounds {
  const date = (end: End | null, edge: 'first' | 'last'): string | null =>
    end?.period ? writePeriod(fromDay(end[edge])) : null;
  return {
    from: from?.position ?? null,
    to: to?.isExcluded ? to.last : (to?.position ?? null),
    ...(to?.isExcluded && { below: to.position }),
    fromDate: date(from, 'first'),
    toDate: date(to, 'last'),
  };
}
