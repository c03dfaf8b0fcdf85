import { isDeepStrictEqual } from 'node:util';
import { TEXT_TAG } from '../../query/query.js';
import { type Clause, type EngineColumn, EVERYTHING, NOTHING } from './clause.js';
import type {
  Group,
  GroupAnswer,
  IndexInfo,
  Page,
  Round,
  RoundAnswer,
  Scope,
  TermsAnswer,
  TermsProbe,
} from './engine.js';
import type { Call } from './http/transport.js';

export const WHOLE: Scope = { exclude: [], where: EVERYTHING };

export const UNFILTERED = { text: undefined, filters: {} };

interface Draft {
  page?: Page;
  groups: Map<string, { group: Group; place: number }>;
  answer: Promise<RoundAnswer>;
}

/**
 * Gathers all that is asked in one turn of the event loop into one request. Each count is thus written as plain
 * steps, and a page takes as many requests as its longest chain of questions: usually one.
 */
export class Rounds {
  readonly #send: (round: Pick<Round, 'page' | 'groups'>) => Promise<RoundAnswer>;
  readonly #tags: string[];
  #draft: Draft | undefined;

  constructor(index: IndexInfo, call: Call, { text, filters }: Pick<Round, 'text' | 'filters'>) {
    this.#send = (round) => index.search({ text, filters, ...round }, call);
    this.#tags = [...Object.keys(filters), ...(text ? [TEXT_TAG] : [])];
  }

  page(page: Page): Promise<RoundAnswer> {
    const draft = this.#open();
    draft.page = page;
    return draft.answer;
  }

  async count(scope: Scope, clause: Clause): Promise<number> {
    if (clause === NOTHING) return 0;
    return this.#ask(scope, 'counts', clause);
  }

  terms(scope: Scope, probe: TermsProbe): Promise<TermsAnswer> {
    return this.#ask(scope, 'terms', probe);
  }

  distinct(column: EngineColumn, path?: string): Promise<number> {
    return this.#ask(WHOLE, 'distinct', { column, path });
  }

  extremes(scope: Scope, column: EngineColumn): Promise<number[]> {
    return this.#ask(scope, 'extremes', column);
  }

  percentiles(scope: Scope, column: EngineColumn, percents: number[]): Promise<number[]> {
    return this.#ask(scope, 'percentiles', { column, percents });
  }

  async #ask<K extends keyof GroupAnswer>(
    scope: Scope,
    kind: K,
    probe: Group[K][number],
  ): Promise<GroupAnswer[K][number]> {
    const { groups, answer } = this.#open();
    // Leaving out a filter that is not set changes nothing, so most counts share one scope.
    const exclude = this.#tags.filter((tag) => scope.exclude.includes(tag));
    const key = JSON.stringify([exclude, scope.where]);
    const entry = groups.get(key) ?? {
      group: { exclude, where: scope.where, counts: [], terms: [], distinct: [], extremes: [], percentiles: [] },
      place: groups.size,
    };
    groups.set(key, entry);
    const probes: unknown[] = entry.group[kind];
    // Two counts may want the same list of values.
    const twin = kind === 'terms' ? probes.findIndex((other) => isDeepStrictEqual(other, probe)) : -1;
    const place = twin < 0 ? probes.push(probe) - 1 : twin;
    return ((await answer).groups[entry.place] as GroupAnswer)[kind][place] as GroupAnswer[K][number];
  }

  #open(): Draft {
    if (this.#draft) return this.#draft;
    const draft: Draft = {
      groups: new Map(),
      answer: new Promise(setImmediate).then(() => {
        this.#draft = undefined;
        return this.#send({ page: draft.page, groups: Array.from(draft.groups.values(), ({ group }) => group) });
      }),
    };
    this.#draft = draft;
    return draft;
  }
}
