import type { LocalText } from '../../base/locale/message.js';
import type { Wording } from '../../base/locale/wording.js';
import { type InputOptions, optionsForColumn } from '../../base/options/input.js';
import { type SourceRecord, textsOf, valueAt } from '../../base/record.js';
import { splitCell } from '../../ingest/values/cell.js';
import { FaultLog } from '../../ingest/values/faults.js';
import { type FieldReader, fieldReader } from '../../ingest/values/field-reader.js';
import { type Field, fullNamesOf } from '../../query/field.js';
import { hasOpenEnds, OPEN_END } from '../../query/open-end.js';
import type { CatalogConfig } from '../options/resolve.js';
import { spanText, valueWriter } from './value-writer.js';

interface SpanWriter {
  /** The range's. */
  title: LocalText;
  endName: string;
  write(record: SourceRecord): string[];
}

// A reader is too costly to make for each page.
const readers = new WeakMap<Field, FieldReader>();

/** If a range runs from this field to another that is shown too, what writes the two as one. */
export function spanWriter(
  name: string,
  shownNames: readonly string[],
  wording: Wording,
  config: CatalogConfig,
): SpanWriter | undefined {
  const { input } = config.options;
  for (const { facet, title } of config.facets.values()) {
    const { field } = facet;
    const [startName, endName] = field ? fullNamesOf(field) : [];
    if (!field || startName !== name || endName === undefined || !shownNames.includes(endName)) continue;
    const [writeStart, writeEnd] = [valueWriter(name, wording, config), valueWriter(endName, wording, config)];
    const textOf = (starts: string[] = [], ends: string[] = []): string | undefined => {
      const end = isStillGoing(field, starts, ends, input) ? wording.t('untilToday') : ends.map(writeEnd).join(', ');
      return spanText(starts.map(writeStart).join(', ') || undefined, end || undefined, wording);
    };
    const write = (record: SourceRecord): string[] => {
      const [starts, ends] = [itemsOf(record, name, input), itemsOf(record, endName, input)];
      const texts = (starts.length > ends.length ? starts : ends).map((_, place) => textOf(starts[place], ends[place]));
      return [...new Set(texts)].filter((text) => text !== undefined);
    };
    return { title, endName, write };
  }
  return undefined;
}

/** Each item's texts. A blank one keeps its place, so that starts and ends pair up as they do in the index. */
function itemsOf(record: SourceRecord, name: string, input: InputOptions | undefined): string[][] {
  const { separator, blanks } = optionsForColumn(input, name);
  return [valueAt(record, name)]
    .flat()
    .flatMap((item) => (separator && typeof item === 'string' ? splitCell(item, separator) : [item]))
    .map((item) => textsOf(item).filter((text) => !blanks?.includes(text)));
}

function isStillGoing(field: Field, [start]: string[], [end]: string[], input: InputOptions | undefined): boolean {
  if (!hasOpenEnds(field) || !field.endName) return false;
  const read = readers.get(field) ?? fieldReader(field, input, new FaultLog());
  readers.set(field, read);
  const spans = read({ [field.name]: start, [field.endName]: end }, '');
  return spans.some((span) => Array.isArray(span) && span[1] === OPEN_END);
}
