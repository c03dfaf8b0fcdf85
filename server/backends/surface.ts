// All that the package exports for writing a backend, and all that backends/postgres may import. It is kept for good.
import type { TermCount, TermsResult } from '../query/counts.js';
import type { TermsRequest } from '../query/query.js';
import { selectTerms } from '../query/select-terms.js';

export { yearOf } from '../base/dates/calendar.js';
export { SetupError, UnavailableError } from '../base/errors.js';
export type { Backend, NearWordsRequest, Schema, Searcher } from '../query/backend.js';
export { countBars, type SpanGroup } from '../query/count-bars.js';
export type { CountResult, Counts, Hit, TermCount, TermsResult } from '../query/counts.js';
export type { Field } from '../query/field.js';
export type { Filter } from '../query/filter.js';
export type { Query } from '../query/query.js';

/** Answers a terms request from all the counted values: their order, the search among them, and the page. */
export function listTerms(request: TermsRequest, counted: readonly TermCount[]): TermsResult {
  return selectTerms(counted, request);
}
