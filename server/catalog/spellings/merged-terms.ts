// A record may have two spellings of one value, so their counts cannot be added up. Their sum is only a bound, which
// tells the few values that could reach the page. Those are then counted again, by all their spellings at once.
import { withoutClosingMarks } from '../../base/text.js';
import type { TermCount, TermsResult } from '../../query/counts.js';
import type { TermsRequest } from '../../query/query.js';
import { containedWords, nameOrder, selectTerms } from '../../query/select-terms.js';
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

/** The values that a list from the backend puts in the running. */
interface Draft {
  bounds: Bound[];
  /** Whether no other value can come before this one. Undefined stands for the end. */
  isSureUpTo(next: TermCount | undefined): boolean;
}

/** What to ask the backend first, in place of `wanted`. */
export function listingFor(wanted: TermsRequest, spellings: Spellings): TermsRequest {
  if (spellings.most === 1) return wanted;
  const { offset, limit, contains, include } = wanted;
  return {
    ...wanted,
    offset: 0,
    limit: limit === null ? null : (offset + limit) * LIST_FACTOR + LIST_SLACK,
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

  const last = listed.more ? listed.terms[(listing.limit ?? 0) - 1] : undefined;
  const draft = (wanted.sort === 'count' ? draftByCount : draftByName)(wanted, listed.terms, last, spellings);
  const page = await settle({ ...wanted, contains: listing.contains ?? wanted.contains }, draft, (values) =>
    counter.countAny(values.map((value) => spellings.of(value))),
  );
  return page ?? again({ ...listing, sort: 'count', limit: null });
}

/** `last` ends a list that was cut short. No spelling after it has more records. */
function draftByCount(
  wanted: TermsRequest,
  terms: TermCount[],
  last: TermCount | undefined,
  spellings: Spellings,
): Draft {
  const mostOfOthers = (last?.count ?? 0) * spellings.most;
  return {
    bounds: boundsOf(terms, [], last?.count ?? 0, spellings),
    isSureUpTo: (next) => mostOfOthers < wanted.minCount || (next?.count ?? 0) > mostOfOthers,
  };
}

/** A spelling may stand far from its value's name, as Ö does from O in Swedish, so any merged value may belong here. */
function draftByName(
  wanted: TermsRequest,
  terms: TermCount[],
  last: TermCount | undefined,
  spellings: Spellings,
): Draft {
  if (!last) return { bounds: boundsOf(terms, [], 0, spellings), isSureUpTo: () => true };
  return {
    bounds: boundsOf(terms, spellings.merged, Number.POSITIVE_INFINITY, spellings),
    isSureUpTo: (next) => next !== undefined && nameOrder(wanted.locale)(next.value, last.value) <= 0,
  };
}

/** For each listed value and each of the others, the most records that can have it. */
function boundsOf(terms: TermCount[], others: Iterable<string>, mostUnlisted: number, spellings: Spellings): Bound[] {
  const listed = new Map(terms.map(({ value, count }) => [value, count]));
  const names = new Set([...terms.map(({ value }) => spellings.nameOf(value)), ...others]);
  return Array.from(names, (name) => {
    let sum = 0;
    let largest = 0;
    for (const spelling of spellings.merged.has(name) ? spellings.of(name) : [name]) {
      sum += listed.get(spelling) ?? mostUnlisted;
      largest = Math.max(largest, listed.get(spelling) ?? 0);
    }
    return { value: name, count: sum, isExact: sum === largest };
  });
}

/** Makes bounds exact until none on the page is in doubt. Undefined if a value that is not listed could be on it. */
async function settle(
  wanted: TermsRequest,
  { bounds, isSureUpTo }: Draft,
  countExactly: (values: string[]) => Promise<number[]>,
): Promise<TermsResult | undefined> {
  const end = wanted.offset + (wanted.limit ?? bounds.length);
  const included = bounds.filter(({ value }) => wanted.include.includes(value));
  // The value after the page tells whether there are more. Each turn reaches further, so there are few.
  for (let reach = end + 1; ; reach *= 2) {
    const ranked = selectTerms(bounds, { ...wanted, offset: 0, limit: null, include: [] }).terms as Bound[];
    if (!isSureUpTo(ranked[end])) return undefined;
    const firstOf = (length: number): Bound[] => [...new Set([...ranked.slice(0, length), ...included])];
    if (firstOf(end + 1).every(({ isExact }) => isExact)) {
      const { terms, more } = selectTerms(firstOf(end + 1), wanted);
      return { type: 'terms', terms: terms.map(({ value, count }) => ({ value, count })), more };
    }
    const doubted = firstOf(reach).filter(({ isExact }) => !isExact);
    const counts = await countExactly(doubted.map(({ value }) => value));
    for (const [place, bound] of doubted.entries()) Object.assign(bound, { count: counts[place], isExact: true });
  }
}
