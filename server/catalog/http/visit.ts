import type { Request, Response } from 'express';
import { UnavailableError } from '../../base/errors.js';
import type { MessageKey } from '../../base/locale/message.js';
import { Wording } from '../../base/locale/wording.js';
import type { Held } from '../../base/replaceable.js';
import type { ReaderSearch } from '../../facets/reader-search.js';
import type { Query } from '../../query/query.js';
import type { LayoutModel, SearchBoxModel } from '../../render/page-models.js';
import type { Render, Renderer } from '../../render/renderer.js';
import { BROWSE_PARAMS, homePath, PATH_PARAM } from '../../url/links.js';
import { parseParams, queryStringOf } from '../../url/query-string.js';
import { type Connection, OverloadError } from '../connection.js';
import type { Connections } from '../connections.js';
import type { FixedFilter } from '../options/fixed-filter.js';
import type { CatalogConfig } from '../options/resolve.js';
import { searchBoxModel } from '../pages/controls.js';
import { layoutModel, type PageHead, siteTitle } from '../pages/layout.js';
import { noticesOf } from '../pages/notices.js';
import { readSearch } from '../read-search.js';
import type { AskNearWords } from '../rewrite/word-counter.js';
import type { Ask } from '../run-search.js';
import type { Search } from '../spellings/follow-ups.js';
import { searchMerging } from '../spellings/merging-search.js';
import { spellingsOf } from '../spellings/read-spellings.js';
import { Recheck } from '../spellings/recheck.js';
import { type SpellingsByField, underListedNames } from '../spellings/spellings.js';
import { basePathOf, localeOf, ORIGIN_HEADERS, originOf, varyingHeaders } from './negotiate.js';

const ROUTE_PARAMS = new Set<string>([PATH_PARAM, ...Object.values(BROWSE_PARAMS)]);
const RETRY_AFTER_SECONDS = '5';

export interface CatalogParts {
  config: CatalogConfig;
  connections: Connections;
  renderer: Renderer;
  onError(error: unknown): void;
}

/** One request: who is asking, how to search for them, and how to answer. */
export class Visit {
  readonly request: Request;
  readonly response: Response;
  readonly config: CatalogConfig;
  readonly wording: Wording;
  /** Where readers see the catalogue mounted, with no slash at the end. */
  readonly base: string;
  readonly home: string;
  readonly render: Render;
  /** The parameters that are for the route, not part of the search. */
  readonly routeParams: ReadonlyMap<string, string>;
  readonly #queryString: string;
  readonly #routeQueryString: string;
  readonly #parts: CatalogParts;
  /** A page may take several queries, and the integrator's function is called once for them all. */
  #fixedFilter: ReturnType<FixedFilter['of']> | undefined;
  #held: Held<Connection> | undefined;
  #spellings: SpellingsByField | undefined;

  constructor(request: Request, response: Response, parts: CatalogParts) {
    const { config } = parts;
    const { locale, messages, sendPage } = config.options;
    this.request = request;
    this.response = response;
    this.config = config;
    this.wording = new Wording(localeOf(request, config), messages);
    this.base = basePathOf(request, config);
    this.home = homePath(this.base);
    this.render = parts.renderer.helpers(this.wording, { request, locals: response.locals }).slot;
    this.#parts = parts;

    const pieces = queryStringOf(request.url).split('&');
    const isForRoute = (piece: string): boolean => ROUTE_PARAMS.has(piece.replace(/=.*/s, ''));
    this.#routeQueryString = pieces.filter(isForRoute).join('&');
    this.routeParams = new Map(parseParams(this.#routeQueryString));
    this.#queryString = pieces.filter((piece) => !isForRoute(piece)).join('&');

    // We cannot know what the integrator's functions read, so no shared cache may keep what they shaped.
    const isPersonal =
      config.fixedFilter.isPerRequest || typeof locale === 'function' || sendPage || parts.renderer.hasOverrides;
    response.set('Cache-Control', isPersonal ? 'private, no-cache' : 'no-cache');
    for (const header of varyingHeaders(request, config)) response.vary(header);
  }

  /** Comes first, since a URL may have any spelling of a merged value, and `readSearch` gives the one that is listed. */
  async begin(): Promise<void> {
    if (this.config.mergedFields.length === 0) return;
    const search = this.#read('');
    if (search.state.selections.size === 0) return;
    await this.#ask(search, async (hiding, signal) => {
      const recheck = new Recheck(this.#searchUnder(hiding, search, signal));
      await recheck.selections(search.state, this.config.facets, await this.#spellingsUnder(hiding));
    });
  }

  /** Its links lead to `path`; the empty path is the current page. */
  readSearch(path: string): ReaderSearch {
    const search = this.#read(path);
    if (search.refusal || search.problems.size > 0) this.response.status(400);
    if (!this.#spellings) return search;
    return { ...search, state: underListedNames(search.state, this.config.facets, this.#spellings) };
  }

  #read(path: string): ReaderSearch {
    const { config, wording, base } = this;
    const reader = { wording, now: config.options.clock() };
    return readSearch(this.#queryString, config, reader, { base, path, queryString: this.#routeQueryString });
  }

  async #spellingsUnder(hiding: Query['filters']): Promise<SpellingsByField> {
    this.#spellings ??= await spellingsOf(this.config.mergedFields, hiding, this.#connection);
    return this.#spellings;
  }

  #searchUnder(hiding: Query['filters'], { now }: ReaderSearch, signal: AbortSignal): Search {
    return (query) =>
      this.#connection.search({ ...query, now: now.getTime(), filters: { ...query.filters, ...hiding } }, signal);
  }

  askFor(search: ReaderSearch): Ask {
    return (query) =>
      this.#ask(search, async (hiding, signal) => {
        const run = this.#searchUnder(hiding, search, signal);
        if (this.config.mergedFields.length === 0) return run(query);
        return searchMerging(query, await this.#spellingsUnder(hiding), run);
      });
  }

  nearWordsFor(search: ReaderSearch): AskNearWords {
    return (request) =>
      this.#ask(search, (filters, signal) => this.#connection.nearWords({ ...request, filters }, signal));
  }

  /** The same one for all of a request's queries, even if the catalogue is reloaded meanwhile. */
  get #connection(): Connection {
    this.#held ??= this.#parts.connections.hold();
    return this.#held.value;
  }

  /** Nothing more will be asked of the backend. */
  end(): void {
    this.#held?.release();
  }

  /** Whether the backend has failed to answer something. It is then asked nothing more. */
  get isUnanswered(): boolean {
    return this.response.statusCode === 503;
  }

  /** Everything that the backend is asked goes through here, so the fixed filter governs it all. */
  async #ask<Answer>(
    { refusal, now }: ReaderSearch,
    ask: (hiding: Query['filters'], signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    if (refusal || this.isUnanswered) return undefined;
    const { request, response, config } = this;
    const left = new AbortController();
    const abort = (): void => left.abort();
    response.once('close', abort);
    // The reader may have left between two queries.
    if (response.destroyed) abort();
    try {
      this.#fixedFilter ??= config.fixedFilter.of(request, now);
      const fixed = await this.#fixedFilter;
      return await ask(fixed ? { fixed } : {}, left.signal);
    } catch (error) {
      const hasLeft = left.signal.aborted;
      if (!hasLeft && !(error instanceof UnavailableError)) throw error;
      if (!hasLeft && !(error instanceof OverloadError)) this.#parts.onError(error);
      response.status(503);
      if (!response.headersSent) response.set({ 'Retry-After': RETRY_AFTER_SECONDS, 'Cache-Control': 'no-store' });
      return undefined;
    } finally {
      response.off('close', abort);
    }
  }

  /** The scheme and host, for an answer that has full addresses in it. */
  origin(): string {
    const { request, response, config } = this;
    if (!config.options.origin && request.app.get('trust proxy')) for (const one of ORIGIN_HEADERS) response.vary(one);
    return originOf(request, config);
  }

  layout(head: PageHead): LayoutModel {
    return layoutModel(head, this.config, this.wording, this.base);
  }

  sendPage(head: PageHead, content: string): void {
    const { request, response } = this;
    const { sendPage } = this.config.options;
    const page = { ...this.layout(head), content };
    response.set('Content-Language', this.wording.locale).type('html');
    if (!sendPage) return void response.send(this.render('Layout', page));
    const sending = sendPage(request, response, { ...page, head: this.render('Head', page) });
    // A late failure goes where `response.render` sends its own.
    Promise.resolve(sending).catch((error: unknown) => request.next?.(error || new Error('Rejected promise')));
  }

  /** As `render`, but leaves to the browser script what it can draw. */
  get renderSwap(): Render {
    return this.#parts.renderer.forSwap(this.wording, { request: this.request, locals: this.response.locals });
  }

  /** Never stored: a cache that ignores Vary must not hand a fragment to a page load. */
  sendFragment(html: string): void {
    this.response.set({ 'Cache-Control': 'no-store', 'X-Robots-Tag': 'noindex' }).type('html').send(html);
  }

  sendMessage(status: number, texts: string[]): void {
    const content = this.render('MessagePage', { site: this.site(), texts });
    this.response.status(status);
    this.sendPage({ subject: texts[0], noindex: true }, content);
  }

  /** Says why no search was run. */
  sendNotices(search: ReaderSearch): void {
    const texts = noticesOf(undefined, search, this.config).map(({ text }) => text);
    this.sendMessage(this.response.statusCode, texts);
  }

  sendFault(status: number, message: MessageKey): void {
    this.sendMessage(status, [this.wording.t(message)]);
  }

  /** The masthead of a page that is not the search page. */
  site(search?: ReaderSearch): { title: string; href: string; searchBox: SearchBoxModel } {
    const { config, wording, base, home } = this;
    const route = { base, path: home, queryString: '' };
    const shown = search ?? readSearch('', config, { wording, now: config.options.clock() }, route);
    return { title: siteTitle(config, wording), href: home, searchBox: searchBoxModel(shown, config) };
  }
}
