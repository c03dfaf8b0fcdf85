import { toDay } from '../../base/dates/calendar.js';
import { startOfDayInZone } from '../../base/dates/zone.js';
import { EVERYTHING } from '../engine/clause.js';
import type { Group, GroupAnswer, TermsAnswer, TermsProbe } from '../engine/engine.js';
import { instant, readInstant } from './literals.js';
import { childrenAt, queryOf, ROOTS } from './syntax.js';

type Facets = Record<string, unknown>;

/** A bucket of the JSON Facet API. One with a count of zero has nothing else in it. */
export interface SolrBucket {
  count: number;
  val?: string | number | boolean;
  records?: number;
  buckets?: SolrBucket[];
  [facet: string]: unknown;
}

// Each shard then sends every value that it has, so nothing is left to refine.
const EVERY_VALUE = 1_000_000_000;
// More filters than this would push everything else out of a filter cache of the default size.
const MOST_CACHED = 100;

/** The parameter that `uniqueBlock` reads. */
export const FACET_PARAMS = { 'rangelight.roots': ROOTS };

/** `domain` lifts the filters that the group leaves out. */
export function groupFacet(group: Group, domain: object | undefined): Facets {
  const caching = group.counts.length > MOST_CACHED ? '{!lucene cache=false}' : '';
  const facet: Facets = {};
  for (const [place, clause] of group.counts.entries())
    facet[`c${place}`] = { type: 'query', q: caching + queryOf(clause) };
  for (const [place, probe] of group.terms.entries()) facet[`t${place}`] = termsFacet(probe, Boolean(probe.objects));
  for (const [place, { column, path }] of group.distinct.entries()) {
    // `hll` takes no quoted name. Without an estimate, a field is only counted in the slower way.
    if (!/^[\w.]+$/.test(column.name)) continue;
    const estimate = { estimate: `hll(${column.name})` };
    facet[`d${place}`] = { type: 'query', q: '*:*', domain: path && objectsDomain(path), facet: estimate };
  }
  // These are asked only of columns that `hll` could name.
  for (const [place, { name }] of group.extremes.entries())
    Object.assign(facet, { [`min${place}`]: `min(${name})`, [`max${place}`]: `max(${name})` });
  for (const [place, { column, percents }] of group.percentiles.entries())
    facet[`p${place}`] = `percentile(${column.name},${percents})`;
  return { type: 'query', q: group.where === EVERYTHING ? '*:*' : queryOf(group.where), domain, facet };
}

function objectsDomain(path: string, ...filters: string[]): Facets {
  return { blockChildren: ROOTS, filter: [childrenAt(path), ...filters] };
}

/** The first instant of each year of a probe, and of the year after. */
function newYears({ within, yearsIn = 'UTC' }: TermsProbe): number[] {
  if (!within) return [];
  const length = within.to - within.from + 2;
  return Array.from({ length }, (_, place) => startOfDayInZone(toDay(within.from + place), yearsIn));
}

function bucketsWanted(probe: TermsProbe): Facets {
  const { limit, sampled, prefix, within } = probe;
  if (within) {
    // A gap of a year would need the parameter TZ, which would change the dates in a handler's own filters too.
    const cuts = newYears(probe).map(instant);
    return { type: 'range', ranges: cuts.slice(1).map((to, place) => ({ from: cuts[place], to })) };
  }
  return {
    type: 'terms',
    limit: limit ?? -1,
    mincount: 1,
    prefix: prefix || undefined,
    ...(sampled ? { refine: true } : { overrequest: EVERY_VALUE }),
  };
}

function termsFacet(probe: TermsProbe, inObjects: boolean): Facets {
  const { column, objects, child } = probe;
  return {
    ...bucketsWanted(probe),
    field: column.name,
    domain: objects && objectsDomain(objects.path, queryOf(objects.clause, true)),
    facet: {
      records: inObjects ? 'uniqueBlock({!v=$rangelight.roots})' : undefined,
      child: child && termsFacet(child, inObjects),
    },
  };
}

export function readGroup(group: Group, bucket: SolrBucket | undefined, shards: number): GroupAnswer {
  const part = (name: string): SolrBucket | undefined => bucket?.[name] as SolrBucket | undefined;
  const numbersAt = (...names: string[]): number[] => names.flatMap((name) => bucket?.[name] ?? []).map(Number);
  return {
    counts: group.counts.map((_, place) => part(`c${place}`)?.count ?? 0),
    terms: group.terms.map((probe, place) => readTerms(probe, part(`t${place}`), shards)),
    distinct: group.distinct.map((_, place) => Number(part(`d${place}`)?.estimate ?? 0)),
    extremes: group.extremes.map((_, place) => numbersAt(`min${place}`, `max${place}`)),
    percentiles: group.percentiles.map((_, place) => numbersAt(`p${place}`)),
  };
}

function valueOfBucket({ val }: SolrBucket, { column, within }: TermsProbe): string {
  // A range is named [FROM,TO).
  const text = within ? String(val).slice(1).split(',')[0] : val;
  return String(column.type.startsWith('date') ? readInstant(String(text)) : text);
}

/**
 * Refinement makes the listed counts exact, but not the list. A value that is not listed has at most the last listed
 * count on each shard, so the ranks above that count times the number of shards are certain.
 */
function readTerms(probe: TermsProbe, facet: SolrBucket | undefined, shards: number): TermsAnswer {
  const listed = facet?.buckets ?? [];
  const complete = probe.limit === null || listed.length < probe.limit;
  const doubt = complete || !probe.sampled || shards === 1 ? 0 : shards * (listed.at(-1)?.count ?? 0);
  const buckets = listed
    .filter(({ count }) => count > doubt)
    .map((bucket) => ({
      value: valueOfBucket(bucket, probe),
      count: bucket.records ?? bucket.count,
      child: probe.child && readTerms(probe.child, bucket.child as SolrBucket | undefined, shards),
    }));
  return { buckets, complete };
}
