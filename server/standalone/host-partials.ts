import { z } from 'zod';
import { parseOptions } from '../base/options/parse.js';
import type { CatalogConfig } from '../catalog/options/resolve.js';
import { chipsModel } from '../catalog/pages/chips.js';
import { searchBoxModel, toolbarModel } from '../catalog/pages/controls.js';
import { pagingModel } from '../catalog/pages/paging.js';
import type { ReaderSearch } from '../facets/reader-search.js';
import type { Renderer } from '../render/renderer.js';
import { hostModel } from './answers.js';
import { gather } from './gather.js';
import type { HostFacet } from './host-facet.js';

/** What the host's search found. */
export interface HostAnswer {
  /** The engine's `aggregations`, Solr's `facets`, or each statement's rows by its name. */
  aggregations: unknown;
  /** The number of results. */
  total: number | bigint | string;
}

/** HTML for any view engine. A part with nothing to show is empty. */
export interface Partials {
  /** By key, in the order in which they were described. */
  facets: Record<string, string>;
  searchBox: string;
  chips: string;
  /** The menus for the order and the page size. */
  sorting: string;
  paging: string;
}

const answerOptions = z.strictObject({
  aggregations: z.unknown(),
  // Drivers give a count as any of these.
  total: z
    .union([z.int().min(0), z.bigint(), z.string().regex(/^\d+$/)], 'expected the number of results')
    .transform(Number),
});

export async function renderPartials(
  answer: HostAnswer,
  hosts: HostFacet[],
  search: ReaderSearch,
  config: CatalogConfig,
  renderer: Renderer,
): Promise<Partials> {
  const { aggregations, total } = parseOptions(answerOptions, answer);
  const { state, links, wording, refusal } = search;
  const { slot, escape: escapeHtml } = renderer.helpers(wording, {});
  const [chips, ...models] = await Promise.all([
    chipsModel(search, config),
    ...hosts.map(async (host) => hostModel(host, gather(aggregations, host))),
  ]);

  const { page, size = config.pageSizes[0] } = state.settings;
  const lastPage = Math.min(Math.ceil(total / size), Math.floor(config.options.limits.resultDepth / size));
  const paging = pagingModel(page, lastPage, (number) => links.to(state.with({ page: number })));
  const toolbar = { ...toolbarModel(search, config), layouts: [] };
  const refusals = (refusal?.reasons ?? []).map((reason) => `<p class="rl-error">${escapeHtml(reason)}</p>`);
  return {
    facets: Object.fromEntries(models.map((model) => [model.key, slot(model.template, model)])),
    searchBox: styled(slot('SearchBox', searchBoxModel(search, config))),
    chips: styled(refusals.join('') + slot('Chips', chips)),
    sorting: styled(total > 0 && toolbar.selects.length > 0 ? slot('Toolbar', toolbar) : ''),
    paging: styled(paging ? slot('Paging', paging) : ''),
  };
}

/** Our styles apply inside this class, which the router has around its whole page. */
function styled(html: string): string {
  return html.trim() && `<div class="rl rl-partial">${html}</div>`;
}
