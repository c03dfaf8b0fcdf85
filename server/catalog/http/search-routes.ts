import { SearchFilters } from '../../facets/search-filters.js';
import { parseText } from '../../query/text-query.js';
import { asciiUrl } from '../../url/query-string.js';
import { searchJson } from '../pages/search-json.js';
import { searchPageModel } from '../pages/search-page.js';
import { SuggestionPlan } from '../pages/suggestions.js';
import { COUNTS_ONLY, runSearch } from '../run-search.js';
import { FRAGMENT_HEADERS, isShowing, wantsFragment } from './negotiate.js';
import type { Visit } from './visit.js';

export async function showSearch(visit: Visit): Promise<void> {
  const { request, response } = visit;
  for (const header of FRAGMENT_HEADERS) response.vary(header);
  const search = visit.readSearch('');
  const isFragment = wantsFragment(request);
  const isReadable = !search.refusal && search.problems.size === 0;
  const path = /^[^?]*\/(\?|$)/.test(request.originalUrl) ? `${visit.base}/` : visit.home;
  const writtenUrl = search.links.to(search.state, path);
  if (search.fromForm && isReadable && !isFragment) return response.redirect(303, writtenUrl);

  const model = await searchPageModel(
    await runSearch(search, visit.config, visit.askFor(search)),
    search,
    visit.config,
  );
  const content = visit.render('SearchPage', model);
  if (!isFragment) return visit.sendPage(model.head, content);
  // Neither Back nor an untouched form may add to the history.
  if (isShowing(request, request.url) || (isReadable && isShowing(request, writtenUrl)))
    response.set('HX-Push-Url', 'false');
  // In place of a redirect, which would cost a second request.
  else if (isReadable && model.history !== 'off')
    response.set(model.history === 'push' ? 'HX-Push-Url' : 'HX-Replace-Url', asciiUrl(writtenUrl));
  visit.sendFragment(visit.render('Fragment', { title: visit.layout(model.head).title, content }));
}

export async function showSearchJson(visit: Visit): Promise<void> {
  const search = visit.readSearch('');
  const outcome = await runSearch(search, visit.config, visit.askFor(search));
  visit.response.set('X-Robots-Tag', 'noindex').json(searchJson(outcome, search, visit.config));
}

export async function showSuggestions(visit: Visit): Promise<void> {
  const search = visit.readSearch(visit.home);
  const filters = new SearchFilters(search.state, visit.config.facets, search);
  const plan = new SuggestionPlan(search, visit.config, filters);
  const query = {
    ...COUNTS_ONLY,
    text: parseText(search.state.settings.query),
    filters: filters.filters,
    counts: plan.requests,
  };
  const answer = plan.requests.length > 0 ? await visit.askFor(search)(query) : undefined;
  visit.sendFragment(visit.render('Suggestions', { suggestions: await plan.suggestions(answer?.counts ?? []) }));
}
