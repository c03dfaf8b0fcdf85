// Each object of options, as a host's program sees it.
import type {
  CatalogOptions,
  createCatalog,
  embeddedBackend,
  FacetOptions,
  FacetSetOptions,
  RangeFacetOptions,
  RenderFacetOptions,
  solrBackend,
} from 'rangelight';

export type Router = CatalogOptions;
export type RouterCall = Parameters<typeof createCatalog>[0];
export type Range = Extract<FacetOptions, { kind: 'range' }>;
export type Terms = Extract<FacetOptions, { kind: 'terms' }>;
export type Choices = Extract<FacetOptions, { kind: 'choices' }>;
export type Tree = Extract<FacetOptions, { kind: 'tree' }>;
export type Pivot = Extract<FacetOptions, { kind: 'pivot' }>;
export type Standalone = RangeFacetOptions;
export type AnyKind = Extract<RenderFacetOptions, { kind: 'tree' }>;
export type FacetSet = FacetSetOptions;
export type EmbeddedFile = Extract<Parameters<typeof embeddedBackend>[0], { file: string }>;
export type EmbeddedRecords = Exclude<Parameters<typeof embeddedBackend>[0], { file: string }>;
export type Engine = Parameters<typeof solrBackend>[0];
