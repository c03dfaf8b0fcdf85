// In an aggregation, an engine tests a native range by decoding it for record after record, once for each filter.
// A search looks it up in the index, which for the bars of a chart is some thirty times as quick.
import { TEXT_TAG } from '../../query/query.js';
import { all, type Clause } from '../engine/clause.js';
import type { Group, GroupAnswer, Round, RoundAnswer } from '../engine/engine.js';
import { describeCause, hasStatus } from '../engine/http/faults.js';
import { type Call, type Transport, timeLeft } from '../engine/http/transport.js';
import { WHOLE } from '../engine/rounds.js';
import { queryOf } from './dsl.js';
import { flawIn, type SearchAnswer } from './request.js';

interface MultiAnswer {
  responses?: (SearchAnswer & { error?: object })[];
}

const NO_ANSWERS: GroupAnswer = { counts: [], terms: [], distinct: [], extremes: [], percentiles: [] };

/** Answers a round so that native ranges stand only in the queries of searches, and in no aggregation. */
export async function searchSpansApart(
  transport: Transport,
  round: Round,
  call: Call,
  search: (round: Round) => Promise<RoundAnswer>,
): Promise<RoundAnswer> {
  const counts = round.groups.flatMap((group) =>
    group.counts.filter(hasSpan).map((clause) => all(scopeOf(group, round), clause)),
  );
  const rest = round.groups.map((group) => ({ ...group, counts: group.counts.filter((clause) => !hasSpan(clause)) }));
  const standsApart = ({ where, exclude }: Group): boolean =>
    [where, ...exclude.flatMap((tag) => round.filters[tag] ?? [])].some(hasSpan);
  if (counts.length === 0 && !rest.some(standsApart)) return search(round);

  const together = rest.filter((group) => asksAnything(group) && !standsApart(group));
  const searchAlone = async (group: Group): Promise<GroupAnswer | undefined> => {
    if (!asksAnything(group) || together.includes(group)) return undefined;
    const filters = { scope: scopeOf(group, round) };
    return (await search({ text: undefined, filters, groups: [{ ...group, ...WHOLE }] })).groups[0];
  };
  const [totals, answer, alone] = await Promise.all([
    counts.length > 0 ? countEach(transport, counts, call) : [],
    round.page || together.length > 0 ? search({ ...round, groups: together }) : { total: 0, hits: [], groups: [] },
    Promise.all(rest.map(searchAlone)),
  ]);
  if (!totals) return search(round);
  const groups = round.groups.map((group, place) => {
    const answered = alone[place] ?? answer.groups[together.indexOf(rest[place] as Group)] ?? NO_ANSWERS;
    const others = [...answered.counts];
    return { ...answered, counts: group.counts.map((one) => (hasSpan(one) ? totals : others).shift() as number) };
  });
  return { ...answer, groups };
}

function hasSpan(clause: Clause): boolean {
  if ('clauses' in clause) return clause.clauses.some(hasSpan);
  return 'clause' in clause ? hasSpan(clause.clause) : clause.op === 'span';
}

function scopeOf({ exclude, where }: Group, { text, filters }: Round): Clause {
  const tagged = Object.entries({ ...filters, ...(text && { [TEXT_TAG]: text }) });
  return all(...tagged.filter(([tag]) => !exclude.includes(tag)).map(([, clause]) => clause), where);
}

function asksAnything({ counts, terms, distinct, extremes, percentiles }: Group): boolean {
  return [counts, terms, distinct, extremes, percentiles].some(({ length }) => length > 0);
}

/** Undefined if the account may search, but not with `_msearch`, which is a privilege of its own. */
async function countEach(transport: Transport, clauses: Clause[], call: Call): Promise<number[] | undefined> {
  const header = transport.hasSeveralNodes ? { preference: '_local' } : {};
  const counting = { size: 0, track_total_hits: true, timeout: `${timeLeft(call)}ms` };
  const lines = clauses.flatMap((clause) => [header, { ...counting, query: queryOf(clause) }]);
  const flaw = ({ responses }: MultiAnswer): string | undefined =>
    responses?.length === clauses.length
      ? responses.map((one) => (one.error ? describeCause(one.error) : flawIn(one))).find(Boolean)
      : 'it does not have every count';
  const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const request = {
    method: 'POST',
    path: `/${transport.index}/_msearch`,
    contentType: 'application/x-ndjson',
  } as const;
  try {
    const { responses = [] } = await transport.request({ ...request, body, flaw }, call);
    return responses.map(({ hits }) => hits.total?.value ?? 0);
  } catch (error) {
    if (hasStatus(error, 403)) return undefined;
    throw error;
  }
}
