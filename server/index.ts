export { embeddedBackend } from './backends/embedded/backend.js';
export { openSearchBackend } from './backends/opensearch/backend.js';
export { solrBackend } from './backends/solr/backend.js';
export { type Catalog, type CatalogOptions, createCatalog } from './catalog/catalog.js';
export { robotsRules } from './catalog/http/robots.js';
export type { FacetOptions } from './catalog/options/types.js';
export * from './partials.js';
export type { Where } from './query/where.js';
