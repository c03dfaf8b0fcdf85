import { MS_PER_DAY } from '../../base/dates/calendar.js';
import { readRecordDate } from '../../base/dates/record-date.js';
import { mayHoldTime, readRecordTimes } from '../../base/dates/record-time.js';
import { optionsForColumn } from '../../base/options/input.js';
import { textsAt } from '../../base/record.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { dateStyleOf } from '../../ingest/values/readers.js';
import type { Counts } from '../../query/counts.js';
import type { ResultModel } from '../../render/page-models.js';
import { asciiUrl } from '../../url/query-string.js';
import type { SearchState } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';
import { chipsModel } from '../pages/chips.js';
import { newestFirst } from '../pages/export-links.js';
import { siteTitle } from '../pages/layout.js';
import { recordPath, resultModels } from '../pages/records.js';
import { describeRecord } from '../pages/sharing.js';
import { lastPageOf } from '../run-search.js';
import { element, type Xml, xmlDocument } from './xml.js';

export const FEED_TYPE = 'application/atom+xml';

const NAMESPACES = { xmlns: 'http://www.w3.org/2005/Atom', 'xmlns:opensearch': 'http://a9.com/-/spec/opensearch/1.1/' };
const MS_PER_HOUR = 3_600_000;
const EARLIEST = Date.parse('0001-01-01T00:00:00Z');
/** Atom requires a date, and feed readers take this one for none. */
const UNDATED = 0;

/** One page of a search, as an Atom feed (RFC 4287) with links to the pages beside it (RFC 5005). */
export async function feedOf(
  { total, hits }: Counts,
  search: ReaderSearch,
  config: CatalogConfig,
  origin: string,
): Promise<string> {
  const { state, wording, links, now } = search;
  const { page } = state.settings;
  const [{ chips }, results] = await Promise.all([
    chipsModel(search, config),
    resultModels(hits, config.showFields, search, config),
  ]);
  // A URI may not have brackets in its query.
  const addressOf = (of: SearchState, path: string): string =>
    origin + asciiUrl(links.to(of, path)).replace(/[[\]]/g, encodeURIComponent);
  const feedAt = (number: number): string => addressOf(state.with({ page: number }), `${links.base}/search.atom`);
  const linkTo = (rel: string, number: number): Xml => link(rel, FEED_TYPE, feedAt(number));
  const site = siteTitle(config, wording);

  const content = [
    element('id', feedAt(1)),
    element('title', [chips.map(({ text }) => text).join(' · '), site].filter(Boolean).join(' – ')),
    // To the hour, so that a reader who asks again sooner can be told that nothing has changed.
    element('updated', new Date(Math.floor(now.getTime() / MS_PER_HOUR) * MS_PER_HOUR).toISOString()),
    element('author', [element('name', site)]),
    link('alternate', 'text/html', addressOf(state, links.home)),
    linkTo('self', page),
    ...(page > 1 ? [linkTo('first', 1), linkTo('previous', page - 1)] : []),
    ...(page < lastPageOf(total, search, config) ? [linkTo('next', page + 1)] : []),
    element('opensearch:totalResults', String(total)),
    ...results.map((result) => entry(result, search, config, origin)),
  ];
  return xmlDocument(element('feed', content, { ...NAMESPACES, 'xml:lang': wording.locale }));
}

function link(rel: string, type: string, href: string): Xml {
  return element('link', [], { rel, type, href });
}

function entry(result: ResultModel, search: ReaderSearch, config: CatalogConfig, origin: string): Xml {
  const address = origin + asciiUrl(recordPath(search.links.base, result.id));
  const summary = describeRecord(result, search.wording);
  const instants = instantsOf(result, config).filter((one) => one >= EARLIEST && one <= search.now.getTime());
  return element('entry', [
    element('id', address),
    element('title', result.title),
    element('updated', new Date(instants.length > 0 ? Math.max(...instants) : UNDATED).toISOString()),
    link('alternate', 'text/html', address),
    ...(summary ? [element('summary', summary)] : []),
  ]);
}

/** A record does not say when it was changed. Its own date is the same at every visit, so it never shows as new twice. */
function instantsOf({ record }: ResultModel, config: CatalogConfig): number[] {
  const field = newestFirst(config)?.field;
  if (!field) return [];
  const style = dateStyleOf(optionsForColumn(config.options.input, field.name), field.timeZone);
  return textsAt(record, field.name).flatMap((text) => {
    const spans = readRecordDate(text, style);
    if (typeof spans === 'string') return [];
    const times = mayHoldTime(text, style) ? readRecordTimes(text, style) : [];
    return times.length > 0 ? times : spans.map(([from]) => from * MS_PER_DAY);
  });
}
