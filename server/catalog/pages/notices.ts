import type { MessageKey } from '../../base/locale/message.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Counts } from '../../query/counts.js';
import type { Notice } from '../../render/page-models.js';
import { ADVANCED, ALL_FIELDS } from '../../url/advanced-search.js';
import { filterKeyIn } from '../../url/read-filter-params.js';
import type { Param } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';

const LONGEST_QUOTED = 50;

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
  return [...notices, ...bookmarkNotices(search)];
}

/** What a bookmark from another system asks for, and this catalogue does not have. */
function bookmarkNotices({ state, wording, links, unknownScope, unknownSort }: ReaderSearch): Notice[] {
  const { query, extra } = state.settings;
  const say = (message: MessageKey, text: string | undefined): Notice[] =>
    text ? [{ text: wording.t(message, { text: text.slice(0, LONGEST_QUOTED) }) }] : [];
  // These may be the host's own, so every link keeps them until the reader drops them.
  const sayOfKept = (message: MessageKey, nameIn: (param: Param) => string | undefined): Notice[] => {
    const names = new Set(extra.flatMap((param) => nameIn(param) ?? []));
    return say(message, [...names].join(', ')).map((notice) => {
      const href = links.to(state.with({ extra: extra.filter((param) => !nameIn(param)) }));
      return { ...notice, action: { label: wording.t('searchWithout'), href } };
    });
  };
  const scopeIn = ([name, value]: Param): string | undefined =>
    name === links.format.options.urlParamsMapping.scope && value !== ALL_FIELDS && (query || value === ADVANCED)
      ? value
      : undefined;
  return [
    ...say('unknownScope', unknownScope),
    ...sayOfKept('unknownScope', scopeIn),
    ...sayOfKept('unknownFilter', (param) => filterKeyIn(param, links.format)),
    ...say('unknownSort', unknownSort),
  ];
}

/** What was done to the reader's words, with the way back to them. */
export function rewriteNotices({ rewrite, state, wording, links }: ReaderSearch): Notice[] {
  if (!rewrite) return [];
  const { kind, typed } = rewrite;
  const href = links.to(state.with({ query: typed, asTyped: true }));
  const text = wording.t(kind, { typed, text: state.settings.query });
  return [{ text, action: { label: wording.t('searchAsTyped'), href } }];
}
