import { SHIPPED_MESSAGES } from '../../base/locale/languages.js';
import { optionError, parseOptions } from '../../base/options/parse.js';
import { type ConfiguredFacet, configureFacets, urlFormatOf } from '../../facets/configure.js';
import { choicesKind } from '../../facets/kinds/choices/choices.js';
import { pivotKind } from '../../facets/kinds/pivot/pivot.js';
import { rangeKind } from '../../facets/kinds/range/range.js';
import { termsKind } from '../../facets/kinds/terms/terms.js';
import { treeKind } from '../../facets/kinds/tree/tree.js';
import type { Schema } from '../../query/backend.js';
import { type Field, fieldKey, fullNamesOf, type KeywordField, timesOf } from '../../query/field.js';
import type { UrlFormat } from '../../url/format.js';
import { configureFixedFilter, type FixedFilter } from './fixed-filter.js';
import { catalogOptions, type ParsedCatalogOptions } from './schema.js';
import { searchSchemaOf } from './search-options.js';
import { configureSorts, type SortChoice } from './sorts.js';

export const BUILT_IN_KINDS = {
  range: rangeKind,
  terms: termsKind,
  choices: choicesKind,
  tree: treeKind,
  pivot: pivotKind,
};

const PAGE_SIZES = [20, 50, 100];
const DEFAULT_SHOW_FIELDS = 3;

/** A checked configuration, with every default filled in. */
export interface CatalogConfig {
  options: ParsedCatalogOptions;
  schema: Schema;
  facets: ReadonlyMap<string, ConfiguredFacet>;
  shownFacets: ConfiguredFacet[];
  /** The fields of the facets that merge spellings. */
  mergedFields: KeywordField[];
  format: UrlFormat;
  sorts: [SortChoice, ...SortChoice[]];
  /** The first is the default. */
  pageSizes: [number, ...number[]];
  showFields: string[];
  recordFields: string[];
  /** The first is the default. */
  locales: string[];
  fixedFilter: FixedFilter;
}

/** Throws a SetupError that names each option at fault. */
export function resolveConfig(raw: unknown): CatalogConfig {
  const options = parseOptions(catalogOptions, raw, '', ['onError']);
  const { idField, titleField, linkField, imageField, thumbnailField, extraFields, timeZone } = options;
  const kinds = { ...BUILT_IN_KINDS, ...options.kinds };
  const facets = configureFacets(options.facets, { kinds, timeZone, pathOf: (key) => `facets.${key}` });
  const shownFacets = unique(options.showFacets ?? Object.keys(options.facets)).map((key) => {
    const facet = facets.get(key);
    if (!facet) throw optionError('showFacets', `"${key}" is not a facet of this catalogue`);
    return facet;
  });

  const fieldsOf = (list: ConfiguredFacet[]): Field[] => list.flatMap(({ facet }) => facet.fields);
  const facetFields = fieldsOf([...facets.values()]);
  const sorts = configureSorts(options, facets);
  const sortFields = sorts.flatMap(({ sort, thenBy = [] }) => [sort, ...thenBy].flatMap((key) => key?.field ?? []));
  const times = sortFields.filter((field) => field.type === 'date').map(timesOf);
  const fixedFilter = configureFixedFilter(options, facetFields);
  const shownNames = unique(fieldsOf(shownFacets).flatMap(fullNamesOf));
  const showFields = options.showFields ?? firstNames(fieldsOf(shownFacets), titleField);
  const recordFields =
    options.recordFields ?? unique([...showFields, ...shownNames]).filter((name) => name !== titleField);
  const addressFields = [linkField, imageField, thumbnailField].filter((name) => name !== undefined);

  return {
    options,
    schema: {
      idField,
      titleField,
      searchFields: unique(options.searchFields ?? [titleField]),
      search: searchSchemaOf(options.search),
      storedFields: unique([idField, titleField, ...addressFields, ...showFields, ...recordFields, ...extraFields]),
      fields: uniqueFields([...facetFields, ...sortFields, ...fixedFilter.fields, ...times]),
      sortFields,
      laterSortFields: sorts.flatMap(({ thenBy = [] }) => thenBy.map(({ field }) => field)),
      accessFields: fixedFilter.fields,
      fixedFilter: fixedFilter.sample,
      rawFilters: [...facets.values()].flatMap(({ facet }) => facet.rawFilters ?? []),
      input: options.input,
    },
    facets,
    shownFacets,
    mergedFields: [...facets.values()].flatMap(({ facet: { merges, field } }) =>
      merges && field?.type === 'keyword' ? field : [],
    ),
    format: urlFormatOf(facets.values(), options.url, true, Object.keys(options.search.scopes).length > 0),
    sorts,
    pageSizes: pageSizesOf(options),
    showFields,
    recordFields,
    locales: options.locales ?? unique([...Object.keys(SHIPPED_MESSAGES), ...Object.keys(options.messages)]),
    fixedFilter,
  };
}

/** The two ends of a span are shown as one, and count as one. */
function firstNames(fields: Field[], titleField: string): string[] {
  const names: string[] = [];
  let count = 0;
  for (const field of fields) {
    const fresh = fullNamesOf(field).filter((name) => name !== titleField && !names.includes(name));
    if (fresh.length > 0 && count++ < DEFAULT_SHOW_FIELDS) names.push(...fresh);
  }
  return names;
}

function pageSizesOf({ pageSizes, limits }: ParsedCatalogOptions): [number, ...number[]] {
  const most = Math.min(limits.pageSize, limits.resultDepth);
  if (pageSizes?.some((size) => size > most)) throw optionError('pageSizes', `the limits allow at most ${most}`);
  const [first = most, ...rest] = pageSizes ?? PAGE_SIZES.filter((size) => size <= most);
  return [first, ...rest];
}

const FINEST_FIRST = ['day', 'month', 'year'];

/** Of two date fields that share a column, the finer one stands for both. */
function uniqueFields(fields: Field[]): Field[] {
  const coarseness = (field: Field): number => (field.type === 'date' ? FINEST_FIRST.indexOf(field.precision) : 0);
  const kept = new Map<string, Field>();
  for (const field of fields) {
    const other = kept.get(fieldKey(field));
    if (!other || coarseness(field) < coarseness(other)) kept.set(fieldKey(field), field);
  }
  return [...kept.values()];
}

function unique<T>(list: readonly T[]): T[] {
  return [...new Set(list)];
}
