import type { Request } from 'express';
import { type Field, fieldKey } from '../query/field.js';
import { type Filter, fieldsIn } from '../query/filter.js';
import type { ParsedCatalogOptions } from './catalog-options.js';
import { optionError, parseOptions } from './parse-options.js';
import { whereFilter, whereOptions } from './where.js';

/** The integrator's own filter, which no URL can lift. */
export interface FixedFilter {
  /** The fields that it needs beyond the facets'. */
  fields: Field[];
  /** Whether it can differ between readers, so that shared caches must keep out. */
  isPerRequest: boolean;
  of(request: Request, now: Date): Promise<Filter | null>;
}

export function configureFixedFilter(options: ParsedCatalogOptions, facetFields: readonly Field[]): FixedFilter {
  const { fixedFilter, filterFields, timeZone } = options;
  const declared = Object.entries(filterFields).map(([name, type]): Field => {
    return type === 'date'
      ? { type, name, timeZone, precision: 'day' }
      : { type: type === 'text' ? 'keyword' : type, name };
  });
  const knownFields = [...declared, ...facetFields];
  const filterOf = (where: unknown, now: Date): Filter =>
    whereFilter(parseOptions(whereOptions, where, 'fixedFilter'), { timeZone, now, knownFields });

  if (typeof fixedFilter !== 'function') {
    const of = (now: Date): Filter | null => (fixedFilter === undefined ? null : filterOf(fixedFilter, now));
    const sample = of(new Date(0));
    return {
      fields: [...declared, ...(sample ? fieldsIn(sample) : [])],
      isPerRequest: false,
      of: async (_, now) => of(now),
    };
  }

  const indexed = new Set(knownFields.map(fieldKey));
  return {
    fields: declared,
    isPerRequest: true,
    // Only null means no filter. A forgotten return, or a field that is not indexed, fails the request and shows nothing.
    async of(request, now) {
      const where = await fixedFilter(request);
      if (where === null) return null;
      const filter = filterOf(where, now);
      const absent = fieldsIn(filter).find((field) => !indexed.has(fieldKey(field)));
      if (absent)
        throw optionError(
          'filterFields',
          `fixedFilter tests "${absent.name}", which must be listed here with its type`,
        );
      return filter;
    },
  };
}
