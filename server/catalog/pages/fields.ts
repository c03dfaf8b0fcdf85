import { labelFromName } from '../../base/label-from-name.js';
import { optionsForColumn } from '../../base/options/input.js';
import { type SourceRecord, textsOf, valueAt } from '../../base/record.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { splitCell } from '../../ingest/values/cell.js';
import type { Hit } from '../../query/counts.js';
import { fullName, fullNamesOf, type KeywordField, type PathField } from '../../query/field.js';
import type { FieldModel, FieldValue } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';
import { type ShownValue, shownValues, writtenTexts } from './field-values.js';
import { spanText, valueWriter } from './value-writer.js';

/** For each hit, those of the named fields that it has. */
export async function fieldModels(
  hits: readonly Hit[],
  names: readonly string[],
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<FieldModel[][]> {
  const columns = await Promise.all(names.map((name) => fieldOfEach(name, hits, names, search, config)));
  return hits.map((_, index) =>
    columns.flatMap((column) => column[index] ?? []).filter(({ values }) => values.length > 0),
  );
}

/** The fields whose values a hit must bring for these to be linked. */
export function linkedFields(names: readonly string[], config: CatalogConfig): (KeywordField | PathField)[] {
  return names.flatMap((name) => listedField(facetOf(name, config)) ?? []);
}

export function labelOf(name: string, { wording }: ReaderSearch, config: CatalogConfig, title?: string): string {
  const { fieldLabels } = config.options;
  const ownLabel = Object.hasOwn(fieldLabels, name) && fieldLabels[name];
  return wording.text(ownLabel || (title ?? facetOf(name, config)?.title ?? labelFromName(name)));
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
  names: readonly string[],
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<FieldModel[]> {
  const { wording, state, links } = search;
  const owner = facetOf(name, config);
  const label = labelOf(name, search, config);
  const field = listedField(owner);
  const isTree = field?.type === 'path';
  const place = field ? linkedFields(names, config).indexOf(field) : -1;
  const { blanks } = optionsForColumn(config.options.input, name);
  const valuesOfEach = hits.map(({ record, values }) => {
    const written = writtenTexts(valueAt(record, name), isTree).filter((text) => !blanks?.includes(text));
    return shownValues(written, field ? (values?.[place] ?? written) : [], isTree);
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
  const write = valueWriter(name, wording, config);
  const modelOf = ({ text, isIndexed }: ShownValue): FieldValue =>
    (isIndexed && linkedValues.get(text)) || { text: write(text) };
  const spanOf = spanMaker(name, names, search, config);
  return hits.map(({ record }, index) => ({
    name,
    label,
    values: valuesOfEach[index]?.map(modelOf) ?? [],
    span: spanOf?.(record),
  }));
}

/** If a range runs from this field to another that is shown too, what writes the two as one. */
function spanMaker(
  name: string,
  names: readonly string[],
  search: ReaderSearch,
  config: CatalogConfig,
): ((record: SourceRecord) => FieldModel['span']) | undefined {
  const { wording } = search;
  for (const { facet, title } of config.facets.values()) {
    const [startName, endName] = facet.field ? fullNamesOf(facet.field) : [];
    if (startName !== name || endName === undefined || !names.includes(endName)) continue;
    const label = labelOf(name, search, config, wording.text(title));
    const [startsOf, endsOf] = [endWriter(name, search, config), endWriter(endName, search, config)];
    return (record) => {
      const [starts, ends] = [startsOf(record), endsOf(record)];
      const length = Math.max(starts.length, ends.length);
      const texts = Array.from({ length }, (_, place) => spanText(starts[place], ends[place], wording) ?? []).flat();
      return { label, endName, values: [...new Set(texts)].map((text) => ({ text })) };
    };
  }
  return undefined;
}

/** Blanks keep their places, so that starts and ends pair up as they do in the index. */
function endWriter(
  name: string,
  { wording }: ReaderSearch,
  config: CatalogConfig,
): (record: SourceRecord) => (string | undefined)[] {
  const { separator, blanks } = optionsForColumn(config.options.input, name);
  const write = valueWriter(name, wording, config);
  return (record) =>
    [valueAt(record, name)]
      .flat()
      .flatMap((item) => (separator && typeof item === 'string' ? splitCell(item, separator) : [item]))
      .map((item) => textsOf(item).filter((text) => !blanks?.includes(text)))
      .map((texts) => texts.map(write).join(', ') || undefined);
}
