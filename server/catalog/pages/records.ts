import { labelFromName } from '../../base/label-from-name.js';
import { textsAt, valueAt } from '../../base/record.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Hit } from '../../query/counts.js';
import type { Field, KeywordField, PathField } from '../../query/field.js';
import { fullName } from '../../query/field.js';
import type { FieldModel, FieldValue, ResultModel } from '../../render/page-models.js';
import { encodeText } from '../../url/query-string.js';
import type { CatalogConfig } from '../options/resolve.js';
import { exposedRecord } from './exposed-record.js';
import { type ShownValue, shownValues, writtenTexts } from './field-values.js';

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
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<ResultModel[]> {
  const { wording, state, links } = search;
  const { titleField, linkField } = config.options;
  const linked = linkedFields(fieldNames, config);
  const columns = await Promise.all(fieldNames.map((name) => fieldOfEach(name, hits, linked, search, config)));
  return hits.map(({ id, record }, index) => ({
    id,
    title: textsAt(record, titleField).join('; ') || wording.t('untitled'),
    href: links.to(state, recordPath(links.base, id)),
    link: linkField ? textsAt(record, linkField).find(isWebAddress) : undefined,
    fields: columns.flatMap((column) => column[index] ?? []).filter(({ values }) => values.length > 0),
    record: exposedRecord(record, config.schema.storedFields),
  }));
}

/** Any other scheme, `javascript:` above all, is not ours to vouch for. */
function isWebAddress(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

/** The fields to ask for as a query's `hitValues`, so that `resultModels` can link the values of these. */
export function linkedFields(fieldNames: readonly string[], config: CatalogConfig): (KeywordField | PathField)[] {
  return fieldNames.flatMap((name) => listedField(facetOf(name, config)) ?? []);
}

function facetOf(name: string, { facets }: CatalogConfig): ConfiguredFacet | undefined {
  return [...facets.values()].find(({ facet: { field } }) => {
    if (!field || ('endName' in field && field.endName)) return false;
    return name === fullName(field.name, field.nested);
  });
}

/** The field whose values a facet lists, if it lists any. */
function listedField(configured: ConfiguredFacet | undefined): KeywordField | PathField | undefined {
  const { field, browsable } = configured?.facet ?? {};
  return browsable && (field?.type === 'keyword' || field?.type === 'path') ? field : undefined;
}

/** One field of every hit, so that a look-up of labels runs once. */
async function fieldOfEach(
  name: string,
  hits: readonly Hit[],
  linked: readonly Field[],
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<FieldModel[]> {
  const { wording, state, links } = search;
  const { fieldLabels } = config.options;
  const owner = facetOf(name, config);
  const ownLabel = Object.hasOwn(fieldLabels, name) && fieldLabels[name];
  const label = wording.text(ownLabel || (owner?.title ?? labelFromName(name)));
  const field = listedField(owner);
  const isTree = field?.type === 'path';
  const valuesOfEach = hits.map(({ record, values }) => {
    const written = writtenTexts(valueAt(record, name), isTree);
    const indexed = field ? (values?.[linked.indexOf(field)] ?? written) : [];
    return shownValues(written, indexed, isTree);
  });

  const indexed = [...new Set(valuesOfEach.flat().flatMap(({ text, isIndexed }) => (isIndexed ? text : [])))];
  const linkedValues = new Map<string, FieldValue>();
  if (owner && indexed.length > 0) {
    const labels = await owner.facet.labels?.(indexed, search);
    const cleared = state.cleared();
    for (const [place, value] of indexed.entries()) {
      const href = links.to(cleared.withValue(owner.key, value), links.home);
      linkedValues.set(value, { text: labels?.[place] ?? value, href });
    }
  }
  const modelOf = ({ text, isIndexed }: ShownValue): FieldValue => (isIndexed && linkedValues.get(text)) || { text };
  return valuesOfEach.map((values) => ({ name, label, values: values.map(modelOf) }));
}
