import type { NearWordsRequest } from '../../query/backend.js';
import type { Filter } from '../../query/filter.js';
import { type Term, type TextQuery, writeText } from '../../query/text-query.js';
import { countEach } from '../count-searches.js';
import type { Ask } from '../run-search.js';

/** What a record must have one term of: mostly a single word. */
export type Part = Term[];

/** Asks under the integrator's fixed filter. Resolves with nothing when the backend does not answer. */
export type AskNearWords = (request: Omit<NearWordsRequest, 'filters'>) => Promise<string[][] | undefined>;

export const wordPart = (text: string): Part => [{ kind: 'word', text }];

/**
 * Counts what other words would find, with the typed search's scope and exclusions and without the reader's filters.
 * Every choice in a rewrite rests on these counts, which no hidden record is in.
 */
export class WordCounter {
  readonly #typed: TextQuery;
  readonly #ask: Ask;
  readonly #askNearWords: AskNearWords;
  readonly #counts = new Map<string, number>();

  constructor(typed: TextQuery, ask: Ask, askNearWords: AskNearWords) {
    this.#typed = typed;
    this.#ask = ask;
    this.#askNearWords = askNearWords;
  }

  write(parts: Part[]): string {
    return writeText({ ...this.#typed, required: parts });
  }

  /** Counts, in one query, those of these searches that are not counted yet. */
  async count(searches: Part[][]): Promise<void> {
    const byText = new Map(searches.map((parts) => [this.write(parts), parts]));
    const uncounted = [...byText].filter(([text]) => !this.#counts.has(text));
    const strict = { ...this.#typed, isStrict: true };
    const filters = uncounted.map(([, required]): Filter => ({ op: 'text', text: { ...strict, required } }));
    const counts = await countEach(filters, this.#ask);
    for (const [place, [text]] of uncounted.entries()) this.#counts.set(text, counts[place] ?? 0);
  }

  /** Of a search that `count` has been given. */
  found(parts: Part[]): number {
    return this.#counts.get(this.write(parts)) ?? 0;
  }

  async finds(parts: Part[]): Promise<boolean> {
    await this.count([parts]);
    return this.found(parts) > 0;
  }

  /** Some may be only in hidden records. */
  async nearWords(words: string[]): Promise<Map<string, string[]>> {
    const { fields, scope } = this.#typed;
    const lists = words.length > 0 ? await this.#askNearWords({ words, fields, scope }) : [];
    return new Map(words.map((word, place) => [word, lists?.[place] ?? []]));
  }
}
