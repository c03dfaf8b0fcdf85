import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Counts } from '../../query/counts.js';
import type { Notice } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';

/** Why the page is not quite what its URL asked for. `answer` is undefined when no search ran. */
export function noticesOf(answer: Counts | undefined, search: ReaderSearch, config: CatalogConfig): Notice[] {
  const { state, wording, problems, refusal, links } = search;
  const { t } = wording;
  const faults = [...problems].map(([key, { message }]) =>
    t('chip', { title: wording.text(config.facets.get(key)?.title ?? key), label: message }),
  );
  const texts = [...(refusal?.reasons ?? []), ...faults];
  if (answer?.phrasesDeclined) texts.push(t('phrasesDeclined'));
  if (!answer && !refusal) texts.push(t('unavailable'));
  const notices = texts.map((text): Notice => ({ text }));
  const last = notices.at(-1);
  if (last && refusal) last.action = { label: t('searchWithout'), href: links.to(refusal.allowed) };
  else if (last && !answer) last.action = { label: t('retry'), href: links.to(state) };
  if (search.unknownScope) notices.push({ text: t('unknownScope', { text: search.unknownScope }) });
  return notices;
}

/** What was done to the reader's words, with the way back to them. */
export function rewriteNotices({ rewrite, state, wording, links }: ReaderSearch): Notice[] {
  if (!rewrite) return [];
  const { kind, typed } = rewrite;
  const href = links.to(state.with({ query: typed, asTyped: true }));
  const text = wording.t(kind, { typed, text: state.settings.query });
  return [{ text, action: { label: wording.t('searchAsTyped'), href } }];
}
