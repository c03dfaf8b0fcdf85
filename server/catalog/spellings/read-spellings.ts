import { LRUCache } from 'lru-cache';
import { EVERY_VALUE, termsIn } from '../../facets/results.js';
import type { KeywordField } from '../../query/field.js';
import type { Query } from '../../query/query.js';
import { NO_TEXT } from '../../query/text-query.js';
import type { Connection } from '../connection.js';
import { COUNTS_ONLY } from '../run-search.js';
import { Spellings, type SpellingsByField } from './spellings.js';

/** A search server's records may change at any time. */
const KEPT_MS = 60_000;
/** Many values are slow to read, so they are kept longer: 100,000 for five minutes. */
const KEPT_MS_PER_VALUE = 3;
/** Each reader may have a fixed filter of their own, so what is kept for them all is bounded. */
const MOST_VALUES = 1_000_000;
const MOST_FILTERS = 1_000;

type Kept = LRUCache<string, Promise<SpellingsByField>>;

/** New data comes with a new connection. */
const keptFor = new WeakMap<Connection, Kept>();

/** The spellings in the records that pass `hiding`. Readers who may see the same records share them. */
export function spellingsOf(
  fields: readonly KeywordField[],
  hiding: Query['filters'],
  connection: Connection,
): Promise<SpellingsByField> {
  const kept: Kept = keptFor.get(connection) ?? new LRUCache({ max: MOST_FILTERS, maxSize: MOST_VALUES, ttl: KEPT_MS });
  keptFor.set(connection, kept);
  const key = JSON.stringify(hiding);
  const known = kept.get(key);
  if (known) return known;

  const reading = read(fields, hiding, connection);
  kept.set(key, reading, { size: 1 });
  reading.then(
    (byField) => {
      const size = [...byField.values()].reduce((sum, one) => sum + one.size, 1);
      const ttl = Math.max(KEPT_MS, size * KEPT_MS_PER_VALUE);
      kept.set(key, Promise.resolve(byField), { size: Math.min(size, MOST_VALUES), ttl });
    },
    () => kept.delete(key),
  );
  return reading;
}

async function read(
  fields: readonly KeywordField[],
  filters: Query['filters'],
  connection: Connection,
): Promise<SpellingsByField> {
  const request = { ...EVERY_VALUE, type: 'terms' as const, locale: 'en', include: [], exclude: [] };
  const query = { ...COUNTS_ONLY, text: NO_TEXT, filters, counts: fields.map((field) => ({ ...request, field })) };
  // Others may be waiting for the answer, so it is wanted even if the first reader leaves.
  const { counts } = await connection.search(query, new AbortController().signal);
  return new Map(fields.map((field, place) => [field, new Spellings().add(termsIn(counts[place]).terms)]));
}
