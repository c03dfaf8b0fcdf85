import type { SourceRecord } from '../../base/record.js';
import type { Clause } from '../engine/clause.js';
import type { Page, Round, RoundAnswer, SortKey, TermsProbe } from '../engine/engine.js';
import { MATCH_END, MATCH_START, matchesIn } from '../engine/highlights.js';
import type { Call } from '../engine/http/transport.js';
import { EVERY_FIELD } from '../engine/sample.js';
import { FACET_PARAMS, groupFacet, readGroup, type SolrBucket } from './facets.js';
import type { FilteringOf } from './filtering.js';
import { fragmentParams } from './fragment.js';
import { quote } from './literals.js';
import { type SolrTransport, select } from './select.js';
import { queryOf, ROOTS } from './syntax.js';

const MOST_SNIPPETS = 5;

export interface Collection {
  key: string;
  /** Whether the schema allows child documents, which must then be kept out of the results. */
  hasChildren: boolean;
  /** Whether hits need their children. */
  showsChildren: boolean;
  filtering: FilteringOf;
  /** What the site's tuned searches refer to. */
  params: Record<string, string>;
  /** Whether records that tie keep Solr's own order, as they do on the site whose relevance this is. */
  leavesTies: boolean;
  sortsMissingLast(name: string): boolean;
}

interface SolrAnswer {
  responseHeader?: { partialResults?: unknown; segmentTerminatedEarly?: boolean };
  response?: { numFound: number; numFoundExact?: boolean; docs: SourceRecord[] };
  facets?: Record<string, SolrBucket>;
  highlighting?: Record<string, Record<string, string[]>>;
  'shards.info'?: Record<string, unknown>;
}

export async function searchSolr(
  transport: SolrTransport,
  collection: Collection,
  round: Round,
  call: Call,
): Promise<RoundAnswer> {
  const { text, page, groups } = round;
  const filtering = collection.filtering(round, collection.hasChildren ? ROOTS : '*:*');
  const isSampled = groups.some(({ terms }) => terms.some(({ sampled, child }) => sampled || child));
  const params = {
    ...FACET_PARAMS,
    ...collection.params,
    ...fragmentParams(clausesOf(round)),
    ...filtering.params,
    ...(page ? pageParams(page, collection, filtering.score) : { rows: 0 }),
    ...(text && page?.highlighted?.length && highlightParams(text, page.highlighted)),
    'shards.info': isSampled,
    // Otherwise a healthy node would wait for its share of the answer from a stalled one.
    ...(transport.hasSeveralNodes && { 'shards.preference': 'replica.location:local' }),
  };
  const facet = Object.fromEntries(
    groups.map((group, place) => {
      const domain = group.exclude.length > 0 ? filtering.domainWithout(group.exclude) : undefined;
      return [`g${place}`, groupFacet(group, domain)];
    }),
  );
  const flaw = ({ responseHeader, response, facets }: SolrAnswer): string | undefined => {
    if (responseHeader?.partialResults || responseHeader?.segmentTerminatedEarly)
      return 'a shard failed or ran out of time';
    if (!response || response.numFoundExact === false) return 'it has no exact total';
    return groups.length > 0 && !facets ? 'it has no facets' : undefined;
  };
  const answer = await select(transport, { params, facet: groups.length > 0 ? facet : undefined, flaw }, call);

  const shards = Math.max(1, Object.keys(answer['shards.info'] ?? {}).length);
  return {
    total: answer.response?.numFound ?? 0,
    hits: (answer.response?.docs ?? []).map((fields) => {
      const key = String(fields[collection.key]);
      return { key, fields, matches: page?.highlighted && matchesIn(answer.highlighting?.[key]) };
    }),
    groups: groups.map((group, place) => readGroup(group, answer.facets?.[`g${place}`], shards)),
  };
}

/** The handler's method and limits hold. Only the marked words are used, so they must come back as they are stored. */
function highlightParams(text: Clause, fields: string[]): object {
  return {
    hl: true,
    'hl.q': queryOf(text),
    'hl.qparser': 'lucene',
    'hl.fl': fields.join(),
    'hl.snippets': MOST_SNIPPETS,
    'hl.encoder': '',
    'hl.tag.pre': MATCH_START,
    'hl.tag.post': MATCH_END,
    'hl.simple.pre': MATCH_START,
    'hl.simple.post': MATCH_END,
  };
}

function clausesOf({ filters, groups }: Round): Clause[] {
  const ofTerms = ({ objects, child }: TermsProbe): Clause[] => [
    ...(objects ? [objects.clause] : []),
    ...(child ? ofTerms(child) : []),
  ];
  return [
    ...Object.values(filters),
    ...groups.flatMap(({ where, counts, terms }) => [where, ...counts, ...terms.flatMap(ofTerms)]),
  ];
}

/** `fl` would read `dc:date` as a renaming and `pub-date` as a sum, but it takes a pattern for any name. */
function asListed(name: string): string {
  return name === EVERY_FIELD ? name : name.replace(/^\d|[^\p{L}\d_.]/gu, '?');
}

function scoreByTier(tiers: Clause[]): string {
  return `{!maxscore}${tiers.map((tier, place) => `(${queryOf(tier)})^=${tiers.length - place}`).join(' OR ')}`;
}

function pageParams(
  { byScore, sort, tiers, tieBreak, offset, limit, fields }: Page,
  collection: Collection,
  score: string,
): object {
  const orderBy = ({ column: { name, multiple }, order }: SortKey): string[] => {
    // Given a bare name, Solr takes the lowest value going up and the highest going down.
    const hasValue = `exists(field(${quote(name)}${multiple ? ',min' : ''})) desc`;
    return [...(collection.sortsMissingLast(name) ? [] : [hasValue]), `${name} ${order}`];
  };
  const ranking = [...(tiers ? ['query($rangelightTiers,0) desc'] : []), ...(byScore ? [`${score} desc`] : [])];
  const keys = [...ranking, ...sort.flatMap(orderBy)];
  if (tieBreak && (!collection.leavesTies || keys.length === 0)) keys.push(`${tieBreak.name} asc`);
  return {
    // Solr ends every sort with its own order. Naming that, as `_docid_`, fails over several shards.
    sort: keys.join() || 'score desc',
    ...(tiers && { rangelightTiers: scoreByTier(tiers) }),
    start: limit === 0 ? 0 : offset,
    rows: limit,
    fl: collection.showsChildren ? '*,[child limit=-1]' : [collection.key, ...fields].map(asListed).join(),
  };
}
