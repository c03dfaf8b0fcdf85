import type { ConfiguredFacet } from '../../facets/configure.js';
import type { Browse } from '../../facets/facet.js';
import type { FacetModel } from '../../facets/model.js';
import { FacetPlan } from '../../facets/plan.js';
import { SearchFilters } from '../../facets/search-filters.js';
import { isLocalPath } from '../../url/query-string.js';
import { COUNTS_ONLY, homePath, type PageScene } from '../pages/scene.js';
import { noticesOf } from '../pages/search-page.js';
import { readBrowse, valuesPageModel } from '../pages/values-page.js';
import { PATH_PARAM, type Visit } from './visit.js';

/** Answers by itself, and returns nothing, when the facet or the path will not do. */
function readFacetRequest(
  visit: Visit,
  isOffered: (configured: ConfiguredFacet) => boolean,
): [ConfiguredFacet, PageScene] | undefined {
  const configured = visit.config.facets.get(String(visit.request.params.key));
  const path = visit.routeParams.get(PATH_PARAM) ?? homePath(visit);
  if (!configured || !isOffered(configured)) visit.sendFault(404, 'notFound');
  else if (!isLocalPath(path)) visit.sendMessage(400, [visit.wording.t('notLocalPath', { name: PATH_PARAM })]);
  else return [configured, visit.scene(path)];
  return undefined;
}

async function countFacet(
  visit: Visit,
  configured: ConfiguredFacet,
  scene: PageScene,
  browse?: Browse,
): Promise<[FacetModel, string[]]> {
  const filters = new SearchFilters(scene.state, scene.config.facets, scene);
  const plan = new FacetPlan(configured, scene, filters, browse);
  const query = { ...COUNTS_ONLY, text: scene.state.settings.query, filters: filters.filters, counts: plan.requests };
  const answer = await visit.searchFor(scene)(query);
  return [await plan.model(answer?.counts ?? []), noticesOf({ answer }, scene).map(({ text }) => text)];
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
  const [configured, scene] = found;
  const browse = readBrowse(visit.routeParams, scene);
  const [facet, notices] = await countFacet(visit, configured, scene, browse);
  const model = valuesPageModel(facet, configured, browse, scene);
  visit.sendPage(
    { subject: model.title, noindex: true },
    visit.render('ValuesPage', { ...model, notices, site: visit.site }),
  );
}
