import { isDeepStrictEqual } from 'node:util';
import type { Call, Transport } from '../engine/http/transport.js';
import type { Json } from './dsl.js';
import { postSearch, type SearchHit } from './request.js';

interface DeepPage {
  offset: number;
  limit: number;
  window: number;
  params: string;
  /** What each hit is to bring. */
  contents: Json;
  /** For each key of the sort, whether its values are numbers. */
  areNumbers: boolean[];
}

/** Hits past the result window. It walks there by ids alone with `search_after`, as some hosts have no scroll. */
export async function deepHits(transport: Transport, search: Json, page: DeepPage, call: Call): Promise<SearchHit[]> {
  const { offset, limit, window: size } = page;
  const wanted: SearchHit[] = [];
  let last: SearchHit | undefined;
  for (let passed = 0; passed < offset + limit; ) {
    const search_after = last?.sort?.map((value, place) => (page.areNumbers[place] ? asNumber(value) : value));
    const body = { ...search, size, search_after, _source: false, track_total_hits: false };
    const { hits } = (await postSearch(transport, body, call, page.params)).hits;
    const step = hits.length < size ? hits : withoutLastTie(hits);
    wanted.push(...step.slice(Math.max(0, offset - passed), offset + limit - passed));
    if (hits.length < size) break;
    passed += step.length;
    last = step.at(-1);
  }

  const keyOf = ({ _index, _id }: SearchHit): string => `${_index}/${_id}`;
  const found = new Map<string, SearchHit>();
  for (let start = 0; start < wanted.length; start += size) {
    const query = { ids: { values: wanted.slice(start, start + size).map(({ _id }) => _id) } };
    const { hits } = await postSearch(transport, { query, size, ...page.contents, track_total_hits: false }, call);
    for (const hit of hits.hits) found.set(keyOf(hit), hit);
  }
  return wanted.flatMap((hit) => found.get(keyOf(hit)) ?? []);
}

/** Records of different shards can tie on every key, and `search_after` would skip the rest of a tie that a step cuts. */
function withoutLastTie(hits: SearchHit[]): SearchHit[] {
  const cut = hits.findLastIndex(({ sort }) => !isDeepStrictEqual(sort, hits.at(-1)?.sort));
  return cut < 0 ? hits : hits.slice(0, cut + 1);
}

/** A number too long for a double came to us as text, which a date field would read in its own format. */
function asNumber(value: unknown): unknown {
  return typeof value === 'string' && /^-?\d+$/.test(value) ? BigInt(value) : value;
}
