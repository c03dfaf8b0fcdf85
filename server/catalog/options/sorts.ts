import { labelFromName } from '../../base/label-from-name.js';
import type { LocalText, MessageKey } from '../../base/locale/message.js';
import { type Field, isRangeField, type RangeField } from '../../query/field.js';
import type { Sort } from '../../query/query.js';
import type { ParsedCatalogOptions } from './schema.js';

type SortType = 'text' | 'number' | 'date';

export interface SortChoice {
  key: string;
  label: { message: MessageKey } | { text: LocalText };
  /** Null is best match first. */
  sort: Sort | null;
}

/** The first is the default. */
export function configureSorts(
  options: ParsedCatalogOptions,
  facetFields: readonly Field[],
): [SortChoice, ...SortChoice[]] {
  const ranges = facetFields.filter(isRangeField).filter(({ nested }) => !nested);
  const [first, ...rest] = Object.entries(options.sorts ?? {}).map(
    ([key, { label, field, type, order }]): SortChoice => ({
      key,
      label: { text: label ?? labelFromName(key) },
      sort: field ? { field: sortField(field, type, ranges, options.timeZone), order } : null,
    }),
  );
  if (first) return [first, ...rest];
  const firstDate = ranges.find(({ type }) => type === 'date');
  return defaultSorts(options.titleField, firstDate);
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

function defaultSorts(titleField: string, date: RangeField | undefined): [SortChoice, ...SortChoice[]] {
  const byDate: SortChoice[] = date
    ? [
        { key: 'newest', label: { message: 'sortNewest' }, sort: { field: date, order: 'desc' } },
        { key: 'oldest', label: { message: 'sortOldest' }, sort: { field: date, order: 'asc' } },
      ]
    : [];
  return [
    { key: 'relevance', label: { message: 'sortRelevance' }, sort: null },
    ...byDate,
    {
      key: 'title',
      label: { message: 'sortTitle' },
      sort: { field: { type: 'sortText', name: titleField }, order: 'asc' },
    },
  ];
}
