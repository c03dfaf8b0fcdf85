// What each count is called among a host's aggregations. The queries that we write ask for them by these names.

import type { FacetCount } from '../facets/facet.js';
import type { NamedRange } from '../facets/kinds/range/range-text.js';
import { type Field, fieldKey } from '../query/field.js';
import type { HostFacet } from './host-facet.js';
import { asRange } from './host-range.js';

type Companion = 'missing' | 'present' | 'month' | 'day' | 'unfiltered' | 'counts';

/** The name of an aggregation beside the buckets: of the records with no value or with one, of finer buckets, or a preset's. */
export function companionName(aggName: string, of: Companion | NamedRange): string {
  return `${aggName}_${typeof of === 'string' ? of : of.value.replaceAll('-', '_')}`;
}

/** A facet's counts stand together under this name, as do those of them that leave every filter out. */
export function groupName({ configured: { key } }: HostFacet, { unfiltered }: Pick<FacetCount, 'unfiltered'>): string {
  return unfiltered ? companionName(key, 'unfiltered') : key;
}

/** The buckets of a facet's first field have the facet's own name. */
export function bucketsName(host: HostFacet, request: { field: Field; unfiltered?: boolean }): string {
  const place = host.configured.facet.fields.map(fieldKey).indexOf(fieldKey(request.field));
  return place > 0 ? `${groupName(host, request)}_field_${place}` : groupName(host, request);
}

/** One of the numbers that a request of this name asks for. */
export function numberName(host: HostFacet, request: string, place: number): string {
  const { key } = host.configured;
  const preset = asRange(host)?.presets[place];
  return preset ? companionName(key, preset) : `${key}_${request.replace(/\W/g, '_')}_${place}`;
}

/** The count of a selected value, which may be too rare to have a bucket. */
export function selectedName(buckets: string, place: number): string {
  return `${buckets}_selected_${place}`;
}
