import type { ReaderSearch } from '../../facets/reader-search.js';
import type { DateField } from '../../query/field.js';
import type { ExportLinksModel } from '../../render/page-models.js';
import { downloadLimit } from '../options/limits.js';
import type { CatalogConfig } from '../options/resolve.js';

/** The first of the sorts that goes back in time. */
export function newestFirst({ sorts }: CatalogConfig): { key: string; field: DateField } | undefined {
  for (const { key, sort } of sorts) {
    if (sort?.field.type === 'date' && sort.order === 'desc') return { key, field: sort.field };
  }
  return undefined;
}

/** `total` is undefined when no search ran. A search that finds nothing today can still be followed. */
export function exportLinks(total: number | undefined, search: ReaderSearch, config: CatalogConfig): ExportLinksModel {
  const { wording, links } = search;
  const { routes, limits } = config.options;
  const state = search.state.with({ size: undefined, layout: undefined });
  const limit = downloadLimit(limits);
  const exports: ExportLinksModel = {};
  if (routes.csv && total) {
    const label = total > limit ? wording.t('downloadFirst', { limit }) : wording.t('download');
    exports.csv = { label, href: links.to(state, `${links.base}/search.csv`) };
  }
  if (routes.atom && total !== undefined) {
    // A feed is for what is new, unless the reader has chosen an order.
    const sort = state.settings.sort ?? newestFirst(config)?.key;
    exports.feed = { label: wording.t('feed'), href: links.to(state.with({ sort }), `${links.base}/search.atom`) };
  }
  return exports;
}
