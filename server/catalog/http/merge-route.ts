import type { RequestHandler } from 'express';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { queryStringOf } from '../../url/query-string.js';
import { mergeSearches } from '../merge-searches.js';
import { readSearch } from '../read-search.js';
import { rewriteFor } from './rewriting.js';
import type { Visit } from './visit.js';

/** Our script always sends `onto`. Any other request for this path is the app's own. */
export const onlyForMerges: RequestHandler = (request, _response, next) =>
  new URLSearchParams(queryStringOf(request.url)).has('onto') ? next() : next('route');

/** For our script, which cannot read a search's URL, when a reader has used a link that the newer search no longer has. */
export async function redirectToMerged(visit: Visit): Promise<void> {
  const { request, response, config, wording } = visit;
  const params = new URLSearchParams(queryStringOf(request.url));
  const reader = { wording, now: config.options.clock() };
  const read = (name: string): ReaderSearch => readSearch(queryStringOf(params.get(name) ?? ''), config, reader);
  const [onto, from, to] = [read('onto'), read('from'), read('to')];
  if (to.refusal || to.problems.size > 0) return visit.sendFault(400, 'badAddress');
  // The links of a rewritten page have other words than its address, and that is no change of the reader's.
  const hasOtherWords = from.state.settings.query !== to.state.settings.query;
  const shown = (hasOtherWords && (await rewriteFor(visit, from))) || from;
  const merged = mergeSearches([onto.state, shown.state, to.state], config.facets);
  response.redirect(303, to.links.to(merged, visit.home));
}
