import { formatsFor } from '../../base/locale/formats.js';
import { languageOf } from '../../base/locale/languages.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { SearchBoxModel, SelectModel, ToolbarModel } from '../../render/page-models.js';
import { formNames } from '../../url/format.js';
import { searchParams } from '../../url/write-url.js';
import type { CatalogConfig } from '../options/resolve.js';
import { offeredSorts } from '../search-sort.js';
import { scopesOf } from '../search-text.js';

export const LOCALE_PARAM = 'locale';

export interface LanguageLink {
  locale: string;
  name: string;
  href: string;
  current: boolean;
}

export function searchBoxModel(search: ReaderSearch, config: CatalogConfig): SearchBoxModel {
  const { state, idPrefix, links } = search;
  const suggests = [...config.facets.values()].some(({ autocomplete }) => autocomplete);
  return {
    id: `${idPrefix}-query`,
    action: links.searchPath || undefined,
    name: formNames(config.options.url).query,
    value: state.settings.query,
    maxlength: config.options.limits.queryLength,
    scopes: scopeMenu(search, config),
    hidden: searchParams(state.withQuery(''), links.format),
    suggestUrl: suggests ? links.to(state.withQuery(''), `${links.base}/suggestions`) : undefined,
  };
}

function scopeMenu({ state, wording, idPrefix }: ReaderSearch, config: CatalogConfig): SelectModel | undefined {
  const scopes = scopesOf(config).map(({ key, label }) => ({ value: key, label: wording.text(label) }));
  if (scopes.length === 0) return undefined;
  const { scope = '' } = state.settings;
  return {
    id: `${idPrefix}-scope`,
    name: formNames(config.options.url).scope,
    label: wording.t('searchIn'),
    options: [{ value: '', label: wording.t('allFields') }, ...scopes].map((option) => ({
      ...option,
      selected: option.value === scope,
    })),
  };
}

export function toolbarModel(search: ReaderSearch, config: CatalogConfig): ToolbarModel {
  const { state, wording, idPrefix } = search;
  const { sorts, pageSizes, options } = config;
  const { sort = sorts[0].key, size = pageSizes[0], layout: currentLayout = options.layout } = state.settings;
  const names = formNames(options.url);
  const sortOptions = offeredSorts(search, config).map(({ key, label }) => ({
    value: key,
    label: 'message' in label ? wording.t(label.message) : wording.text(label.text),
    selected: key === sort,
  }));
  const sizeOptions = [...new Set([...pageSizes, size])]
    .sort((a, b) => a - b)
    .map((one) => ({ value: String(one), label: wording.number(one), selected: one === size }));
  return {
    hidden: searchParams(state.with({ sort: undefined, order: undefined, size: undefined }), search.links.format),
    selects: [
      { id: `${idPrefix}-sort`, name: names.sort, label: wording.t('sortBy'), options: sortOptions },
      { id: `${idPrefix}-size`, name: names.size, label: wording.t('perPage'), options: sizeOptions },
    ].filter((select) => select.options.length > 1),
    layouts: (['list', 'grid'] as const).map((layout) => ({
      id: `${idPrefix}-layout-${layout}`,
      layout,
      label: wording.t(layout === 'list' ? 'layoutList' : 'layoutGrid'),
      href: search.links.to(
        state.with({ layout: layout === options.layout ? undefined : layout, page: state.settings.page }),
      ),
      current: layout === currentLayout,
    })),
  };
}

/** None where the integrator decides the language, or there is only one. */
export function languageLinks(search: ReaderSearch, config: CatalogConfig): LanguageLink[] {
  const { state, wording } = search;
  if (config.options.locale !== undefined || config.locales.length < 2) return [];
  const { extra, page } = state.settings;
  const others = extra.filter(([name]) => name !== LOCALE_PARAM);
  const current = config.locales.includes(wording.locale) ? wording.locale : languageOf(wording.locale);
  return config.locales.map((locale) => ({
    locale,
    name: formatsFor(locale).name,
    href: search.links.to(state.with({ extra: [...others, [LOCALE_PARAM, locale]], page })),
    current: locale === current,
  }));
}
