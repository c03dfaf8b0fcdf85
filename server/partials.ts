// `rangelight/facets`. Nothing that it imports may load Express, a native module or a file.
export { SetupError } from './base/errors.js';
export type { Facet, FacetContext, FacetItem, FacetKind } from './facets/facet.js';
export { assetResponse, assets, assetTags } from './render/assets.js';
export type { Overrides, View } from './render/slots.js';
export { extractBuckets, getKey } from './standalone/buckets.js';
export { registerViews } from './standalone/eta-views.js';
export { createFacets, type FacetSetOptions } from './standalone/facet-set.js';
export type { HostSearch } from './standalone/host-search.js';
export type { RangeFacetOptions, RenderFacetOptions } from './standalone/options.js';
export { openSearchRange, solrRange } from './standalone/queries/range.js';
export { rangeFacetView, renderFacet, renderRangeFacet } from './standalone/render.js';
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
