import type { Request } from 'express';
import { isLocale, languageOf } from '../../base/locale/languages.js';
import { queryStringOf } from '../../url/query-string.js';
import type { CatalogConfig } from '../options/resolve.js';
import { originOption } from '../options/routes.js';
import { LOCALE_PARAM } from '../pages/controls.js';

export const FRAGMENT_HEADERS = [
  'HX-Request',
  'HX-Request-Type',
  'HX-Boosted',
  'HX-History-Restore-Request',
  'HX-Current-URL',
];
const PREFIX_HEADER = 'X-Forwarded-Prefix';
export const ORIGIN_HEADERS = ['X-Forwarded-Host', 'X-Forwarded-Proto'];
const PLAIN_PATH = /^(\/[\w.~%-]+)+\/?$/;

/** htmx also asks for whole pages: on Back, under hx-boost, and to select from. */
export function wantsFragment(request: Request): boolean {
  const wantsPage =
    request.get('HX-Request-Type') === 'full' || request.get('HX-Boosted') || request.get('HX-History-Restore-Request');
  return request.get('HX-Request') === 'true' && !wantsPage;
}

/** Whether the address bar of the page that asks for a fragment already has this URL's query. */
export function isShowing(request: Request, url: string): boolean {
  const current = request.get('HX-Current-URL');
  const queryOf = (text: string): string => `${new URLSearchParams(queryStringOf(text))}`;
  return current !== undefined && queryOf(current) === queryOf(url);
}

export function localeOf(request: Request, config: CatalogConfig): string {
  const { options, locales } = config;
  const [fallback = 'en'] = locales;
  if (typeof options.locale === 'string') return options.locale;
  if (options.locale) {
    // The function may well hand on whatever the reader sent.
    const chosen: unknown = options.locale(request);
    return isLocale(chosen) && hasLanguage(config, languageOf(chosen)) ? chosen : fallback;
  }
  const asked = new URLSearchParams(queryStringOf(request.url)).get(LOCALE_PARAM);
  for (const tag of [...(asked ? [asked] : []), ...request.acceptsLanguages()]) {
    const offered =
      locales.find((one) => one.toLowerCase() === tag.toLowerCase()) ??
      locales.find((one) => languageOf(one) === languageOf(tag));
    // The reader's region decides the order of day and month, unless the catalogue names its own.
    const region = /^[a-z]+-([a-z]{2})$/i.exec(tag)?.[1];
    if (offered) return region && !offered.includes('-') ? `${offered}-${region.toUpperCase()}` : offered;
  }
  return fallback;
}

/** Where `locales` is not set, a host may speak a language only through its own titles. */
function hasLanguage({ options, locales, facets }: CatalogConfig, language: string): boolean {
  const { title, description, fieldLabels } = options;
  const texts = [title, description, ...Object.values(fieldLabels), ...Array.from(facets.values(), (one) => one.title)];
  const titled = options.locales ? [] : texts.flatMap((text) => (typeof text === 'object' ? Object.keys(text) : []));
  return [...locales, ...titled].some((locale) => languageOf(locale) === language);
}

function trustsProxy(request: Request): boolean {
  return Boolean(request.app.get('trust proxy fn')?.(request.socket.remoteAddress, 0));
}

/** Where readers see the catalogue mounted, with no slash at the end. */
export function basePathOf(request: Request, { options }: CatalogConfig): string {
  const forwarded = request.get(PREFIX_HEADER) ?? '';
  const prefix = PLAIN_PATH.test(forwarded) && trustsProxy(request) ? forwarded.replace(/\/$/, '') : '';
  // A mount pattern can match two leading slashes, which would turn every link into one to another host.
  return (options.basePath ?? prefix + request.baseUrl).replace(/^[/\\]+/, '/').replace(/\/$/, '');
}

/** The scheme and host at which readers see the catalogue. */
export function originOf(request: Request, { options }: CatalogConfig): string {
  if (options.origin) return options.origin;
  // Express 4 has no way to get a forwarded host with its port.
  const forwarded = trustsProxy(request) && request.get('X-Forwarded-Host')?.split(',')[0]?.trim();
  return (
    originOption.safeParse(`${request.protocol}://${forwarded || request.get('Host') || ''}`).data ?? 'http://localhost'
  );
}

/** The request headers that change every answer of this catalogue. */
export function varyingHeaders(request: Request, { options }: CatalogConfig): string[] {
  return [
    ...(typeof options.locale === 'string' ? [] : ['Accept-Language']),
    ...(options.basePath === undefined && request.app.get('trust proxy') ? [PREFIX_HEADER] : []),
  ];
}
