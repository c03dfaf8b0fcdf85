export { embeddedBackend } from './backends/embedded/backend.js';
export { openSearchBackend } from './backends/opensearch/backend.js';
export { solrBackend } from './backends/solr/backend.js';
export { SetupError } from './base/errors.js';
export { type Catalog, type CatalogOptions, createCatalog } from './catalog/catalog.js';
export { robotsRules } from './catalog/http/robots.js';
export type { FacetOptions } from './catalog/options/types.js';
export type { Facet, FacetContext, FacetItem, FacetKind } from './facets/facet.js';
export type { Where } from './query/where.js';
export { assets, assetTags } from './render/assets.js';
export type { Overrides, View } from './render/slots.js';
export { extractBuckets, getKey } from './standalone/buckets.js';
export { openSearchRange, solrRange } from './standalone/engine-queries.js';
export { registerViews } from './standalone/eta-views.js';
export type { RangeFacetOptions } from './standalone/options.js';
export { rangeFacetView, renderRangeFacet } from './standalone/render.js';
export {
  buildDateRange,
  findDefaultLabel,
  getHistogramData,
  normalizeFilterValue,
  parseFilterYears,
  RANGE_MODES,
  resolveDefaultRange,
} from './standalone/searchkit-helpers.js';
export { type RangeSelection, readRangeSelection } from './standalone/selection.js';
