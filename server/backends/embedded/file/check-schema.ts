import { SetupError } from '../../../base/errors.js';
import type { Schema } from '../../../query/backend.js';
import { type Field, fieldKey } from '../../../query/field.js';
import { hasOpenEnds } from '../../../query/open-end.js';
import type { Manifest } from './format.js';
import { canReread } from './reread.js';

const USES: Record<Field['type'], string> = {
  keyword: 'as terms',
  path: 'as a tree',
  number: 'as numbers',
  sortText: 'for sorting',
  sortTime: 'for sorting by time',
  integer: 'as a range of whole numbers',
  decimal: 'as a range of numbers',
  date: 'as dates',
  flag: 'for fixedFilter',
};

export function refuseRawFilters({ rawFilters: [raw], search }: Schema): void {
  const [tuned] = search?.relevance ?? [];
  if (tuned)
    throw new SetupError(`${tuned.option} is for Solr or OpenSearch. The embedded backend has its own ranking.`);
  if (!raw) return;
  throw new SetupError(
    `${raw.option} holds a raw engine fragment, which the embedded backend cannot run. Write it as a "where" condition.`,
  );
}

/** An index serves any schema that asks for no more than it holds. */
export function checkServes(manifest: Manifest, schema: Schema, name: string): void {
  const held = new Set(manifest.fields.map(fieldKey));
  const lacking = [
    ...(schema.idField === manifest.idField ? [] : [`"${schema.idField}" as the id (it has "${manifest.idField}")`]),
    ...schema.searchFields.filter((field) => !manifest.searchFields.includes(field)).map((f) => `"${f}" for searching`),
    ...schema.fields.filter((field) => !held.has(fieldKey(field)) && !canReread(field, manifest)).map(describe),
  ];
  if (lacking.length === 0) return;
  throw new SetupError(
    `${name} was built without ${lacking.join(', ')}. Index the records again with this configuration.`,
  );
}

function describe(field: Field): string {
  return [
    `"${field.name}"`,
    'endName' in field && field.endName && `to "${field.endName}"`,
    hasOpenEnds(field) && `with openEnd "${field.openEnd}"`,
    field.nested && `in "${field.nested}"`,
    USES[field.type],
    field.type === 'date' && `in the time zone ${field.timeZone}`,
  ]
    .filter(Boolean)
    .join(' ');
}
