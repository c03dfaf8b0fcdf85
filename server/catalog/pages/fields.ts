import { labelFromName } from '../../base/label-from-name.js';
import { optionsForColumn } from '../../base/options/input.js';
import { valueAt } from '../../base/record.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Hit } from '../../query/counts.js';
import { fullName, type KeywordField, type PathField } from '../../query/field.js';
import type { FieldModel, FieldValue } from '../../render/page-models.js';
import type { CatalogConfig } from '../options/resolve.js';
import { type ShownValue, shownValues, writtenTexts } from './field-values.js';
import { spanWriter } from './spans.js';
import { valueWriter } from './value-writer.js';

/** For each hit, those of the named fields that it has. */
export async function fieldModels(
  hits: readonly Hit[],
  names: readonly string[],
  search: ReaderSearch,
  config: CatalogConfig,
): Promise<FieldModel[][]> {
  const columns = await Promise.all(names.map((name) => fieldOfEach(name, hits, names, search, config)));
  return hits.map((_, index) =>
    columns.map((column) => column[index] as FieldModel).filter(({ values }) => values.length > 0),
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

/** A whole number may be a year or a code, but this is a quantity. */
function isFraction(value: unknown): boolean {
  return typeof value === 'number' && !Number.isInteger(value);
}

function indexedTexts(valuesOfEach: ShownValue[][]): string[] {
  const texts = new Set<string>();
  for (const values of valuesOfEach) for (const { text, isIndexed } of values) if (isIndexed) texts.add(text);
  return [...texts];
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

  const indexed = indexedTexts(valuesOfEach);
  const linkedValues = new Map<string, FieldValue>();
  if (owner && indexed.length > 0) {
    const labels = await owner.facet.labels?.(indexed, search);
    const cleared = state.cleared();
    for (const [place, value] of indexed.entries()) {
      const href = links.to(cleared.withValue(owner.key, value), links.home);
      linkedValues.set(value, { text: labels?.[place] ?? value, href });
    }
  }
  const hasFractions = hits.some(({ record }) => isFraction(valueAt(record, name)));
  const write = valueWriter(name, wording, config, hasFractions);
  const modelOf = ({ text, isIndexed }: ShownValue): FieldValue =>
    (isIndexed && linkedValues.get(text)) || { text: write(text) };
  const spans = spanWriter(name, names, wording, config);
  const spanLabel = labelOf(name, search, config, spans && wording.text(spans.title));
  return hits.map(({ record }, index) => ({
    name,
    label,
    values: valuesOfEach[index]?.map(modelOf) ?? [],
    span: spans && { label: spanLabel, endName: spans.endName, values: spans.write(record).map((text) => ({ text })) },
  }));
}
