import { initialOf, NO_LETTER } from '../../base/text.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { Browse } from '../../facets/facet.js';
import { sortOption } from '../../facets/kinds/list-options.js';
import type { FacetModel } from '../../facets/model.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { PagingModel } from '../../render/page-models.js';
import { BROWSE_PARAMS } from '../../url/links.js';
import { parseParams, queryStringOf } from '../../url/query-string.js';
import type { Param } from '../../url/search-state.js';
import type { CatalogConfig } from '../options/resolve.js';

const VALUES_PER_PAGE = 30;
// Enough to page through three million values.
const LAST_PAGE = 100_000;

type BrowseParams = Partial<Record<keyof typeof BROWSE_PARAMS, string>>;

interface Choice {
  id: string;
  label: string;
  href: string;
  current: boolean;
}

export interface ValuesPageModel {
  id: string;
  title: string;
  facet: FacetModel;
  backUrl: string;
  /** `url` is the action and the hidden inputs together. */
  form: { action: string; url: string; hidden: Param[]; name: string; value: string; maxlength: number };
  sorts: Choice[];
  letters: Choice[];
  paging?: PagingModel;
  announcement: string;
}

export function readBrowse(
  params: ReadonlyMap<string, string>,
  { refusal }: ReaderSearch,
  config: CatalogConfig,
): Browse {
  // A refused page lists nothing, and its links must not repeat what was too long.
  const get = (name: keyof typeof BROWSE_PARAMS): string | undefined =>
    (!refusal && params.get(BROWSE_PARAMS[name])?.trim()) || undefined;
  const page = Math.min(LAST_PAGE, Math.max(1, Math.trunc(Number(get('page'))) || 1));
  const initial = get('initial');
  return {
    sort: sortOption.safeParse(get('sort')).data,
    offset: (page - 1) * VALUES_PER_PAGE,
    limit: VALUES_PER_PAGE,
    contains: get('contains')?.slice(0, config.options.limits.queryLength),
    initial: initial && initialOf(initial),
    parent: get('parent'),
  };
}

export function valuesPageModel(
  facet: FacetModel,
  configured: ConfiguredFacet,
  browse: Browse,
  search: ReaderSearch,
  config: CatalogConfig,
): ValuesPageModel {
  const { wording, state, idPrefix } = search;
  const { t } = wording;
  const id = `${idPrefix}-values`;
  const { sort, contains, initial, parent } = browse;
  const page = browse.offset / browse.limit + 1;
  const urlWith = (changes: BrowseParams): string => {
    const params = Object.entries({ sort, contains, initial, parent, ...changes });
    return search.links.toValues(
      facet.key,
      state,
      params.flatMap(([name, value]): Param[] => (value ? [[BROWSE_PARAMS[name as keyof BrowseParams], value]] : [])),
    );
  };
  const formUrl = urlWith({ contains: undefined, initial: undefined });
  const letter = (value: string | undefined, index: number): Choice => ({
    id: `${id}-letter-${index}`,
    label: value?.toLocaleUpperCase(wording.language) ?? t('allLetters'),
    href: urlWith({ initial: value, sort: value ? 'name' : sort }),
    current: (value && initialOf(value)) === initial,
  });
  const previous = page > 1 ? urlWith({ page: String(page - 1) }) : undefined;
  const next = facet.moreUrl && urlWith({ page: String(page + 1) });
  // Once all that was looked for is on the page, the letters are only some thirty tab stops in the way.
  const hasFoundAll = contains && !initial && !previous && !next;
  // A tree's values are whole paths, which all start with their parent's letter.
  const hasLetters = !configured.isTree && !hasFoundAll;
  const letters = hasLetters ? [undefined, ...t('alphabet'), NO_LETTER, ...(facet.otherLetters ?? [])] : [];
  return {
    id,
    title: facet.title,
    facet: { ...facet, id: `${id}-facet`, moreUrl: undefined, missing: undefined },
    backUrl: search.links.to(state),
    form: {
      action: formUrl.replace(/\?.*/s, ''),
      url: formUrl,
      hidden: parseParams(queryStringOf(formUrl)),
      name: BROWSE_PARAMS.contains,
      value: contains ?? '',
      maxlength: config.options.limits.queryLength,
    },
    sorts: (['count', 'name'] as const).map((one) => ({
      id: `${id}-sort-${one}`,
      label: t(one === 'count' ? 'sortByCount' : 'sortByName'),
      href: urlWith({ sort: one }),
      current: one === (sort ?? facet.sort),
    })),
    letters: letters.map(letter),
    paging: previous || next ? { previous, next, pages: [] } : undefined,
    // With the title, since a screen reader may say nothing else when the dialog opens.
    announcement: t('chip', { title: facet.title, label: t('valuesShown', { count: facet.items.length }) }),
  };
}
