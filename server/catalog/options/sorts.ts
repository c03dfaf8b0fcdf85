import { labelFromName } from '../../base/label-from-name.js';
import type { LocalText, MessageKey } from '../../base/locale/message.js';
import { optionError } from '../../base/options/parse.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import { isRangeField, keysOf, type RangeField } from '../../query/field.js';
import type { Sort } from '../../query/query.js';
import type { ParsedCatalogOptions } from './schema.js';
import type { SortKeySettings } from './sort-options.js';

type SortType = 'text' | 'number' | 'date';

export interface SortChoice {
  key: string;
  label: { message: MessageKey } | { text: LocalText };
  /** Null is best match first. */
  sort: Sort | null;
  thenBy?: Sort[];
  /** If one of these range facets has a selection, the records that fit the first such come first. */
  closestTo?: ConfiguredFacet[];
}

/** The first is the default. */
export function configureSorts(
  options: ParsedCatalogOptions,
  facets: ReadonlyMap<string, ConfiguredFacet>,
): [SortChoice, ...SortChoice[]] {
  const facetFields = [...facets.values()].flatMap(({ facet }) => facet.fields);
  const ranges = facetFields.filter(isRangeField).filter(({ nested }) => !nested);
  const sortBy = ({ field, type, order = 'asc' }: SortKeySettings): Sort => ({
    field: sortField(field, type, ranges, options.timeZone),
    order,
  });
  const [first, ...rest] = Object.entries(options.sorts ?? {}).map(
    ([key, { label, field, type, order, closestTo, thenBy }]): SortChoice => ({
      key,
      label: { text: label ?? labelFromName(key) },
      sort: field ? sortBy({ field, type, order }) : null,
      thenBy: thenBy.map(sortBy),
      closestTo: closestTo === undefined ? undefined : [rangeFacet(facets.get(closestTo), `sorts.${key}.closestTo`)],
    }),
  );
  if (first) return [first, ...rest];
  const firstDate = ranges.find(({ type }) => type === 'date');
  return defaultSorts(options.titleField, firstDate, [...facets.values()].filter(mayHoldSpans));
}

function rangeFacet(configured: ConfiguredFacet | undefined, path: string): ConfiguredFacet {
  if (!configured?.isRange) throw optionError(path, 'expected the key of a range facet');
  return configured;
}

/** Any date may be a span, such as "1830–41". A number is one only with an end field. */
function mayHoldSpans({ isRange, facet: { field } }: ConfiguredFacet): boolean {
  return isRange && field !== undefined && (field.type === 'date' || keysOf(field).length > 1);
}

/** A range facet on the field gives the sort its type, if it has none, and the other end of its spans. */
function sortField(name: string, given: SortType | undefined, ranges: RangeField[], timeZone: string): Sort['field'] {
  const range = ranges.find((field) => field.name === name && (!given || given === sortTypeOf(field)));
  if (range) return range.type === 'date' ? range : { ...range, type: 'decimal' };
  if (given === 'number') return { type: given, name };
  if (given === 'date') return { type: given, name, timeZone, precision: 'day' };
  return { type: 'sortText', name };
}

function sortTypeOf({ type }: RangeField): SortType {
  return type === 'date' ? 'date' : 'number';
}

function defaultSorts(
  titleField: string,
  date: RangeField | undefined,
  closestTo: ConfiguredFacet[],
): [SortChoice, ...SortChoice[]] {
  const byDate: SortChoice[] = date
    ? [
        { key: 'newest', label: { message: 'sortNewest' }, sort: { field: date, order: 'desc' } },
        { key: 'oldest', label: { message: 'sortOldest' }, sort: { field: date, order: 'asc' } },
      ]
    : [];
  const byFit: SortChoice[] =
    closestTo.length > 0 ? [{ key: 'fit', label: { message: 'sortFit' }, sort: null, closestTo }] : [];
  return [
    { key: 'relevance', label: { message: 'sortRelevance' }, sort: null },
    ...byFit,
    ...byDate,
    {
      key: 'title',
      label: { message: 'sortTitle' },
      sort: { field: { type: 'sortText', name: titleField }, order: 'asc' },
    },
  ];
}
