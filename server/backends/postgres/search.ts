import type { CountResult, Counts, Filter, Query } from '../surface.js';
import { askHistogram, type Drafts } from './count/histogram.js';
import { Scopes } from './count/scopes.js';
import { askTerms } from './count/terms.js';
import { Totals } from './count/totals.js';
import { askHits } from './hits.js';
import type { Layout } from './layout.js';
import type { RequestOf } from './query-parts.js';
import type { Statement } from './sql.js';

/** Puts a whole query into one statement. The function gives the answer once that has run. */
export function askQuery(
  statement: Statement,
  query: Query,
  layout: Layout,
  drafts: Drafts,
  isWide = false,
): () => Counts {
  const scopes = new Scopes(statement, query, layout, isWide);
  const answers: (() => CountResult)[] = [];
  // These come first, since the others can be read off their groups.
  for (const [place, request] of query.counts.entries()) {
    if (request.type === 'terms') answers[place] = askTerms(request, scopes, layout);
    if (request.type === 'histogram') answers[place] = askHistogram(request, scopes, layout, drafts);
  }
  const totals = new Totals(scopes, layout);
  for (const [place, request] of query.counts.entries()) {
    if (request.type !== 'filters' && request.type !== 'intervals') continue;
    const filters = request.type === 'filters' ? request.filters : intervalFilters(request);
    const counts = filters.map((filter) => totals.count(filter, request.exclude));
    answers[place] = () => ({ type: 'numbers', counts: counts.map((count) => count()) });
  }
  const total = totals.count({ op: 'all', filters: [] }, []);
  totals.ask();
  const hits = askHits(query, scopes, layout);
  return () => ({ total: total(), hits: hits(), counts: answers.map((answer) => answer()) });
}

function intervalFilters({ field, match, intervals, objects }: RequestOf<'intervals'>): Filter[] {
  return intervals.map((interval) => {
    const range: Filter = { op: 'range', field, match, ...interval };
    if (!field.nested) return range;
    return { op: 'nested', path: field.nested, filter: { op: 'all', filters: objects ? [objects, range] : [range] } };
  });
}
