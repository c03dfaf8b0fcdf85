import { formatsFor } from '../../base/locale/formats.js';
import { languageOf } from '../../base/locale/languages.js';
import { searchUrl } from '../../facets/context.js';
import { formNames } from '../../url/format.js';
import type { Layout, Param, SearchSettings } from '../../url/search-state.js';
import { searchParams } from '../../url/write-url.js';
import { type PageScene, urlAt } from './scene.js';

export const LOCALE_PARAM = 'locale';

export interface SearchBoxModel {
  id: string;
  name: string;
  value: string;
  maxlength: number;
  hidden: Param[];
  suggestUrl?: string;
}

export interface ToolbarModel {
  hidden: Param[];
  selects: {
    id: string;
    name: string;
    label: string;
    options: { value: string; label: string; selected: boolean }[];
  }[];
  layouts: { id: string; layout: Layout; label: string; href: string; current: boolean }[];
}

export interface LanguageLink {
  locale: string;
  name: string;
  href: string;
  current: boolean;
}

/** The rest of the search, for a form that sets the rest itself. */
function hiddenInputs(unset: Partial<SearchSettings>, { state, format }: PageScene): Param[] {
  return searchParams(state.with(unset), format);
}

export function searchBoxModel(scene: PageScene): SearchBoxModel {
  const { state, config, idPrefix, base } = scene;
  const suggests = [...config.facets.values()].some(({ autocomplete }) => autocomplete);
  return {
    id: `${idPrefix}-query`,
    name: formNames(config.options.url).query,
    value: state.settings.query,
    maxlength: config.options.limits.queryLength,
    hidden: hiddenInputs({ query: '' }, scene),
    suggestUrl: suggests ? urlAt(`${base}/suggestions`, state.with({ query: '' }), scene) : undefined,
  };
}

export function toolbarModel(scene: PageScene): ToolbarModel {
  const { state, wording, config, idPrefix } = scene;
  const { sorts, pageSizes, options } = config;
  const { sort = sorts[0].key, size = pageSizes[0], layout: currentLayout = options.layout } = state.settings;
  const names = formNames(options.url);
  const sortOptions = sorts.map(({ key, label }) => ({
    value: key,
    label: 'message' in label ? wording.t(label.message) : wording.text(label.text),
    selected: key === sort,
  }));
  const sizeOptions = [...new Set([...pageSizes, size])]
    .sort((a, b) => a - b)
    .map((one) => ({ value: String(one), label: wording.number(one), selected: one === size }));
  return {
    hidden: hiddenInputs({ sort: undefined, order: undefined, size: undefined }, scene),
    selects: [
      { id: `${idPrefix}-sort`, name: names.sort, label: wording.t('sortBy'), options: sortOptions },
      { id: `${idPrefix}-size`, name: names.size, label: wording.t('perPage'), options: sizeOptions },
    ].filter((select) => select.options.length > 1),
    layouts: (['list', 'grid'] as const).map((layout) => ({
      id: `${idPrefix}-layout-${layout}`,
      layout,
      label: wording.t(layout === 'list' ? 'layoutList' : 'layoutGrid'),
      href: searchUrl(
        state.with({ layout: layout === options.layout ? undefined : layout, page: state.settings.page }),
        scene,
      ),
      current: layout === currentLayout,
    })),
  };
}

/** None where the integrator decides the language, or there is only one. */
export function languageLinks(scene: PageScene): LanguageLink[] {
  const { state, wording, config } = scene;
  if (config.options.locale !== undefined || config.locales.length < 2) return [];
  const { extra, page } = state.settings;
  const others = extra.filter(([name]) => name !== LOCALE_PARAM);
  const current = config.locales.includes(wording.locale) ? wording.locale : languageOf(wording.locale);
  return config.locales.map((locale) => ({
    locale,
    name: formatsFor(locale).name,
    href: searchUrl(state.with({ extra: [...others, [LOCALE_PARAM, locale]], page }), scene),
    current: locale === current,
  }));
}
