import type { FacetItem } from '../../facets/facet.js';
import type { RangeModel } from '../../facets/kinds/range/models.js';
import type { SearchOutcome } from '../run-search.js';
import { exposedRecord } from './exposed-record.js';
import type { PageScene } from './scene.js';
import { noticesOf } from './search-page.js';

function itemJson({ value, label, count, selected, href, items }: FacetItem): object {
  return { value, label, count, selected, href, items: items?.map(itemJson) };
}

/** The same view models as the page, less what only drawing needs. */
export function searchJson(outcome: SearchOutcome, scene: PageScene): object {
  const { answer, facets } = outcome;
  return {
    total: answer?.total ?? null,
    hits: (answer?.hits ?? []).map(({ id, record }) => ({
      id,
      record: exposedRecord(record, scene.config.schema.storedFields),
    })),
    notices: noticesOf(outcome, scene).map(({ text }) => text),
    facets: Object.fromEntries(
      facets.map(({ key, kind, title, items, detail, missing, error, ...model }) => [
        key,
        {
          kind,
          title,
          items: items.map(itemJson),
          detail: detail?.map(itemJson),
          presets: (model as Partial<RangeModel>).defaultFilters?.ranges.map(itemJson),
          missing: missing && itemJson(missing),
          error,
        },
      ]),
    ),
  };
}
