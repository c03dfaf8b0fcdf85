import { TEXT_TAG } from '../../query/query.js';
import type { SourceRecord } from '../../query/record-path.js';
import type { Page, Round, RoundAnswer, SortKey } from '../remote/engine.js';
import { type Call, type Transport, timeLeft } from '../remote/http/transport.js';
import { FACET_PARAMS, groupFacet, readGroup, type SolrBucket } from './facets.js';
import { queryOf, ROOTS } from './syntax.js';

export interface Collection {
  key: string;
  /** Whether the schema allows child documents, which must then be kept out of the results. */
  hasChildren: boolean;
  /** Whether hits need their children. */
  showsChildren: boolean;
  sortsMissingLast(name: string): boolean;
}

interface SolrAnswer {
  responseHeader?: { partialResults?: unknown; segmentTerminatedEarly?: boolean };
  response?: { numFound: number; numFoundExact?: boolean; docs: SourceRecord[] };
  facets?: Record<string, SolrBucket>;
  'shards.info'?: Record<string, unknown>;
}

/**
 * Solr does not notice a closed connection, so `timeAllowed` is what stops an abandoned search. It sets up that limit
 * before it reads the body, so the limit must be in the URL. With macros on, it would expand `${...}` in a reader's text.
 */
function pathOf({ index }: Transport, call: Call): string {
  return `/${index}/select?wt=json&expandMacros=false&timeAllowed=${timeLeft(call)}`;
}

// A handler's defaults, such as Blacklight's, must neither change the query nor add work.
const PLAIN = {
  defType: 'lucene',
  'q.op': 'OR',
  echoParams: 'none',
  omitHeader: false,
  facet: false,
  group: false,
  hl: false,
  spellcheck: false,
  stats: false,
  minExactCount: 2 ** 31 - 1,
  'shards.tolerant': false,
};

export async function searchSolr(
  transport: Transport,
  collection: Collection,
  round: Round,
  call: Call,
): Promise<RoundAnswer> {
  const { text, filters, page, groups } = round;
  const tags = [TEXT_TAG, ...Object.keys(filters)];
  const tagOf = (tag: string): string => `t${tags.indexOf(tag)}`;
  const isSampled = groups.some(({ terms }) => terms.some(({ sampled, child }) => sampled || child));
  const params = {
    ...PLAIN,
    ...FACET_PARAMS,
    q: text ? `{!lucene tag=${tagOf(TEXT_TAG)}}${queryOf(text)}` : '*:*',
    fq: [
      // With no `fq` at all, a handler's default one would apply to some pages and not to others.
      collection.hasChildren ? ROOTS : '*:*',
      ...Object.entries(filters).map(([tag, clause]) => `{!lucene tag=${tagOf(tag)}}${queryOf(clause)}`),
    ],
    ...(page ? pageParams(page, collection, Boolean(text)) : { rows: 0 }),
    'shards.info': isSampled,
    // Otherwise a healthy node would wait for its share of the answer from a stalled one.
    ...(transport.hasSeveralNodes && { 'shards.preference': 'replica.location:local' }),
  };
  const facet = Object.fromEntries(groups.map((group, place) => [`g${place}`, groupFacet(group, tagOf)]));
  const flaw = ({ responseHeader, response, facets }: SolrAnswer): string | undefined => {
    if (responseHeader?.partialResults || responseHeader?.segmentTerminatedEarly)
      return 'a shard failed or ran out of time';
    if (!response || response.numFoundExact === false) return 'it has no exact total';
    return groups.length > 0 && !facets ? 'it has no facets' : undefined;
  };
  const body = { params, facet: groups.length > 0 ? facet : undefined };
  const answer = await transport.request({ method: 'POST', path: pathOf(transport, call), body, flaw }, call);

  const shards = Math.max(1, Object.keys(answer['shards.info'] ?? {}).length);
  return {
    total: answer.response?.numFound ?? 0,
    hits: (answer.response?.docs ?? []).map((fields) => ({ key: String(fields[collection.key]), fields })),
    groups: groups.map((group, place) => readGroup(group, answer.facets?.[`g${place}`], shards)),
  };
}

function pageParams({ sort, tieBreak, offset, limit, fields }: Page, collection: Collection, hasText: boolean): object {
  const orderBy = ({ column: { name, multiple }, order }: SortKey): string[] => {
    // Given a bare name, Solr takes the lowest value going up and the highest going down.
    const hasValue = `exists(${multiple ? `field(${name},min)` : name}) desc`;
    return [...(collection.sortsMissingLast(name) ? [] : [hasValue]), `${name} ${order}`];
  };
  const ranking = sort.length === 0 && hasText ? ['score desc'] : [];
  return {
    sort: [...ranking, ...sort.flatMap(orderBy), tieBreak ? `${tieBreak.name} asc` : '_docid_ asc'].join(),
    start: limit === 0 ? 0 : offset,
    rows: limit,
    fl: collection.showsChildren ? '*,[child limit=-1]' : [collection.key, ...fields].join(),
  };
}
