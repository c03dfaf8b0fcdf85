import type { Request } from 'express';
import { optionError, parseOptions } from '../../base/options/parse.js';
import { failClosed, flagsFor, refuseUndefined } from '../../query/fail-closed.js';
import { type Field, fieldKey } from '../../query/field.js';
import { type Filter, fieldsIn } from '../../query/filter.js';
import { whereFilter, whereOptions } from '../../query/where.js';
import type { ParsedCatalogOptions } from './schema.js';

/** The integrator's own filter, which no URL can lift. */
export interface FixedFilter {
  /** The fields that it needs beyond the facets'. */
  fields: Field[];
  /** What it is on some day, unless it is a function. */
  sample?: Filter;
  /** Whether it can differ between readers, so that shared caches must keep out. */
  isPerRequest: boolean;
  of(request: Request, now: Date): Promise<Filter | null>;
}

export function configureFixedFilter(options: ParsedCatalogOptions, facetFields: readonly Field[]): FixedFilter {
  const { fixedFilter, timeZone } = options;
  const declared = declaredFields(options).flatMap((field) => [field, ...flagsFor(field)]);
  // No facet has a say in what a condition means.
  const filterOf = (where: unknown, now: Date): Filter => {
    refuseUndefined(where, 'fixedFilter');
    return failClosed(
      whereFilter(parseOptions(whereOptions, where, 'fixedFilter'), { timeZone, now, knownFields: [] }),
    );
  };

  if (typeof fixedFilter !== 'function') {
    const of = (now: Date): Filter | null => (fixedFilter === undefined ? null : filterOf(fixedFilter, now));
    const sample = of(new Date(0));
    return {
      fields: [...declared, ...(sample ? fieldsIn(sample) : [])],
      sample: sample ?? undefined,
      isPerRequest: false,
      of: async (_, now) => of(now),
    };
  }

  const ofFacets = facetFields.filter(({ nested }) => !nested).flatMap((field) => [field, ...flagsFor(field)]);
  const testable = new Set([...declared, ...ofFacets].map(fieldKey));
  return {
    fields: declared,
    isPerRequest: true,
    // Only null means no filter. A forgotten return, or a field that is not indexed, fails the request and shows nothing.
    async of(request, now) {
      const where = await fixedFilter(request);
      if (where === null) return null;
      const filter = filterOf(where, now);
      const untestable = fieldsIn(filter).find((field) => !testable.has(fieldKey(field)));
      if (untestable) throw optionError('filterFields', whyUntestable(untestable, options));
      return filter;
    },
  };
}

function declaredFields({ filterFields, timeZone }: ParsedCatalogOptions): Field[] {
  return Object.entries(filterFields).map(([name, type]): Field => {
    if (type === 'date') return { type, name, timeZone, precision: 'day' };
    return { type: type === 'text' ? 'keyword' : type, name };
  });
}

function whyUntestable({ name, type }: Field, { filterFields }: ParsedCatalogOptions): string {
  if (!Object.hasOwn(filterFields, name)) return `fixedFilter tests "${name}", which must be listed here with its type`;
  const testedAs = type === 'keyword' ? 'text' : `a ${type}`;
  return `fixedFilter tests "${name}" as ${testedAs}, but it is listed here as "${filterFields[name]}"`;
}
