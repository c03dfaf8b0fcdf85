import { type Choice, type ChoosingRequest, termsIn } from '../../facets/results.js';
import type { CountResult, Counts, TermCount, TermsResult } from '../../query/counts.js';
import { allOf, type Filter } from '../../query/filter.js';
import type { Query, ScopedCountRequest, TermsRequest } from '../../query/query.js';
import { FollowUps, type Search } from './follow-ups.js';
import { listingFor, mergedTerms, type TermsCounter } from './merged-terms.js';
import { Recheck } from './recheck.js';
import type { SpellingsByField } from './spellings.js';

/** The records, and for a nested field the objects, that a request counts. */
interface Among {
  exclude: string[];
  objects?: Filter;
  within?: Filter;
}

/** One level of a terms request: what is wanted of it, and what the backend is asked for that. */
interface Level {
  wanted: TermsRequest;
  listing: TermsRequest;
  choice?: Choice;
  /** What is still to be counted under each value. */
  children?: TermsRequest;
}

/** Answers a query as if all the spellings of a value were one. A backend sees only plain filters and counts. */
export function searchMerging(query: Query, spellings: SpellingsByField, search: Search): Promise<Counts> {
  const filters = Object.entries(query.filters).map(([tag, filter]) => [tag, inAnySpelling(filter, spellings)]);
  return new MergingSearch({ ...query, filters: Object.fromEntries(filters) }, spellings, search).run();
}

function inAnySpelling(filter: Filter, byField: SpellingsByField): Filter {
  if ('filters' in filter) return { ...filter, filters: filter.filters.map((part) => inAnySpelling(part, byField)) };
  if ('filter' in filter) return { ...filter, filter: inAnySpelling(filter.filter, byField) };
  const spellings = filter.op === 'in' && byField.get(filter.field);
  return spellings ? { ...filter, values: filter.values.flatMap((value) => spellings.of(value)) } : filter;
}

class MergingSearch {
  readonly #query: Query;
  readonly #spellings: SpellingsByField;
  readonly #search: Search;
  readonly #followUps: FollowUps;
  readonly #recheck: Recheck;

  constructor(query: Query, spellings: SpellingsByField, search: Search) {
    this.#query = query;
    this.#spellings = spellings;
    this.#search = search;
    this.#followUps = new FollowUps(query, search);
    this.#recheck = new Recheck(search);
  }

  async run(): Promise<Counts> {
    const requests = this.#query.counts.map((request) => this.#inAnySpelling(request));
    const levels = requests.map((request) => (request.type === 'terms' ? this.#levelOf(request) : undefined));
    const counts = requests.map((request, place) => {
      const listing = levels[place]?.listing;
      return listing ? { ...listing, exclude: request.exclude } : request;
    });
    const answer = await this.#search({ ...this.#query, counts });
    const results = answer.counts.map((result, place): CountResult | Promise<CountResult> => {
      const { exclude = [], objects } = requests[place] ?? {};
      const level = levels[place];
      return level ? this.#page(level, termsIn(result), { exclude, objects }) : result;
    });
    return { ...answer, counts: await Promise.all(results) };
  }

  #inAnySpelling(request: ScopedCountRequest): ScopedCountRequest {
    const widened = (filter: Filter): Filter => inAnySpelling(filter, this.#spellings);
    if (request.type === 'filters') return { ...request, filters: request.filters.map(widened) };
    return request.objects ? { ...request, objects: widened(request.objects) } : request;
  }

  /** Where any level of a pivot is merged, the levels are counted one after another. */
  #levelOf({ choice, ...request }: ChoosingRequest): Level {
    const isMerged = (level?: TermsRequest): boolean =>
      level !== undefined && (this.#spellings.has(level.field) || isMerged(level.children));
    if (!isMerged(request)) return { wanted: request, listing: request };
    const wanted = { ...request, children: undefined };
    const spellings = this.#spellings.get(request.field);
    const listing = spellings ? listingFor(wanted, spellings) : wanted;
    return { wanted, listing, choice, children: request.children };
  }

  async #page({ wanted, listing, choice, children }: Level, listed: TermsResult, among: Among): Promise<TermsResult> {
    const spellings = this.#spellings.get(wanted.field);
    const page = spellings
      ? await mergedTerms(wanted, [listing, listed], spellings, this.#counter(wanted, among), choice)
      : listed;
    if (!children) return page;

    const withChildren = async (term: TermCount): Promise<TermCount> => {
      const has = inAnySpelling({ op: 'in', field: wanted.field, values: [term.value] }, this.#spellings);
      const narrowed = wanted.field.nested ? 'objects' : 'within';
      const under = { ...among, [narrowed]: both(among[narrowed], has) };
      const level = this.#levelOf(children);
      const below = await this.#counter(children, under).list(level.listing);
      return { ...term, children: await this.#page(level, below, under) };
    };
    return { ...page, terms: await Promise.all(page.terms.map(withChildren)) };
  }

  #counter({ field }: TermsRequest, { exclude, objects, within }: Among): TermsCounter {
    const havingAny = (values: readonly string[]): Filter => {
      const has: Filter = { op: 'in', field, values: [...values] };
      return field.nested ? { op: 'nested', path: field.nested, filter: both(objects, has) } : has;
    };
    return {
      list: async (request) => termsIn(await this.#followUps.count({ ...request, exclude, objects }, within)),
      countAny: (lists) => this.#followUps.countEach(lists.map(havingAny), exclude, within),
      confirm: async (names) => {
        const spellings = this.#spellings.get(field);
        return !spellings || field.type !== 'keyword' || this.#recheck.values(field, spellings, names);
      },
    };
  }
}

function both(first: Filter | undefined, second: Filter): Filter {
  return first ? allOf([first, second]) : second;
}
