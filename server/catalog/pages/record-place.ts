import type { ReaderSearch } from '../../facets/reader-search.js';
import type { RecordPlace } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';
import { type Ask, hitsQuery, lastPageOf, pageSize } from '../run-search.js';
import { recordPath } from './records.js';

/** A record's link names the page of results that it was on, so that page and one result either side tell its place. */
export async function placeOf(
  id: string,
  search: ReaderSearch,
  config: CatalogConfig,
  ask: Ask,
): Promise<RecordPlace | undefined> {
  const { state, links, idPrefix } = search;
  const size = pageSize(search, config);
  const first = (state.settings.page - 1) * size;
  const offset = Math.max(0, first - 1);
  const end = Math.min(first + size + 1, lastPageOf(Number.POSITIVE_INFINITY, search, config) * size);
  const answer = await ask(hitsQuery(search, config, offset, end - offset));
  const found = answer?.hits.findIndex((hit) => hit.id === id) ?? -1;
  const index = offset + found;
  if (!answer || found < 0 || index < first || index >= first + size) return undefined;
  const linkTo = (step: number): string | undefined => {
    const hit = answer.hits[found + step];
    const page = Math.floor((index + step) / size) + 1;
    return hit && links.to(state.with({ page }), recordPath(links.base, hit.id));
  };
  const number = index + 1;
  return { number, total: answer.total, anchor: `${idPrefix}-hit-${number}`, previous: linkTo(-1), next: linkTo(1) };
}
