import type { ConfiguredFacet } from '../config/facets.js';
import { labelFromName } from '../config/label-from-name.js';
import type { Hit } from '../query/counts.js';
import { joinPath } from '../query/path.js';
import { isRecord, type SourceRecord, textsAt, textsOf, valueAt } from '../query/record-path.js';
import { encodeText } from '../state/query-string.js';
import { exposedRecord } from './exposed-record.js';
import { homePath, type PageScene, urlAt } from './scene.js';

export interface FieldModel {
  name: string;
  label: string;
  /** `href` searches for the value, where a facet lists it. */
  values: { text: string; href?: string }[];
}

export interface ResultModel {
  id: string;
  title: string;
  /** The record's page. */
  href: string;
  /** The record's own web address, from `linkField`. */
  link?: string;
  /** Those that it has. */
  fields: FieldModel[];
  /** Only the configured fields. */
  record: SourceRecord;
}

export interface RecordModel extends ResultModel {
  backUrl: string;
}

// Browsers resolve a path step of "." or "..", however it is encoded, so such an id gets a tilde in front.
export function recordPath(base: string, id: string): string {
  return `${base}/records/${encodeText(id.replace(/^~*\.\.?$/, '~$&'))}`;
}

export function recordIdIn(pathStep: string): string {
  return pathStep.replace(/^~(?=~*\.\.?$)/, '');
}

export async function resultModels(
  hits: readonly Hit[],
  fieldNames: readonly string[],
  scene: PageScene,
): Promise<ResultModel[]> {
  const { config, wording, state, base } = scene;
  const { titleField, linkField } = config.options;
  const columns = await Promise.all(fieldNames.map((name) => fieldOfEach(name, hits, scene)));
  const search = urlAt('', state, scene);
  return hits.map(({ id, record }, index) => ({
    id,
    title: textsAt(record, titleField).join('; ') || wording.t('untitled'),
    href: recordPath(base, id) + search,
    link: linkField ? textsAt(record, linkField).find(isWebAddress) : undefined,
    fields: columns.flatMap((column) => column[index] ?? []).filter(({ values }) => values.length > 0),
    record: exposedRecord(record, config.schema.storedFields),
  }));
}

/** Any other scheme, `javascript:` above all, is not ours to vouch for. */
function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** One field of every hit, so that a look-up of labels runs once. */
async function fieldOfEach(name: string, hits: readonly Hit[], scene: PageScene): Promise<FieldModel[]> {
  const { config, wording, state } = scene;
  const owner = [...config.facets.values()].find((configured) => isFacetOf(name, configured));
  const label = wording.text(
    (Object.hasOwn(config.options.fieldLabels, name) && config.options.fieldLabels[name]) ||
      (owner?.title ?? labelFromName(name)),
  );
  const listing = owner?.facet.browsable ? owner : undefined;
  const isTree = listing?.facet.field?.type === 'path';
  const valuesOfEach = hits.map(({ record }) => [...new Set(displayTexts(valueAt(record, name), isTree))]);
  const all = [...new Set(valuesOfEach.flat())];
  const labels = (all.length > 0 && (await listing?.facet.labels?.(all, scene))) || all;
  const cleared = state.cleared();
  const modelOf = new Map(
    all.map((value, index) => {
      const href = listing && urlAt(homePath(scene), cleared.withValue(listing.key, value), scene);
      return [value, { text: labels[index] ?? value, href }];
    }),
  );
  return valuesOfEach.map((values) => ({
    name,
    label,
    values: values.map((value) => modelOf.get(value) as FieldModel['values'][number]),
  }));
}

function isFacetOf(name: string, { facet: { field } }: ConfiguredFacet): boolean {
  if (!field || ('endName' in field && field.endName)) return false;
  return name === (field.nested ? `${field.nested}.${field.name}` : field.name);
}

function displayTexts(value: unknown, isTree: boolean): string[] {
  if (typeof value !== 'object') return textsOf(value);
  return [value].flat().flatMap((item) => {
    if (isRecord(item)) return textsOf(textsOf(Object.values(item)).join(', '));
    if (!Array.isArray(item)) return textsOf(item);
    return textsOf(isTree ? joinPath(textsOf(item)) : textsOf(item).join(' › '));
  });
}
