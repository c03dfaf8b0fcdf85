// The guesses for a file, made from an index's records. What the index says of each field narrows them.
import { exactColumn } from '../../backends/engine/layout/foreign-columns.js';
import { labelFromName } from '../../base/label-from-name.js';
import { isRecord, type SourceRecord, valueAt } from '../../base/record.js';
import type { GuessedFacet } from '../../ingest/guess/facets.js';
import { type GuessedConfig, guessConfig } from '../../ingest/guess/guess.js';
import { ranked } from '../../ingest/guess/profile.js';
import type { RecordFile, Source } from '../../ingest/read/source.js';
import { Surveyor } from '../../ingest/survey/survey.js';
import type { TrialIndex } from './trial-index.js';

/** What makes a name fit one of Solr's dynamic fields, as in `title_tsim`. */
const TYPE_SUFFIX = /_[a-z]{1,6}$/;

async function guessFrom(records: SourceRecord[], path: string): Promise<GuessedConfig> {
  const source: Source = { path, input: {}, names: [], notes: new Set() };
  const file: RecordFile = {
    description: 'a sample',
    isTable: false,
    async *batches() {
      yield records;
    },
  };
  const surveyor = new Surveyor(file);
  await surveyor.read();
  return guessConfig({ source, file, survey: surveyor.survey });
}

export async function guessFromSample(index: TrialIndex): Promise<GuessedConfig> {
  const { info, records } = index;
  if (info.layoutVersion !== undefined) return { ...(await guessFrom(records, index.name)), input: undefined };

  // Names such as `_version_` are the engine's own.
  const names = [...new Set([...index.names, ...records.flatMap(Object.keys)])].filter((name) => !/^_.*_$/.test(name));
  const stored = names.filter((name) => info.returns(name) && !isSpan(index, name));
  const config = await guessAmong(
    ranked(stored, (name) => Number(info.find(name)?.column.type === 'text')),
    index,
  );
  const counted = names.filter((name) => exactColumn(info, name)?.countable || isSpan(index, name));
  const { facets } = await guessAmong(
    [config.titleField, ...ranked(counted, (name) => 2 * Number(isSpan(index, name)) + Number(info.returns(name)))],
    index,
  );
  return { ...config, idField: info.find(info.key.name) ? info.key.name : config.idField, facets };
}

/** The guesses go by plain names. Of the fields that share one, such as `title_tsim` and `title_si`, the first is taken. */
async function guessAmong(names: string[], index: TrialIndex): Promise<GuessedConfig> {
  const fields = new Map<string, string>();
  for (const name of names) if (!fields.has(plainName(name, index))) fields.set(plainName(name, index), name);
  const renamed = (record: SourceRecord): SourceRecord =>
    Object.fromEntries(Array.from(fields, ([plain, name]) => [plain, plainValue(valueAt(record, name))]));
  const guess = await guessFrom(index.records.map(renamed), index.name);

  const real = <Name extends string | undefined>(plain: Name): string | Name => fields.get(plain ?? '') ?? plain;
  const labels = guess.recordFields
    .map((plain) => [real(plain), guess.fieldLabels?.[plain] ?? labelFromName(plain)] as const)
    .filter(([name, label]) => label !== labelFromName(name));
  const facets = Object.entries(guess.facets).map(([key, facet]): [string, GuessedFacet] => {
    const field = real(facet.field);
    // Blacklight's bookmarks name a facet by its field.
    return [
      index.info.find(field)?.byPattern ? field : key,
      { ...facet, field, ...(facet.endField && { endField: real(facet.endField) }) },
    ];
  });
  return {
    title: guess.title,
    idField: real(guess.idField),
    titleField: real(guess.titleField),
    linkField: real(guess.linkField),
    imageField: real(guess.imageField),
    thumbnailField: real(guess.thumbnailField),
    searchFields: guess.searchFields.map(real),
    search: { ...guess.search, idFields: guess.search.idFields?.map(real) },
    showFields: guess.showFields.map(real),
    recordFields: guess.recordFields.map(real),
    fieldLabels: labels.length > 0 ? Object.fromEntries(labels) : undefined,
    facets: Object.fromEntries(facets),
  };
}

/** Without what only says where a field lies, or of what type it is. */
function plainName(name: string, index: TrialIndex): string {
  if (index.info.find(name)?.byPattern) return name.replace(TYPE_SUFFIX, '');
  const inner = name.replace(/^metadata\./, '');
  return isSpan(index, name) ? inner.replace(/_range$/, '') : inner;
}

function isSpan({ info }: TrialIndex, name: string): boolean {
  return info.find(name)?.column.type.endsWith('Range') ?? false;
}

/** A native range stands as one of its ends. Any other object's fields have names of their own. */
function plainValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainValue);
  if (isRecord(value)) return value.gte ?? value.gt ?? value.lte ?? value.lt;
  return typeof value === 'string' ? value.replace(/^\[(\d\S*) TO \S+\]$/, '$1') : value;
}
