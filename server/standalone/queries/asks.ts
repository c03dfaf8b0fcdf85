import type { SearchFilters } from '../../facets/search-filters.js';
import type { KeywordField, PathField, RangeField } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import type { TermsRequest } from '../../query/query.js';
import type { HostFacet } from '../host-facet.js';
import { bucketsName, companionName, groupName, numberName, selectedName } from '../names.js';

export interface BucketsAsk {
  field: KeywordField | PathField | RangeField;
  /** So many of the most frequent values are enough. Absent where all are needed. */
  limit?: number;
}

/** Counts that a facet needs under one set of filters, each by its name. */
export interface Asks {
  name: string;
  host: HostFacet;
  /** The tags of the search's filters that do not apply. */
  exclude: string[];
  buckets: Record<string, BucketsAsk>;
  numbers: Record<string, Filter>;
  /** Numbers that the rows of a GROUP BY would tell, and an engine's buckets do not. */
  checks: Record<string, Filter>;
}

/** A facet's count requests, in a form that one round of any host's search can answer. */
export function asksOf(host: HostFacet, filters: SearchFilters): Asks[] {
  const { configured, context } = host;
  const groups = new Map<string, Asks>();
  const groupOf = (name: string, exclude: string[]): Asks => {
    const group = groups.get(name) ?? { name, host, exclude, buckets: {}, numbers: {}, checks: {} };
    groups.set(name, group);
    return group;
  };

  for (const [name, request] of Object.entries(configured.facet.counts(context))) {
    const group = groupOf(groupName(host, request), filters.scope(request, configured).exclude);
    if (request.type === 'terms' || request.type === 'histogram') {
      askForBuckets(group, bucketsName(host, request), request.field, request.type === 'terms' ? request : undefined);
      continue;
    }
    const tests: Filter[] =
      request.type === 'filters'
        ? request.filters
        : request.intervals.map((interval) => ({
            op: 'range',
            field: request.field,
            match: request.match,
            ...interval,
          }));
    for (const [place, test] of tests.entries()) group.numbers[numberName(host, name, place)] = test;
  }

  const { key, facet } = configured;
  if (configured.missing && facet.field) {
    const { buckets, numbers, checks } = groupOf(key, filters.missingRequest(configured).exclude);
    const hasRow = buckets[key]?.field === facet.field;
    (hasRow ? checks : numbers)[companionName(key, 'missing')] = {
      op: 'not',
      filter: { op: 'exists', field: facet.field },
    };
  }
  return [...groups.values()];
}

function askForBuckets(
  { host, buckets, checks }: Asks,
  name: string,
  field: BucketsAsk['field'],
  terms?: TermsRequest,
) {
  const isTopEnough = field.type === 'keyword' && terms?.sort === 'count' && !(name in buckets);
  // One more than is shown tells whether there are more.
  buckets[name] = { field, limit: isTopEnough && terms.limit !== null ? terms.offset + terms.limit + 1 : undefined };
  // Buckets may be added up only if their sum is the number of records that have a value.
  if (field.type !== 'keyword') checks[companionName(name, 'present')] = { op: 'exists', field };
  if (!terms) return;
  for (const [place, value] of host.context.selected.entries())
    checks[selectedName(name, place)] = { op: 'in', field: terms.field, values: [value] };
}
