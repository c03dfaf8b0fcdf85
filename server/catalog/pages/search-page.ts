import { searchUrl } from '../../facets/context.js';
import { type FacetModel, type HistoryMode, historyMode } from '../../facets/model.js';
import type { ChipsModel, ResultModel } from '../../render/page-models.js';
import { SearchState } from '../../url/search-state.js';
import { pageSize, type SearchOutcome } from '../run-search.js';
import { chipsModel } from './chips.js';
import {
  type LanguageLink,
  LOCALE_PARAM,
  languageLinks,
  type SearchBoxModel,
  searchBoxModel,
  type ToolbarModel,
  toolbarModel,
} from './controls.js';
import type { PageHead } from './layout.js';
import { type PagingModel, pagingModel } from './paging.js';
import { resultModels } from './records.js';
import { homePath, type PageScene, siteTitle, urlAt } from './scene.js';
import type { Suggestion } from './suggestions.js';

export interface Notice {
  text: string;
  action?: { label: string; href: string };
}

export interface SearchPageModel {
  id: string;
  head: PageHead;
  history: HistoryMode;
  title: string;
  description?: string;
  homeUrl: string;
  searchBox: SearchBoxModel;
  /** The first facet, when it is a range and is drawn across the page. */
  wideFacet?: FacetModel;
  facets: FacetModel[];
  /** On a phone the other facets are folded away, unless one has an error to show. */
  showsFilters: boolean;
  activeFilters: number;
  chips: ChipsModel;
  notices: Notice[];
  suggestions: Suggestion[];
  heading: string;
  /** For the live region. */
  announcement: string;
  toolbar?: ToolbarModel;
  layout: string;
  results: ResultModel[];
  /** The number of the first result on this page. */
  start: number;
  empty?: { heading: string; hint?: string; action?: Notice['action'] };
  paging?: PagingModel;
  languages: LanguageLink[];
}

export async function searchPageModel(outcome: SearchOutcome, scene: PageScene): Promise<SearchPageModel> {
  const { answer, facets, suggestions } = outcome;
  const { state, wording, config, idPrefix } = scene;
  const { options } = config;
  const { page } = state.settings;
  const size = pageSize(scene);
  const [chips, results] = await Promise.all([
    chipsModel(scene),
    resultModels(answer?.hits ?? [], config.showFields, scene),
  ]);
  const wideFacet = options.wideFirstFacet && facets[0]?.template === 'RangeFacet' ? facets[0] : undefined;
  const sideFacets = facets.filter((facet) => facet !== wideFacet);
  const heading = answer ? wording.t('results', { count: answer.total }) : wording.t('resultsUnknown');
  const lastPage = Math.min(Math.ceil((answer?.total ?? 0) / size), Math.floor(options.limits.resultDepth / size));
  const notices = noticesOf(outcome, scene);
  if (page === lastPage && (answer?.total ?? 0) > page * size) {
    notices.push({ text: wording.t('depthLimit', { limit: options.limits.resultDepth }) });
  }
  return {
    id: idPrefix,
    head: headOf(chips, page > 1 && results.length === 0, scene),
    history: historyMode(options.url),
    title: siteTitle(scene),
    description: options.description && wording.text(options.description),
    homeUrl: searchUrl(state.cleared(), scene),
    searchBox: searchBoxModel(scene),
    wideFacet,
    facets: sideFacets,
    showsFilters: sideFacets.some(({ error }) => error),
    activeFilters: chips.chips.filter(({ key }) => key !== null && key !== wideFacet?.key).length,
    chips,
    notices,
    suggestions,
    heading,
    announcement: [...notices.map(({ text }) => text), heading].join(' '),
    toolbar: answer?.total ? toolbarModel(scene) : undefined,
    layout: state.settings.layout ?? options.layout,
    results,
    start: (page - 1) * size + 1,
    empty: answer && results.length === 0 ? emptyModel(answer.total, scene) : undefined,
    paging: pagingModel(page, lastPage, (number) => searchUrl(state.with({ page: number }), scene)),
    languages: languageLinks(scene),
  };
}

/** Why the page is not quite what its URL asked for. */
export function noticesOf({ answer }: Pick<SearchOutcome, 'answer'>, scene: PageScene): Notice[] {
  const { allowed, wording, config, problems, refusals, isRefused } = scene;
  const faults = [...problems].map(([key, { message }]) =>
    wording.t('chip', { title: wording.text(config.facets.get(key)?.title ?? key), label: message }),
  );
  const notices: Notice[] = [...refusals, ...faults, ...(answer || isRefused ? [] : [wording.t('unavailable')])].map(
    (text) => ({ text }),
  );
  const last = notices.at(-1);
  if (last && !answer)
    last.action = { label: wording.t(isRefused ? 'searchWithout' : 'retry'), href: searchUrl(allowed, scene) };
  return notices;
}

function emptyModel(total: number, scene: PageScene): SearchPageModel['empty'] {
  const { state, wording } = scene;
  const { t } = wording;
  if (total > 0)
    return { heading: t('pastLastPage'), action: { label: t('firstPage'), href: searchUrl(state.with({}), scene) } };
  if (!state.isFiltered) return { heading: t('resultsUnknown') };
  return {
    heading: t('noResults'),
    hint: t('noResultsHint'),
    action: { label: t('startOver'), href: searchUrl(state.cleared(), scene) },
  };
}

/** Only the plain list of all records, page by page, is for search engines. */
function headOf({ chips }: ChipsModel, isPastTheEnd: boolean, scene: PageScene): PageHead {
  const { state, wording, problems, isRefused } = scene;
  const { page, extra } = state.settings;
  const canonical = state.with({ page, extra: extra.filter(([name]) => name === LOCALE_PARAM) });
  const path = homePath(scene);
  const isPlain = urlAt(path, state.with({ extra: [] }), scene) === urlAt(path, new SearchState(), scene);
  return {
    subject: [...chips.map(({ text }) => text), ...(page > 1 ? [wording.t('page', { page })] : [])].join(' · '),
    canonical: urlAt(path, canonical, scene),
    noindex: !isPlain || isPastTheEnd || isRefused || problems.size > 0,
  };
}
