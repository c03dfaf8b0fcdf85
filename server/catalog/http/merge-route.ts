import { queryStringOf } from '../../url/query-string.js';
import { mergeSearches } from '../merge-searches.js';
import { homePath, urlAt } from '../pages/scene.js';
import { readSearch, type SearchReading } from '../read-search.js';
import type { Visit } from './visit.js';

/** For our script, which cannot read a search's URL, when a reader has used a link that the newer search no longer has. */
export async function redirectToMerged(visit: Visit): Promise<void> {
  const { request, response, config, wording } = visit;
  const params = new URLSearchParams(queryStringOf(request.url));
  const context = { wording, now: config.options.clock() };
  const read = (name: string): SearchReading => readSearch(queryStringOf(params.get(name) ?? ''), config, context);
  const [onto, from, to] = [read('onto'), read('from'), read('to')];
  if (to.isRefused || to.problems.size > 0) return visit.sendFault(400, 'badAddress');
  const merged = mergeSearches([onto.state, from.state, to.state], config.facets);
  response.redirect(303, urlAt(homePath(visit), merged, config));
}
