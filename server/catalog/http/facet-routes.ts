import type { ConfiguredFacet } from '../../facets/configure.js';
import type { Browse } from '../../facets/facet.js';
import type { FacetModel } from '../../facets/model.js';
import { FacetPlan } from '../../facets/plan.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import { SearchFilters } from '../../facets/search-filters.js';
import { parseText } from '../../query/text-query.js';
import { PATH_PARAM } from '../../url/links.js';
import { isLocalPath } from '../../url/query-string.js';
import { noticesOf } from '../pages/notices.js';
import { readBrowse, valuesPageModel } from '../pages/values-page.js';
import { COUNTS_ONLY } from '../run-search.js';
import type { Visit } from './visit.js';

/** Answers by itself, and returns nothing, when the facet or the path will not do. */
function readFacetRequest(
  visit: Visit,
  isOffered: (configured: ConfiguredFacet) => boolean,
): [ConfiguredFacet, ReaderSearch] | undefined {
  const configured = visit.config.facets.get(String(visit.request.params.key));
  const path = visit.routeParams.get(PATH_PARAM) ?? visit.home;
  if (!configured || !isOffered(configured)) visit.sendFault(404, 'notFound');
  else if (!isLocalPath(path)) visit.sendMessage(400, [visit.wording.t('notLocalPath', { name: PATH_PARAM })]);
  else return [configured, visit.readSearch(path)];
  return undefined;
}

async function countFacet(
  visit: Visit,
  configured: ConfiguredFacet,
  search: ReaderSearch,
  browse?: Browse,
): Promise<[FacetModel, string[]]> {
  const filters = new SearchFilters(search.state, visit.config.facets, search);
  const plan = new FacetPlan(configured, search, filters, browse);
  const query = {
    ...COUNTS_ONLY,
    text: parseText(search.state.settings.query),
    filters: filters.filters,
    counts: plan.requests,
  };
  const answer = await visit.askFor(search)(query);
  return [await plan.model(answer?.counts ?? []), noticesOf(answer, search, visit.config).map(({ text }) => text)];
}

/** One facet alone, for a host in any language to put on its own page. */
export async function showFacet(visit: Visit): Promise<void> {
  const found = readFacetRequest(visit, () => true);
  if (!found) return;
  const [model, notices] = await countFacet(visit, ...found);
  const shown = { ...model, error: model.error ?? notices[0] };
  visit.response.set('X-Robots-Tag', 'noindex').type('html').send(visit.render(model.template, shown));
}

export async function showValues(visit: Visit): Promise<void> {
  const found = readFacetRequest(visit, ({ facet }) => facet.browsable === true);
  if (!found) return;
  const [configured, search] = found;
  const browse = readBrowse(visit.routeParams, search, visit.config);
  const [facet, notices] = await countFacet(visit, configured, search, browse);
  const model = valuesPageModel(facet, configured, browse, search, visit.config);
  visit.sendPage(
    { subject: model.title, noindex: true },
    visit.render('ValuesPage', { ...model, notices, site: visit.site }),
  );
}
