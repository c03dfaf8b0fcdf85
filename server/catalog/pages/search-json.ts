import type { FacetItem } from '../../facets/facet.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { CatalogConfig } from '../options/resolve.js';
import type { SearchOutcome } from '../run-search.js';
import { exposedRecord } from './exposed-record.js';
import { noticesOf } from './notices.js';

function itemJson({ value, label, count, selected, href, excludeUrl, items }: FacetItem): object {
  return { value, label, count, selected, href, excludeUrl, items: items?.map(itemJson) };
}

/** The same view models as the page, less what only drawing needs. */
export function searchJson(outcome: SearchOutcome, search: ReaderSearch, config: CatalogConfig): object {
  const { answer, facets } = outcome;
  return {
    total: answer?.total ?? null,
    hits: (answer?.hits ?? []).map(({ id, record }) => ({
      id,
      record: exposedRecord(record, config.schema.storedFields),
    })),
    notices: noticesOf(outcome.answer, search, config).map(({ text }) => text),
    facets: Object.fromEntries(
      facets.map(({ key, kind, title, items, detail, presets, missing, excluded, error }) => [
        key,
        {
          kind,
          title,
          items: items.map(itemJson),
          detail: detail?.map(itemJson),
          presets: presets?.map(itemJson),
          missing: missing && itemJson(missing),
          excluded: excluded?.length ? excluded.map(itemJson) : undefined,
          error,
        },
      ]),
    ),
  };
}
