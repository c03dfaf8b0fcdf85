import type { CountResult, Counts, Hit } from '../../query/counts.js';
import { fieldKey, type RangeField } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import type { Query, ScopedCountRequest, TermsRequest } from '../../query/query.js';
import { isBlank } from '../../query/text-query.js';
import { EVERYTHING } from './clause.js';
import { Counter, type Tools } from './count/counter.js';
import { countHistogram, countIntervals } from './count/histogram.js';
import { countUndated } from './count/spread.js';
import { countTerms } from './count/terms.js';
import { listOddTexts, pageByTextDates } from './count/text-dates.js';
import type { EngineHit, Page, RoundAnswer } from './engine.js';
import { clauseOf } from './filters.js';
import type { Call } from './http/transport.js';
import type { Inspected } from './inspect.js';
import type { IndexLayout } from './layout/layout.js';
import { Rounds } from './rounds.js';
import { declinesPhrases, textClause } from './text.js';

export async function answerQuery(query: Query, inspected: Inspected, call: Call): Promise<Counts> {
  const { index, layout: stored, hints } = inspected;
  await Promise.all([stored.prepare(Object.values(query.filters)), listOddTexts(inspected, call)]);
  const layout: IndexLayout = { ...stored, range: (field) => stored.range(field, query.now) };
  const clauses = Object.entries(query.filters).map(([tag, filter]) => [tag, clauseOf(filter, layout)] as const);
  const isRanked = query.sort === null && query.limit > 0;
  const hasWords = !isBlank(query.text);
  const blank = isRanked ? layout.text.blankRanking : undefined;
  const text = hasWords ? textClause(query.text, layout, isRanked) : blank;
  const highlighted = hasWords && query.limit > 0 ? layout.text.highlighted?.(query.text) : undefined;
  const rounds = new Rounds(index, call, {
    text,
    filters: Object.fromEntries(clauses.filter(([, clause]) => clause !== EVERYTHING)),
  });
  const { offset, limit } = query;
  const hitValues = query.hitValues?.map(layout.hitValues);
  const fields = [...layout.hitFields, ...(hitValues ?? []).flatMap((values) => values.fields)];
  const page = { byScore: isRanked && Boolean(text), tieBreak: layout.tieBreak, offset, limit, fields, highlighted };
  const [{ total, hits }, ...counts] = await Promise.all([
    findPage(query, page, { rounds, layout, hints }),
    ...query.counts.map((request) =>
      answerCount(
        request,
        query,
        new Counter({ rounds, layout, hints }, { exclude: request.exclude, where: EVERYTHING }),
      ),
    ),
  ]);
  const hitOf = (hit: EngineHit): Hit => ({
    ...layout.hit(hit),
    values: hitValues?.map(({ read }) => read(hit)),
    ...(hit.matches && { matches: hit.matches }),
  });
  return {
    total,
    hits: hits.map(hitOf),
    counts,
    ...(declinesPhrases(query.text, layout) && { phrasesDeclined: true }),
  };
}

function findPage({ sort, thenBy = [] }: Query, unsorted: Omit<Page, 'sort'>, tools: Tools): Promise<RoundAnswer> {
  const { rounds, layout } = tools;
  const page = { ...unsorted, sort: thenBy.flatMap(layout.sort) };
  if (!sort) return rounds.page(page);
  if ('tiers' in sort) return rounds.page({ ...page, tiers: sort.tiers.map((tier) => clauseOf(tier, layout)) });
  const source = sort.field.type === 'date' ? layout.range(sort.field).source : undefined;
  if (source?.kind === 'texts' && page.limit > 0) return pageByTextDates(source.columns, sort.order, page, tools);
  return rounds.page({ ...page, sort: [...layout.sort(sort), ...page.sort] });
}

async function answerCount(asked: ScopedCountRequest, query: Query, records: Counter): Promise<CountResult> {
  const { layout } = records;
  if (asked.type === 'filters') {
    const count = (filter: Filter): Promise<number> => {
      const charted = chartedFieldLacking(filter, query);
      return charted ? countUndated(charted, records) : records.count(clauseOf(filter, layout));
    };
    return { type: 'numbers', counts: await Promise.all(asked.filters.map(count)) };
  }
  const objects = asked.objects ? clauseOf(asked.objects, layout) : EVERYTHING;
  const request = objects === EVERYTHING ? onRecords(asked, layout) : asked;
  const counter = records.over(request.field, objects);
  if (request.type === 'intervals') return { type: 'numbers', counts: await countIntervals(request, counter) };
  return request.type === 'histogram' ? countHistogram(request, counter) : countTerms(request, counter);
}

/** The field, if the filter passes just the records that lack one which the query also draws a histogram of. */
function chartedFieldLacking(filter: Filter, { counts }: Query): RangeField | undefined {
  if (filter.op !== 'not' || filter.filter.op !== 'exists') return undefined;
  const key = fieldKey(filter.filter.field);
  return counts.filter((request) => request.type === 'histogram').find(({ field }) => fieldKey(field) === key)?.field;
}

/** When every object counts and none is compared with itself, the record's copy of their values will do. */
function onRecords<R extends Exclude<ScopedCountRequest, { type: 'filters' }>>(request: R, layout: IndexLayout): R {
  if (request.field.nested === undefined || (request as TermsRequest).children) return request;
  return { ...request, field: layout.flattened(request.field) ?? request.field };
}
