import type { Request } from 'express';
import { z } from 'zod';
import { inputOptions } from '../../base/options/input.js';
import { callback, locale, localText, name, objectWith, positiveInteger, timeZone } from '../../base/options/parse.js';
import { facetKey } from '../../facets/configure.js';
import type { FacetKind } from '../../facets/facet.js';
import type { Where } from '../../query/where.js';
import { presentationShape } from '../../render/options.js';
import { urlOptions } from '../../url/options.js';

export type FixedFilterFunction = (request: Request) => Where | null | Promise<Where | null>;

export const sortOptions = z.strictObject({
  label: localText.optional(),
  field: name.optional(),
  type: z.enum(['text', 'number', 'date']).optional(),
  order: z.enum(['asc', 'desc']).default('asc'),
});

export const limitsOptions = z.strictObject({
  queryLength: positiveInteger.default(500),
  filters: positiveInteger.default(100),
  pageSize: positiveInteger.default(100),
  resultDepth: positiveInteger.default(10_000),
  addressLength: positiveInteger.default(8000),
  concurrentSearches: positiveInteger.default(64),
});

export type Limits = z.output<typeof limitsOptions>;

export const catalogOptions = z.strictObject({
  facets: z.record(facetKey, z.unknown()),
  kinds: z
    .record(
      name,
      objectWith<FacetKind>('create').refine(
        (kind) => Array.isArray(kind.options),
        'expected "options", a list of names',
      ),
    )
    .default({}),
  showFacets: z.array(name).optional(),
  wideFirstFacet: z.boolean().default(true),

  title: localText.optional(),
  description: localText.optional(),
  idField: name.default('id'),
  titleField: name.default('title'),
  searchFields: z.array(name).min(1).optional(),
  showFields: z.array(name).optional(),
  recordFields: z.array(name).optional(),
  linkField: name.optional(),
  fieldLabels: z.record(name, localText).default({}),
  input: inputOptions.optional(),

  sorts: z
    .record(name, sortOptions)
    .refine((sorts) => Object.keys(sorts).length > 0, 'expected at least one')
    .optional(),
  pageSizes: z.array(positiveInteger).min(1).optional(),
  layout: z.enum(['list', 'grid']).default('list'),
  timeZone: timeZone.default('UTC'),
  locales: z.array(locale).min(1).optional(),
  locale: z
    .union([locale, callback<(request: Request) => string | undefined>()], 'expected a language tag or a function')
    .optional(),

  // Checked in resolve.ts, where a fault inside the condition can be named.
  fixedFilter: z.custom<Where | FixedFilterFunction>().optional(),
  filterFields: z.record(name, z.enum(['text', 'number', 'date'])).default({}),
  limits: limitsOptions.prefault({}),

  url: urlOptions.prefault({}),
  basePath: z
    .string()
    .regex(/^(\/[^/\\?#\s]+)*\/?$/, 'expected a path such as "/library/catalog"')
    .optional(),
  stylesheets: z.array(name).default([]),
  ...presentationShape,
});

export type ParsedCatalogOptions = z.output<typeof catalogOptions>;
