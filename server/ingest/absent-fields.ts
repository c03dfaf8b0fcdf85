import { isRecord, type SourceRecord, valueAt } from '../base/record.js';
import type { Schema } from '../query/backend.js';
import { columnsIn } from './survey/settle.js';

/** Passes records on, then names the fields that none had: a misspelt one gives an empty facet, or a filter that hides nothing. */
export async function* noteAbsentFields(
  records: Iterable<object> | AsyncIterable<object>,
  schema: Schema,
  warn: (sentence: string) => void,
): AsyncGenerator<SourceRecord> {
  const lacks = (record: SourceRecord, name: string): boolean =>
    [valueAt(record, name)].flat().every((value) => value === undefined || value === null);
  let absent = columnsIn(schema).filter((name) => name !== schema.idField);
  let isEmpty = true;
  for await (const record of records) {
    if (absent.length > 0 && isRecord(record)) absent = absent.filter((name) => lacks(record, name));
    isEmpty = false;
    yield record as SourceRecord;
  }
  if (!isEmpty && absent.length > 0) warn(`No record has a value for ${absent.map((name) => `"${name}"`).join(', ')}.`);
}
