import type { Request, Response } from 'express';
import { UnavailableError } from '../../base/errors.js';
import type { MessageKey } from '../../base/locale/message.js';
import { Wording } from '../../base/locale/wording.js';
import { BROWSE_PARAMS } from '../../facets/context.js';
import type { Render, Renderer } from '../../render/renderer.js';
import { lengthInPage } from '../../url/address-length.js';
import { encodeText, parseParams, queryStringOf, writeParams } from '../../url/query-string.js';
import type { Param, SearchState } from '../../url/search-state.js';
import { type Connection, OverloadError } from '../connection.js';
import type { CatalogConfig } from '../options/resolve.js';
import { layoutModel, type PageHead } from '../pages/layout.js';
import { homePath, type PageScene, type Search, siteTitle, urlAt } from '../pages/scene.js';
import { LONGEST_ON_REFUSED_PAGE, readSearch } from '../read-search.js';
import { basePathOf, localeOf, varyingHeaders } from './negotiate.js';

/** Names the page that a facet's links should lead to, when that is not the catalogue's own. */
export const PATH_PARAM = 'facet.path';
const ROUTE_PARAMS = new Set<string>([PATH_PARAM, ...Object.values(BROWSE_PARAMS)]);
const RETRY_AFTER_SECONDS = '5';

export interface CatalogParts {
  config: CatalogConfig;
  connection: Connection;
  renderer: Renderer;
  onError(error: unknown): void;
}

/** One request: who is asking, how to search for them, and how to answer. */
export class Visit {
  readonly request: Request;
  readonly response: Response;
  readonly config: CatalogConfig;
  readonly wording: Wording;
  readonly base: string;
  readonly render: Render;
  /** The parameters that are for the route, not part of the search. */
  readonly routeParams: ReadonlyMap<string, string>;
  readonly #queryString: string;
  readonly #routeQueryString: string;
  readonly #parts: CatalogParts;

  constructor(request: Request, response: Response, parts: CatalogParts) {
    const { config } = parts;
    const { locale, messages } = config.options;
    this.request = request;
    this.response = response;
    this.config = config;
    this.wording = new Wording(localeOf(request, config), messages);
    this.base = basePathOf(request, config);
    this.render = parts.renderer.helpers(this.wording).slot;
    this.#parts = parts;

    const pieces = queryStringOf(request.url).split('&');
    const isForRoute = (piece: string): boolean => ROUTE_PARAMS.has(piece.replace(/=.*/s, ''));
    this.#routeQueryString = pieces.filter(isForRoute).join('&');
    this.routeParams = new Map(parseParams(this.#routeQueryString));
    this.#queryString = pieces.filter((piece) => !isForRoute(piece)).join('&');

    // We cannot know what the integrator's functions read, so no shared cache may keep what they shaped.
    const isPersonal = config.fixedFilter.isPerRequest || typeof locale === 'function';
    response.set('Cache-Control', isPersonal ? 'private, no-cache' : 'no-cache');
    for (const header of varyingHeaders(request, config)) response.vary(header);
  }

  /** Reads the search. Links lead to `path`; the empty path is the current page. */
  scene(path: string): PageScene {
    const { config, wording, base } = this;
    const context = { wording, now: config.options.clock() };
    const route = { queryString: this.#routeQueryString, path };
    const reading = readSearch(this.#queryString, config, context, route);
    const searchPath = reading.isRefused && lengthInPage(path) > LONGEST_ON_REFUSED_PAGE ? homePath(this) : path;
    if (reading.isRefused || reading.problems.size > 0) this.response.status(400);
    const isElsewhere = searchPath !== '' && searchPath !== homePath(this);
    const valuesUrl = (key: string, state: SearchState, params: Param[]): string => {
      const url = urlAt(`${base}/values/${encodeText(key)}`, state.with({}), config);
      const own = writeParams(isElsewhere ? [...params, [PATH_PARAM, searchPath]] : params);
      return own ? `${url}${url.includes('?') ? '&' : '?'}${own}` : url;
    };
    return {
      ...reading,
      ...context,
      config,
      base,
      searchPath,
      valuesUrl,
      format: config.format,
      idPrefix: config.options.idPrefix,
    };
  }

  /** Every query goes through here, so the fixed filter governs them all. */
  searchFor({ isRefused, now }: PageScene): Search {
    const { request, response, config } = this;
    return async (query) => {
      if (isRefused) return undefined;
      const left = new AbortController();
      const abort = (): void => left.abort();
      response.once('close', abort);
      try {
        const fixed = await config.fixedFilter.of(request, now);
        return await this.#parts.connection.search(
          { ...query, filters: { ...query.filters, ...(fixed && { fixed }) } },
          left.signal,
        );
      } catch (error) {
        const hasLeft = left.signal.aborted;
        if (!hasLeft && !(error instanceof UnavailableError)) throw error;
        if (!hasLeft && !(error instanceof OverloadError)) this.#parts.onError(error);
        response.status(503).set({ 'Retry-After': RETRY_AFTER_SECONDS, 'Cache-Control': 'no-store' });
        return undefined;
      } finally {
        response.off('close', abort);
      }
    };
  }

  sendPage(head: PageHead, content: string): void {
    this.response.set('Content-Language', this.wording.locale);
    this.response.type('html').send(this.render('Layout', { ...layoutModel(head, this), content }));
  }

  /** Never stored: a cache that ignores Vary must not hand a fragment to a page load. */
  sendFragment(html: string): void {
    this.response.set({ 'Cache-Control': 'no-store', 'X-Robots-Tag': 'noindex' }).type('html').send(html);
  }

  sendMessage(status: number, texts: string[]): void {
    const content = this.render('MessagePage', { site: this.site, texts });
    this.response.status(status);
    this.sendPage({ subject: texts[0], noindex: true }, content);
  }

  sendFault(status: number, message: MessageKey): void {
    this.sendMessage(status, [this.wording.t(message)]);
  }

  get site(): { title: string; href: string } {
    return { title: siteTitle(this), href: homePath(this) };
  }
}
