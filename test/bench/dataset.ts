import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { finished } from 'node:stream/promises';
import { fieldWords } from '../../server/backends/words.js';
import { type SourceRecord, textsAt } from '../../server/base/record.js';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { prepareFile, type RawConfig } from '../../server/cli/prepare.js';
import { RecordTyper, type Span } from '../../server/ingest/typed-record.js';
import { type Field, fieldKey, type KeywordField, type RangeField } from '../../server/query/field.js';
import { scaleOf } from '../../server/query/scale.js';
import { GENERATED_CONFIG, generateRecords } from './generate.js';

const GENERATED_COUNT = 70_000;

export interface Source {
  name: string;
  config: RawConfig;
  /** The small size. */
  count: number;
  records(count: number): Iterable<SourceRecord>;
}

/** The facets that every peer can count, with the names of their columns in a Row. */
export interface Shape {
  /** `to` is the same column as `from` if no record spans years. */
  ranges: { key: string; field: RangeField; from: string; to: string }[];
  terms: { key: string; field: KeywordField; column: string; multiple: boolean; excludesOwn: boolean }[];
  /** Facets that only Rangelight counts. */
  others: string[];
}

/** A record as the peers get it: years as numbers, and text cut into words as Rangelight cuts it. */
export interface Row {
  id: string;
  title: string;
  text: string;
  [column: string]: string | string[] | number | undefined;
}

/** What Rangelight indexes. */
export interface RecordFiles {
  count: number;
  folder: string;
  config: RawConfig;
  configFile: string;
  recordsFile: string;
}

/** The same records, also as the peers of the timed searches get them. */
export interface Dataset extends RecordFiles {
  rowsFile: string;
  shape: Shape;
}

export function generatedSource(): Source {
  return { name: 'generated records', config: GENERATED_CONFIG, count: GENERATED_COUNT, records: generateRecords };
}

/** Larger sizes repeat the file, with new ids. */
export async function fileSource(path: string, configPath?: string): Promise<Source> {
  const file = await prepareFile(path, { config: configPath && JSON.parse(readFileSync(configPath, 'utf8')) });
  const all: SourceRecord[] = [];
  for await (const record of file.records()) all.push(record);
  function* records(count: number) {
    const { idField } = file.schema;
    for (let at = 0; at < count; at++) {
      const record = all[at % all.length];
      const keepsId = at < all.length && textsAt(record, idField).length > 0;
      yield keepsId ? record : { ...record, [idField]: `copy${at}` };
    }
  }
  return { name: basename(path), config: file.config, count: all.length, records };
}

function shapeOf(config: RawConfig): Shape {
  const shape: Shape = { ranges: [], terms: [], others: [] };
  for (const { key, kind, facet } of resolveConfig(config).shownFacets) {
    const { match = 'overlap', sort = 'count' } = (config.facets as Record<string, RawConfig>)[key];
    const isPlain = match === 'overlap' && sort === 'count' && !facet.field?.nested;
    const field = isPlain ? facet.field : undefined;
    const place = shape.ranges.length + shape.terms.length;
    if (kind === 'range' && (field?.type === 'date' || field?.type === 'integer')) {
      shape.ranges.push({ key, field, from: `from${place}`, to: `from${place}` });
    } else if (kind === 'terms' && field?.type === 'keyword') {
      shape.terms.push({ key, field, column: `term${place}`, multiple: false, excludesOwn: facet.combine !== 'and' });
    } else shape.others.push(key);
  }
  if (!shape.ranges.length || !shape.terms.length) throw new Error('The benchmark needs a range and a terms facet.');
  return shape;
}

/** Also notes in the shape which columns turn out to hold spans, or several values. */
function rowMaker(config: RawConfig, shape: Shape): (record: SourceRecord) => Row {
  const { schema } = resolveConfig(config);
  const fields: Field[] = [...shape.ranges, ...shape.terms].map(({ field }) => field);
  if (new Set(fields.map(fieldKey)).size < fields.length) throw new Error('Two facets are on the same field.');
  const typer = new RecordTyper({ ...schema, fields });
  // Peers cut words at letters beyond ASCII, each in its own way. No search has such a letter, so a digit stands in.
  const words = (record: SourceRecord, inTitle: boolean) =>
    schema.searchFields
      .filter((name) => (name === schema.titleField) === inTitle)
      .flatMap((name) => fieldWords(textsAt(record, name)).runs.flat())
      .join(' ')
      .replace(/[^ -~]/g, '0');
  return (record) => {
    const typed = typer.type(record);
    const row: Row = { id: typed.id, title: words(record, true), text: words(record, false) };
    for (const [place, range] of shape.ranges.entries()) {
      const [span, second] = typed.values[place] as Span[];
      if (second) throw new Error(`The peers cannot count "${range.key}": record ${typed.id} has several dates.`);
      const [from, to] = span?.map(scaleOf(range.field).stepOf) ?? [];
      const toColumn = range.from.replace('from', 'to');
      if (from !== to) range.to = toColumn;
      Object.assign(row, { [range.from]: from, [toColumn]: to });
    }
    for (const [place, terms] of shape.terms.entries()) {
      const values = typed.values[shape.ranges.length + place] as string[];
      terms.multiple ||= values.length > 1;
      row[terms.column] = values;
    }
    return row;
  };
}

async function writeLines(path: string, records: Iterable<SourceRecord>, change = (record: SourceRecord) => record) {
  const file = createWriteStream(path);
  for (const record of records) {
    file.write(`${JSON.stringify(change(record))}\n`);
    if (file.writableLength > 2 ** 22) await once(file, 'drain');
  }
  await finished(file.end());
}

export async function writeRecords(source: Source, count: number, folder: string): Promise<RecordFiles> {
  mkdirSync(folder);
  const [configFile, recordsFile] = ['config.json', 'records.jsonl'].map((name) => join(folder, name));
  writeFileSync(configFile, JSON.stringify(source.config));
  await writeLines(recordsFile, source.records(count));
  return { count, folder, config: source.config, configFile, recordsFile };
}

export async function writeDataset(given: Source, count: number, folder: string): Promise<Dataset> {
  // The peers match no other forms of a word, and their counts must be ours.
  const search = { ...(given.config.search as object), language: undefined };
  const source = { ...given, config: { ...given.config, search } };
  const shape = shapeOf(source.config);
  const files = await writeRecords(source, count, folder);
  const rowsFile = join(folder, 'rows.jsonl');
  await writeLines(rowsFile, source.records(count), rowMaker(source.config, shape));
  return { ...files, rowsFile, shape };
}

/** A column with one value at most holds that value, not a list. */
export async function* readRows({ rowsFile, shape }: Dataset): AsyncGenerator<Row> {
  const single = shape.terms.filter(({ multiple }) => !multiple);
  for await (const line of createInterface({ input: createReadStream(rowsFile) })) {
    const row = JSON.parse(line);
    for (const { column } of single) row[column] = row[column][0];
    yield row;
  }
}
