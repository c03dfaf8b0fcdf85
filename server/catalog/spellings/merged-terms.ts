// A record may have two spellings of one value, so their counts cannot be added up. Their sum is only a bound, which
// tells the few values that could reach the page. Those are then counted again, by all their spellings at once.
import { withoutClosingMarks } from '../../base/text.js';
import type { TermCount, TermsResult } from '../../query/counts.js';
import type { TermsRequest } from '../../query/query.js';
import { containedWords, selectTerms } from '../../query/select-terms.js';
import type { Spellings } from './spellings.js';

/** The further a list goes past the page, the likelier it is to prove that no other value belongs on it. */
const LIST_FACTOR = 4;
const LIST_SLACK = 100;

/** Asks the backend, among the records that one terms request counts. */
export interface TermsCounter {
  list(request: TermsRequest): Promise<TermsResult>;
  /** For each list of spellings, the records that have any of them. */
  countAny(lists: (readonly string[])[]): Promise<number[]>;
}

interface Bound extends TermCount {
  isExact: boolean;
}

/** What to ask the backend first, in place of `wanted`. */
export function listingFor(wanted: TermsRequest, spellings: Spellings): TermsRequest {
  if (spellings.most === 1) return wanted;
  const { sort, offset, limit, contains, include } = wanted;
  return {
    ...wanted,
    sort: 'count',
    offset: 0,
    limit: sort === 'count' && limit !== null ? (offset + limit) * LIST_FACTOR + LIST_SLACK : null,
    minCount: 1,
    // So that it finds all of a value's spellings or none.
    contains: containedWords(contains).map(withoutClosingMarks).join(' ').trim() || undefined,
    include: include.flatMap((value) => spellings.of(value)),
  };
}

/** The page that is wanted, given the backend's answer to `listing`. */
export async function mergedTerms(
  wanted: TermsRequest,
  [listing, listed]: [TermsRequest, TermsResult],
  spellings: Spellings,
  counter: TermsCounter,
): Promise<TermsResult> {
  // Records may have come since the spellings were read.
  spellings.add(listed.terms.filter(({ count }) => count > 0));
  const again = async (request: TermsRequest): Promise<TermsResult> =>
    mergedTerms(wanted, [request, await counter.list(request)], spellings, counter);
  if (listing === wanted) return spellings.most === 1 ? listed : again(listingFor(wanted, spellings));

  const mostUnlisted = listed.more ? (listed.terms[(listing.limit ?? 0) - 1]?.count ?? 0) : 0;
  const bounds = boundsOf(listed.terms, mostUnlisted, spellings);
  const asked = { ...wanted, contains: listing.contains ?? wanted.contains };
  const page = await settle(asked, bounds, mostUnlisted * spellings.most, (values) =>
    counter.countAny(values.map((value) => spellings.of(value))),
  );
  return page ?? again({ ...listing, limit: null });
}

/** For each listed value, the most records that can have it. */
function boundsOf(terms: TermCount[], mostUnlisted: number, spellings: Spellings): Bound[] {
  const listed = new Map(terms.map(({ value, count }) => [value, count]));
  return Array.from(new Set(terms.map(({ value }) => spellings.nameOf(value))), (name) => {
    let sum = 0;
    let largest = 0;
    for (const spelling of spellings.of(name)) {
      sum += listed.get(spelling) ?? mostUnlisted;
      largest = Math.max(largest, listed.get(spelling) ?? 0);
    }
    return { value: name, count: sum, isExact: sum === largest };
  });
}

/** Makes bounds exact until none on the page is in doubt. Undefined if a value that is not listed could be on it. */
async function settle(
  wanted: TermsRequest,
  bounds: Bound[],
  mostOfOthers: number,
  countExactly: (values: string[]) => Promise<number[]>,
): Promise<TermsResult | undefined> {
  const { offset, limit, minCount } = wanted;
  const end = offset + (limit ?? bounds.length);
  const inDoubt = (terms: TermCount[]): Bound[] => (terms as Bound[]).filter(({ isExact }) => isExact === false);
  // The value after the page tells whether there are more. Each turn reaches further, so there are few.
  for (let reach = end + 1; ; reach *= 2) {
    const ranked = selectTerms(bounds, { ...wanted, offset: 0, limit: null, include: [] }).terms;
    const isCutOff = mostOfOthers >= minCount && (ranked[end]?.count ?? 0) <= mostOfOthers;
    if (isCutOff) return undefined;
    const included = bounds.filter(({ value }) => wanted.include.includes(value));
    if (inDoubt([...ranked.slice(0, end + 1), ...included]).length === 0) {
      const { terms, more } = selectTerms([...new Set([...ranked.slice(0, end + 1), ...included])], wanted);
      return { type: 'terms', terms: terms.map(({ value, count }) => ({ value, count })), more };
    }
    const doubted = inDoubt([...new Set([...ranked.slice(0, reach), ...included])]);
    const counts = await countExactly(doubted.map(({ value }) => value));
    for (const [place, bound] of doubted.entries()) Object.assign(bound, { count: counts[place], isExact: true });
  }
}
