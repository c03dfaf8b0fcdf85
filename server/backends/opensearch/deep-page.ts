import type { Call, Transport } from '../engine/http/transport.js';
import type { Json } from './dsl.js';
import { flawIn, postSearch, type SearchHit } from './request.js';

interface DeepPage {
  offset: number;
  limit: number;
  window: number;
  params: string;
}

const KEEP_ALIVE = '30s';
const MOST_PER_STEP = 10_000;

/** Hits past the result window. A scroll walks there by ids alone; unlike `search_after`, it needs no unique column. */
export async function deepHits(transport: Transport, search: Json, page: DeepPage, call: Call): Promise<SearchHit[]> {
  const { offset, limit } = page;
  const size = Math.min(page.window, MOST_PER_STEP);
  const wanted: SearchHit[] = [];
  let answer = await postSearch(
    transport,
    { ...search, size, _source: false },
    call,
    `${page.params}&scroll=${KEEP_ALIVE}`,
  );
  try {
    for (let passed = 0; answer.hits.hits.length > 0; ) {
      wanted.push(...answer.hits.hits.slice(Math.max(0, offset - passed), offset + limit - passed));
      passed += answer.hits.hits.length;
      if (passed >= offset + limit) break;
      const body = { scroll: KEEP_ALIVE, scroll_id: answer._scroll_id };
      // Asking twice would skip a step.
      answer = await transport.request(
        { method: 'POST', path: '/_search/scroll', body, flaw: flawIn, once: true },
        call,
      );
    }
  } finally {
    // If this fails, the scroll expires by itself.
    const body = { scroll_id: answer._scroll_id };
    transport
      .request({ method: 'DELETE', path: '/_search/scroll', body, once: true }, transport.begin())
      .catch(() => {});
  }

  const keyOf = ({ _index, _id }: SearchHit): string => `${_index}/${_id}`;
  const found = new Map<string, SearchHit>();
  for (let start = 0; start < wanted.length; start += size) {
    const query = { ids: { values: wanted.slice(start, start + size).map(({ _id }) => _id) } };
    const { hits } = await postSearch(
      transport,
      { query, size, _source: search._source, track_total_hits: false },
      call,
    );
    for (const hit of hits.hits) found.set(keyOf(hit), hit);
  }
  return wanted.flatMap((hit) => found.get(keyOf(hit)) ?? []);
}
