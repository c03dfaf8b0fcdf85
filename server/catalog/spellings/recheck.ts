// A search server's records change while their spellings are kept, so those that a page rests on are asked about again.
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { KeywordField } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import { NO_TEXT } from '../../query/text-query.js';
import type { SearchState } from '../../url/search-state.js';
import { COUNTS_ONLY } from '../run-search.js';
import { FollowUps, type Search } from './follow-ups.js';
import type { Spellings, SpellingsByField } from './spellings.js';

/** Brings kept spellings up to date with all the records that a reader may see, whatever they have searched for. */
export class Recheck {
  readonly #followUps: FollowUps;

  constructor(search: Search) {
    this.#followUps = new FollowUps({ ...COUNTS_ONLY, text: NO_TEXT, filters: {}, counts: [] }, search);
  }

  /** The spellings of what a URL selects or leaves out. Its own may be new, and the listed one hidden by now. */
  async selections(
    state: SearchState,
    facets: ReadonlyMap<string, ConfiguredFacet>,
    byField: SpellingsByField,
  ): Promise<void> {
    const checks = Array.from(state.selections, ([key, { values, anyOf, excluded }]) => {
      const field = facets.get(key)?.facet.field;
      const spellings = field && byField.get(field);
      if (!spellings || field.type !== 'keyword') return undefined;
      const doubted = [...values, ...anyOf, ...excluded].flatMap((value) => {
        const all = new Set([...spellings.of(value), value]);
        return all.size > 1 ? [...all] : [];
      });
      return this.values(field, spellings, [...new Set(doubted)]);
    });
    await Promise.all(checks);
  }

  /** Keeps those of the doubted spellings that some record has, and tells whether that is all of them. */
  async values(field: KeywordField, spellings: Spellings, doubted: string[]): Promise<boolean> {
    const having = (value: string): Filter => {
      const has: Filter = { op: 'in', field, values: [value] };
      return field.nested ? { op: 'nested', path: field.nested, filter: has } : has;
    };
    const counts = await this.#followUps.countEach(doubted.map(having), []);
    spellings.add(doubted.filter((_, place) => counts[place]).map((value) => ({ value })));
    const gone = doubted.filter((_, place) => !counts[place]);
    for (const spelling of gone) spellings.remove(spelling);
    return gone.length === 0;
  }
}
