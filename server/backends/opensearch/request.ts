import type { SourceRecord } from '../../base/record.js';
import { writeJson } from '../engine/http/json.js';
import { type Call, type Transport, timeLeft } from '../engine/http/transport.js';
import type { Aggregation } from './aggregations.js';
import type { Json } from './dsl.js';

export interface SearchHit {
  _index: string;
  _id: string;
  _source?: SourceRecord;
  fields?: SourceRecord;
  sort?: unknown[];
  highlight?: Record<string, string[]>;
}

export interface SearchAnswer {
  timed_out?: boolean;
  _shards?: { total: number; successful: number; failed: number };
  hits: { total?: { value: number; relation: string }; hits: SearchHit[] };
  aggregations?: Record<string, Aggregation>;
}

/** A shard with no live copy is not counted as failed, only as not successful. */
export function flawIn({ timed_out, _shards: shards, hits }: SearchAnswer): string | undefined {
  if (timed_out) return 'a shard ran out of time';
  if (!shards || !hits) return 'it has no results';
  if (shards.failed > 0 || shards.successful < shards.total)
    return `${shards.successful} of ${shards.total} shards answered`;
  return hits.total?.relation === 'gte' ? 'it has no exact total' : undefined;
}

/** Closing the connection cancels the search. The time-out stops it where a proxy keeps the connection open. */
export function postSearch(transport: Transport, body: Json, call: Call, params = ''): Promise<SearchAnswer> {
  const path = `/${transport.index}/_search?allow_partial_search_results=false${params}`;
  return transport.request(
    { method: 'POST', path, body: writeJson({ ...body, timeout: `${timeLeft(call)}ms` }), flaw: flawIn },
    call,
  );
}
