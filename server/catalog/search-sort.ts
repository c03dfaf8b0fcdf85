import type { ReaderSearch } from '../facets/reader-search.js';
import { flatten } from '../query/filter.js';
import { fitSort } from '../query/fit.js';
import type { Query, TierSort } from '../query/query.js';
import type { CatalogConfig } from './options/resolve.js';
import type { SortChoice } from './options/sorts.js';

/** With nothing selected to fit, a sort by fit puts the best match first. The URL's `order` turns only the first key. */
export function orderOf(search: ReaderSearch, { sorts }: CatalogConfig): Pick<Query, 'sort' | 'thenBy'> {
  const { settings } = search.state;
  const choice = sorts.find(({ key }) => key === settings.sort) ?? sorts[0];
  const sort = choice.sort ? { ...choice.sort, order: settings.order ?? choice.sort.order } : fitOf(choice, search);
  return { sort, thenBy: choice.thenBy };
}

/** A sort by fit is left out while it can do nothing, unless it is the default or the reader has chosen it. */
export function offeredSorts(search: ReaderSearch, { sorts }: CatalogConfig): SortChoice[] {
  const isKept = (choice: SortChoice): boolean => choice === sorts[0] || choice.key === search.state.settings.sort;
  return sorts.filter((choice) => !choice.closestTo || isKept(choice) || fitOf(choice, search));
}

function fitOf({ closestTo = [] }: SortChoice, search: ReaderSearch): TierSort | null {
  for (const { key, facet } of closestTo) {
    const { values, anyOf } = search.state.selection(key);
    const filters = [...values, ...anyOf].flatMap((value) => flatten(facet.filter(value, search)));
    const ranges = filters.filter((filter) => filter.op === 'range');
    const sort = ranges[0] && fitSort(ranges[0].field, ranges);
    if (sort) return sort;
  }
  return null;
}
