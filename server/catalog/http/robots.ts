import { optionError, parseOptions } from '../../base/options/parse.js';
import { DEFAULT_PARAM_NAMES, type ParamNames } from '../../url/format.js';
import { asciiUrl, encodeName, isLocalPath } from '../../url/query-string.js';
import { originOption } from '../options/routes.js';

/**
 * A robots.txt group that lets crawlers page through all records and open each, and keeps them out of every other search.
 * Of the rules that match a URL, the longest wins (RFC 9309). Given the site's origin, it also names the sitemap, which
 * takes a full address.
 */
export function robotsRules(mountPath = '/', urlParamsMapping: Partial<ParamNames> = {}, origin?: string): string {
  if (!isLocalPath(mountPath)) throw optionError('mountPath', 'expected a path such as "/catalog"');
  const names = { ...DEFAULT_PARAM_NAMES, ...urlParamsMapping };
  const [page, filters] = [names.page, names.filters].map(encodeName);
  const base = asciiUrl(mountPath.replace(/\/$/, ''));
  const searches = [...(base ? [base] : []), `${base}/`, `${base}/records/*`].flatMap((path) => [
    `Disallow: ${path}?`,
    `Allow: ${path}?${page}=`,
    `Disallow: ${path}?${page}=*&`,
  ]);
  // These also cover the host's own pages under the path, where they embed a facet.
  const facets = [filters, 'range'].flatMap((name) =>
    ['[', '%5B', '%5b'].map((bracket) => `Disallow: ${base}/*?*${name}${bracket}`),
  );
  const routes = ['search.json', 'search.csv', 'search.atom', 'suggestions', 'facets/', 'values/'].map(
    (route) => `Disallow: ${base}/${route}`,
  );
  const sitemap =
    origin === undefined ? [] : [`Sitemap: ${parseOptions(originOption, origin, 'origin')}${base}/sitemap.xml`];
  return `${['User-agent: *', ...searches, ...facets, ...routes, ...sitemap].join('\n')}\n`;
}
