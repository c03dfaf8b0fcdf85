import type { TermCount, TermsResult } from '../../../query/counts.js';
import type { KeywordField, PathField } from '../../../query/field.js';
import type { TermsRequest } from '../../../query/query.js';
import { selectTerms } from '../../../query/select-terms.js';
import { EVERYTHING, oneOf } from '../clause.js';
import type { TermsAnswer, TermsProbe, ValueCount } from '../engine.js';
import { clauseOf } from '../filters.js';
import type { Counter } from './counter.js';
import { countNodes } from './tree.js';

type KeywordRequest = TermsRequest & { field: KeywordField };

// A sample proves a rank only by the gap between that count and the last one listed, so it lists well past the page.
const SAMPLE_SLACK = 200;
// Solr merges shards in UTF-16 order, so a tie at the edge of the page may sit a little further on.
const TIE_SLACK = 5;
const LONGEST_TOP_LIST = 10_000;
// Shards count the children of every value, listed or not, so only so many parents can share one request.
const MOST_PARENTS = 1_000;

/** `known` is what the request for the parent's values has already brought. */
export async function countTerms(request: TermsRequest, counter: Counter, known?: TermsAnswer): Promise<TermsResult> {
  const { field, children } = request;
  const { page, buckets } =
    field.type === 'path'
      ? { page: await countNodes(request as TermsRequest & { field: PathField }, counter), buckets: [] }
      : await countKeywords(request as KeywordRequest, counter, known);
  if (!children) return page;

  const brought = new Map(buckets.map(({ value, child }) => [value, child]));
  const withChildren = async (term: TermCount): Promise<TermCount> => {
    const among = counter
      .narrow(clauseOf({ op: 'in', field, values: [term.value] }, counter.layout))
      .over(children.field);
    const known = term.count === 0 ? { buckets: [], complete: true } : brought.get(term.value);
    return { ...term, children: await countTerms(children, among, known) };
  };
  return { ...page, terms: await Promise.all(page.terms.map(withChildren)) };
}

async function countKeywords(
  request: KeywordRequest,
  counter: Counter,
  known?: TermsAnswer,
): Promise<{ page: TermsResult; buckets: ValueCount[] }> {
  const column = counter.layout.column(request.field);
  const narrowing = counter.layout.narrow(request);
  const countEach = (values: string[]): Promise<ValueCount[]> =>
    Promise.all(values.map(async (value) => ({ value, count: await counter.count(oneOf(column, [value])) })));
  const probe = probeFor(request, counter, 1);
  const listsAll = probe.limit === null && narrowing === EVERYTHING;

  const [{ buckets, complete }, ahead] = await Promise.all([
    listValues(request, probe, counter.narrow(narrowing), known),
    known || listsAll ? undefined : countEach(request.include),
  ]);
  const counts = new Map(buckets.map(({ value, count }) => [value, count]));
  const unlisted = complete ? [] : request.include.filter((value) => !counts.has(value));
  const isWrong = !ahead && narrowing !== EVERYTHING;
  for (const { value, count } of ahead ?? (await countEach(isWrong ? request.include : unlisted)))
    counts.set(value, count);
  // A blank is no value, and no link could select it.
  counts.delete('');
  const counted = Array.from(counts, ([value, count]) => ({ value, count }));
  // Under a narrowing, the values that were not sought have lost some of their records.
  return { page: selectTerms(counted, request), buckets: narrowing === EVERYTHING ? buckets : [] };
}

/** Asks for more, and more thoroughly, until the list is sure to hold the page. */
async function listValues(
  request: KeywordRequest,
  probe: TermsProbe,
  counter: Counter,
  known?: TermsAnswer,
): Promise<TermsAnswer> {
  const holdsPage = ({ buckets, complete }: TermsAnswer): boolean => {
    if (complete || probe.limit === null) return complete;
    const named = buckets.filter(({ value }) => value !== '');
    return (
      selectTerms(named, { ...request, include: [] }).more || (buckets.at(-1)?.count ?? Infinity) < request.minCount
    );
  };
  if (known && holdsPage(known)) return known;
  const { child, ...alone } = probe;
  const attempts = [
    ...(probe.limit !== null || child ? [probe] : []),
    ...(probe.sampled ? [{ ...alone, sampled: false }] : []),
  ];
  for (const attempt of attempts) {
    const answer = await counter.terms(attempt);
    if (holdsPage(answer)) return answer;
  }
  return { buckets: await counter.allTerms(alone), complete: true };
}

function probeFor(request: KeywordRequest, counter: Counter, parents: number): TermsProbe {
  const { layout, hints } = counter;
  const { field, children } = request;
  const column = layout.column(field);
  const needed = request.offset + (request.limit ?? Infinity) + 1;
  const isSought = Boolean(request.contains || request.initial);
  // The engines rank by documents, not records, break ties between numbers by size, and know no locale.
  const engineCanRank = request.sort === 'count' && column.type === 'string' && !counter.objects;
  const wantsTop = engineCanRank && needed <= LONGEST_TOP_LIST && (!isSought || layout.narrow(request) !== EVERYTHING);
  const sampled = wantsTop && hints.isCrowded(column);
  const limit = wantsTop ? needed + (sampled || isSought ? SAMPLE_SLACK : TIE_SLACK) : null;

  const childParents = parents * hints.distinct(column);
  const bringsChildren =
    children?.field.type === 'keyword' && children.field.nested === field.nested && childParents <= MOST_PARENTS;
  const isPlain = bringsChildren && !children.contains && !children.initial;
  return {
    column,
    limit,
    sampled,
    child: isPlain ? probeFor(children as KeywordRequest, counter, childParents) : undefined,
  };
}
