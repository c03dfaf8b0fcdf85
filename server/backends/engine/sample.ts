import type { SourceRecord } from '../../base/record.js';
import { EVERYTHING } from './clause.js';
import type { IndexInfo } from './engine.js';
import type { Call } from './http/transport.js';
import { RECORD } from './layout/own-columns.js';
import { Rounds, UNFILTERED, WHOLE } from './rounds.js';

/** As a field of a page: all that the engine gives back. */
export const EVERY_FIELD = '*';

const PAGES = 4;
const PAGE_SIZE = 250;
// An engine is slow to page further.
const DEEPEST = 10_000;
const MOST_VALUES = 200;
const MOST_UNSTORED = 40;

export interface IndexSample {
  total: number;
  records: SourceRecord[];
}

/** Records from several places in an index. `names` are its fields, of which some may not come back with a hit. */
export async function sampleIndex(index: IndexInfo, names: string[], begin: () => Call): Promise<IndexSample> {
  const isOurs = index.layoutVersion !== undefined;
  const fields = [isOurs ? RECORD.name : EVERY_FIELD];
  const newRounds = (): Rounds => new Rounds(index, begin(), UNFILTERED);
  const total = await newRounds().count(WHOLE, EVERYTHING);
  const step = Math.max(PAGE_SIZE, Math.floor(Math.min(total, DEEPEST) / PAGES));
  const records: SourceRecord[] = [];
  for (let offset = 0; offset < Math.min(total, step * PAGES); offset += step) {
    const { hits } = await newRounds().page({ sort: [], tieBreak: undefined, offset, limit: PAGE_SIZE, fields });
    records.push(...hits.map((hit) => (isOurs ? JSON.parse(String(hit.fields[RECORD.name])) : hit.fields)));
  }
  if (isOurs) return { total, records };

  // A field that is only there to be counted gets its commonest values, each in its share of the records.
  const unstored = names.flatMap((name) => (index.returns(name) ? [] : (index.find(name) ?? [])));
  const counted = unstored.filter(({ countable, column }) => countable && ['string', 'integer'].includes(column.type));
  for (const { column } of counted.slice(0, MOST_UNSTORED)) {
    const { buckets } = await newRounds().terms(WHOLE, { column, limit: MOST_VALUES });
    const values = buckets.flatMap(({ value, count }) =>
      Array(Math.round((count * records.length) / total)).fill(value),
    );
    for (const [place, record] of records.entries())
      record[column.name] = values.filter((_, at) => at % records.length === place);
  }
  return { total, records };
}
