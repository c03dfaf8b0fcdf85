export { embeddedBackend } from './backends/embedded/backend.js';
export { openSearchBackend } from './backends/opensearch/backend.js';
export { solrBackend } from './backends/solr/backend.js';
export type { FacetOptions } from './config/public-options.js';
export type { Where } from './config/where.js';
export { SetupError } from './errors.js';
export type { Facet, FacetContext, FacetItem, FacetKind } from './facets/facet.js';
export { type Catalog, type CatalogOptions, createCatalog } from './http/catalog.js';
export { robotsRules } from './http/robots.js';
export { extractBuckets, getKey } from './partial/buckets.js';
export { openSearchRange, solrRange } from './partial/engine-queries.js';
export { registerViews } from './partial/eta-views.js';
export type { RangeFacetOptions } from './partial/options.js';
export { rangeFacetView, renderRangeFacet } from './partial/render.js';
export {
  buildDateRange,
  findDefaultLabel,
  getHistogramData,
  normalizeFilterValue,
  parseFilterYears,
  RANGE_MODES,
  resolveDefaultRange,
} from './partial/searchkit-helpers.js';
export { type RangeSelection, readRangeSelection } from './partial/selection.js';
export { assets, assetTags } from './render/assets.js';
export type { Overrides, View } from './render/slots.js';
