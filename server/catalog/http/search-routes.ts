import { SearchFilters } from '../../facets/search-filters.js';
import { asciiUrl } from '../../url/query-string.js';
import { layoutModel } from '../pages/layout.js';
import { COUNTS_ONLY, homePath, urlAt } from '../pages/scene.js';
import { searchJson } from '../pages/search-json.js';
import { searchPageModel } from '../pages/search-page.js';
import { SuggestionPlan } from '../pages/suggestions.js';
import { runSearch } from '../run-search.js';
import { FRAGMENT_HEADERS, isShowing, wantsFragment } from './negotiate.js';
import type { Visit } from './visit.js';

export async function showSearch(visit: Visit): Promise<void> {
  const { request, response } = visit;
  for (const header of FRAGMENT_HEADERS) response.vary(header);
  const scene = visit.scene('');
  const isFragment = wantsFragment(request);
  const isReadable = !scene.isRefused && scene.problems.size === 0;
  const path = /^[^?]*\/(\?|$)/.test(request.originalUrl) ? `${visit.base}/` : homePath(visit);
  const writtenUrl = urlAt(path, scene.state, scene);
  if (scene.fromForm && isReadable && !isFragment) return response.redirect(303, writtenUrl);

  const model = await searchPageModel(await runSearch(scene, visit.searchFor(scene)), scene);
  const content = visit.render('SearchPage', model);
  if (!isFragment) return visit.sendPage(model.head, content);
  // Neither Back nor an untouched form may add to the history.
  if (isShowing(request, request.url) || (isReadable && isShowing(request, writtenUrl)))
    response.set('HX-Push-Url', 'false');
  // In place of a redirect, which would cost a second request.
  else if (isReadable && model.history !== 'off')
    response.set(model.history === 'push' ? 'HX-Push-Url' : 'HX-Replace-Url', asciiUrl(writtenUrl));
  visit.sendFragment(visit.render('Fragment', { title: layoutModel(model.head, scene).title, content }));
}

export async function showSearchJson(visit: Visit): Promise<void> {
  const scene = visit.scene('');
  const outcome = await runSearch(scene, visit.searchFor(scene));
  visit.response.set('X-Robots-Tag', 'noindex').json(searchJson(outcome, scene));
}

export async function showSuggestions(visit: Visit): Promise<void> {
  const scene = visit.scene(homePath(visit));
  const filters = new SearchFilters(scene.state, scene.config.facets, scene);
  const plan = new SuggestionPlan(scene, filters);
  const query = { ...COUNTS_ONLY, text: scene.state.settings.query, filters: filters.filters, counts: plan.requests };
  const answer = plan.requests.length > 0 ? await visit.searchFor(scene)(query) : undefined;
  visit.sendFragment(visit.render('Suggestions', { suggestions: await plan.suggestions(answer?.counts ?? []) }));
}
