import { TEXT_TAG } from '../../query/query.js';
import { all, type Clause, EVERYTHING } from '../engine/clause.js';
import type { Group, GroupAnswer, Page, Round, RoundAnswer, SortKey } from '../engine/engine.js';
import { MATCH_END, MATCH_START, matchesIn } from '../engine/highlights.js';
import { EngineError } from '../engine/http/faults.js';
import type { Call, Transport } from '../engine/http/transport.js';
import { type Aggregation, groupAggregations, readGroup } from './aggregations.js';
import { deepHits } from './deep-page.js';
import { type Json, queryOf } from './dsl.js';
import { postSearch, type SearchHit } from './request.js';

// Between shards, an engine writes a sort value in the field's format, and fails on what it takes for `_last`.
const LAST_WRITABLE = { asc: Date.UTC(10_000, 0) - 1, desc: Date.UTC(-9999, 0) };

/** `window` is the index's `max_result_window`. */
export async function searchIndex(
  transport: Transport,
  window: number,
  round: Round,
  call: Call,
): Promise<RoundAnswer> {
  try {
    return await searchOnce(transport, window, round, call);
  } catch (error) {
    // One hit with a text too long to highlight fails the whole search.
    if (error instanceof EngineError && round.page?.highlighted && /max_analyzed_offset/.test(error.reason))
      return searchIndex(transport, window, { ...round, page: { ...round.page, highlighted: undefined } }, call);
    if (!(error instanceof EngineError && error.reason.includes('too_many_buckets'))) throw error;
    const halves = halve(round.groups);
    if (halves) {
      const first = await searchIndex(transport, window, { ...round, groups: halves[0] }, call);
      const second = await searchIndex(transport, window, { ...round, page: undefined, groups: halves[1] }, call);
      return {
        ...first,
        groups: first.groups.map((answer, place) => joinAnswers(answer, second.groups[place] as GroupAnswer)),
      };
    }
    // One list is too long by itself. Saying that it is incomplete makes the caller ask for it in shares.
    const answer = await searchOnce(
      transport,
      window,
      { ...round, groups: round.groups.map((group) => ({ ...group, terms: [] })) },
      call,
    );
    const unanswered = round.groups.map(({ terms }) => terms.map(() => ({ buckets: [], complete: false })));
    return { ...answer, groups: answer.groups.map((group, place) => ({ ...group, terms: unanswered[place] ?? [] })) };
  }
}

/** The same groups twice, with the first half of all their lists of values in one and the rest in the other. */
function halve(groups: Group[]): [Group[], Group[]] | undefined {
  const probes = groups.flatMap(({ terms }) => terms);
  if (probes.length < 2) return undefined;
  const early = new Set(probes.slice(0, probes.length >> 1));
  return [
    groups.map((group) => ({ ...group, terms: group.terms.filter((probe) => early.has(probe)) })),
    groups.map((group) => ({
      ...group,
      counts: [],
      distinct: [],
      terms: group.terms.filter((probe) => !early.has(probe)),
    })),
  ];
}

function joinAnswers(first: GroupAnswer, second: GroupAnswer): GroupAnswer {
  return { ...first, terms: [...first.terms, ...second.terms] };
}

async function searchOnce(transport: Transport, window: number, round: Round, call: Call): Promise<RoundAnswer> {
  const { text, page, groups } = round;
  const filters = Object.entries(round.filters);
  const applied = (keep: (tag: string) => boolean): Clause =>
    all(...filters.filter(([tag]) => keep(tag)).map(([, clause]) => clause));
  const matching = (filter: Clause): Json =>
    text ? { bool: { must: queryOf(text), filter: filter === EVERYTHING ? [] : queryOf(filter) } } : queryOf(filter);
  // The query holds what every count shares. The rest is applied to each count, and to the hits, on its own.
  const isGlobal = ({ exclude }: Group): boolean => exclude.includes(TEXT_TAG);
  const isShared = (tag: string): boolean => groups.every((group) => isGlobal(group) || !group.exclude.includes(tag));
  const placed = groups.map((group, place) => {
    const own = applied((tag) => !group.exclude.includes(tag) && (isGlobal(group) || !isShared(tag)));
    return placeGroup(group, `g${place}`, all(own, group.where), isGlobal(group));
  });

  const isDeep = page !== undefined && page.limit > 0 && page.offset + page.limit > window;
  const sort = page && sortOf(page);
  const contents = { _source: page?.fields, fields: page?.computed?.length ? page.computed : undefined };
  const unshared = applied((tag) => !isShared(tag));
  const body = {
    query: scoredByTier(matching(applied(isShared)), page),
    post_filter: page && unshared !== EVERYTHING ? queryOf(unshared) : undefined,
    aggs: Object.assign({}, ...placed.map(({ aggs }) => aggs)),
    track_total_hits: page !== undefined,
    sort: sort?.map(({ key }) => key),
    ...contents,
    highlight: text && page?.highlighted && highlightOf(text, page.highlighted),
    ...(page && page.limit > 0 && !isDeep ? { from: page.offset, size: page.limit } : { size: 0 }),
  };
  const params = preferenceFor(page, transport);
  const answer = await postSearch(transport, body, call, params);
  const total = answer.hits.total?.value ?? 0;
  const hits: SearchHit[] =
    isDeep && page.offset < total
      ? await deepHits(
          transport,
          { query: scoredByTier(matching(applied(() => true)), page), sort: body.sort },
          { ...page, window, params, contents, areNumbers: sort?.map(({ isNumber }) => isNumber) ?? [] },
          call,
        )
      : answer.hits.hits;
  return {
    total,
    hits: hits.map(({ _id, _source, fields, highlight }) => ({
      key: _id,
      fields: { ..._source, ...fields },
      matches: highlight && matchesIn(highlight),
    })),
    groups: placed.map(({ read }) => read(answer.aggregations ?? {})),
  };
}

function highlightOf(text: Clause, names: string[]): Json {
  const fields = Object.fromEntries(names.map((name) => [name, {}]));
  // A query often searches a sub-field or a copy of the field that is shown.
  const anywhere = { require_field_match: false, highlight_query: queryOf(text) };
  return { fields, ...anywhere, pre_tags: [MATCH_START], post_tags: [MATCH_END] };
}

function preferenceFor(page: Page | undefined, { hasSeveralNodes }: Transport): string {
  // With nothing to break ties, only asking the same copies of the shards keeps the pages in step.
  if (page && !page.tieBreak) return '&preference=rangelight';
  // Otherwise a healthy node would wait for its share of the answer from a stalled one.
  return hasSeveralNodes ? '&preference=_local' : '';
}

interface Placed {
  aggs: Json;
  read(answer: Record<string, Aggregation>): GroupAnswer;
}

function placeGroup(group: Group, name: string, filter: Clause, isGlobal: boolean): Placed {
  const aggs = groupAggregations(group);
  // At the top level, OpenSearch has shortcuts that it cannot take under a filter.
  if (filter === EVERYTHING && !isGlobal) {
    return {
      aggs: Object.fromEntries(Object.entries(aggs).map(([key, aggregation]) => [name + key, aggregation])),
      read: (answer) => readGroup(group, (key) => answer[name + key] as Aggregation),
    };
  }
  const filtered = { filter: queryOf(filter), aggs };
  return {
    aggs: { [name]: isGlobal ? { global: {}, aggs: { filtered } } : filtered },
    read(answer) {
      const bucket = (isGlobal ? answer[name]?.filtered : answer[name]) as Aggregation;
      return readGroup(group, (key) => bucket[key] as Aggregation);
    },
  };
}

function scoredByTier(query: Json, page: Page | undefined): Json {
  const queries = page?.tiers?.map((tier, place, { length }) => ({
    constant_score: { filter: queryOf(tier), boost: length - place },
  }));
  return queries ? { bool: { filter: query, should: { dis_max: { queries } }, minimum_should_match: 0 } } : query;
}

/** `_doc` comes last even after an id, which a record may lack, so that a deep page's ties are as few as the shards. */
function sortOf({ byScore, sort, tiers, tieBreak }: Page): { key: unknown; isNumber: boolean }[] {
  const keys: SortKey[] = [...sort, ...(tieBreak ? [{ column: tieBreak, order: 'asc' } as const] : [])];
  const ofColumn = ({ column: { name, type, sortsAs, sharedLimits, hasShortYears }, order }: SortKey) => {
    const types = { unmapped_type: sortsAs, numeric_type: sharedLimits && 'long' };
    const missing = hasShortYears ? LAST_WRITABLE[order] : '_last';
    const key = { [name]: { order, mode: order === 'asc' ? 'min' : 'max', missing, ...types } };
    return { key, isNumber: type !== 'string' };
  };
  const named = (key: string) => ({ key, isNumber: true });
  return [...(tiers || byScore ? [named('_score')] : []), ...keys.map(ofColumn), named('_doc')];
}
