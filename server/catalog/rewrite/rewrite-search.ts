import type { ReaderSearch } from '../../facets/reader-search.js';
import { lengthInPage } from '../../url/address-length.js';
import { countEach } from '../count-searches.js';
import { findPeriod } from '../offers/period.js';
import type { CatalogConfig } from '../options/resolve.js';
import type { Ask } from '../run-search.js';
import { textOf } from '../search-text.js';
import { rewriteText } from './rewrite-text.js';
import { stopWordsOf } from './stop-words.js';
import { type AskNearWords, WordCounter } from './word-counter.js';

/** For a search that has found nothing: the one to show in its place, if its words are the cause. */
export async function rewriteSearch(
  search: ReaderSearch,
  config: CatalogConfig,
  ask: Ask,
  askNearWords: AskNearWords,
): Promise<ReaderSearch | undefined> {
  const { state, links } = search;
  const { query: typed, asTyped, page } = state.settings;
  const { queryLength, addressLength } = config.options.limits;
  const text = textOf(state, config);
  if (asTyped || text.required.length === 0) return undefined;
  // Neither a filter nor an excluded word is a reason to doubt the other words.
  if (text.excluded.length > 0 || state.hasFilters) {
    const [found] = await countEach([{ op: 'text', text: { ...text, excluded: [] } }], ask);
    if (found) return undefined;
  }

  const counter = new WordCounter(text, ask, askNearWords);
  const dateWords = findPeriod(typed, search, config)?.words ?? [];
  const stopWords = stopWordsOf(config.schema.search?.language ?? '');
  const rewritten = await rewriteText(text, counter, { longest: queryLength, stopWords, dateWords });
  if (!rewritten) return undefined;
  const query = counter.write(rewritten.parts);
  const next = state.with({ query, page });
  const fits = query.length <= queryLength && lengthInPage(links.to(next)) <= addressLength;
  return fits ? { ...search, state: next, rewrite: { typed, kind: rewritten.kind } } : undefined;
}
