import type { LocalText, MessageKey } from '../locale/message.js';
import type { Field, RangeField } from '../query/field.js';
import type { Sort } from '../query/query.js';
import type { ParsedCatalogOptions } from './catalog-options.js';
import { labelFromName } from './label-from-name.js';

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
  const ranges = facetFields.filter(
    (field): field is RangeField => (field.type === 'date' || field.type === 'integer') && !field.nested,
  );
  const [first, ...rest] = Object.entries(options.sorts ?? {}).map(
    ([key, { label, field, type, order }]): SortChoice => {
      const facetField = ranges.find(({ name }) => name === field);
      const sortField = (name: string): Sort['field'] => {
        if (facetField && (!type || (type === 'date') === (facetField.type === 'date')) && type !== 'text')
          return facetField;
        if (type === 'date') return { type, name, timeZone: options.timeZone, precision: 'day' };
        return { type: type === 'number' ? 'number' : 'sortText', name };
      };
      return {
        key,
        label: { text: label ?? labelFromName(key) },
        sort: field ? { field: sortField(field), order } : null,
      };
    },
  );
  return first
    ? [first, ...rest]
    : defaultSorts(
        options.titleField,
        ranges.find(({ type }) => type === 'date'),
      );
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
