import { announce } from './announce.js';
import { carryOver, forgetTyping } from './carry-over.js';
import { closest, first, listen, REGION } from './dom.js';

/** What htmx 2 and htmx 4 have in common. */
interface Htmx {
  ajax(verb: string, url: string, options: object): Promise<void>;
  trigger(element: Element, event: string): void;
}

/** htmx 4 describes a request in `ctx`, and htmx 2 beside its `xhr`. */
type HtmxEvent = CustomEvent<{
  ctx?: { response?: { status: number }; text?: string; target: Element; request: { signal: AbortSignal } };
  xhr?: XMLHttpRequest;
  requestConfig?: { elt: Element };
  target?: Element;
  shouldSwap?: boolean;
}>;

interface Pending {
  source: HTMLElement;
  url: string;
  /** The id that a right answer holds. A login page or a proxy's error page does not. */
  id: string;
  /** The link or form that was used; on Back and Forward, the region itself. */
  origin: Element;
  restore?: (fresh: Element) => void;
}

let pending: Pending | undefined;

const htmx = (): Htmx | undefined => (window as { htmx?: Htmx }).htmx;

const pageOf = (href: string): string => href.replace(/\/?([?#].*)?$/, '');

export function abortSwap(): void {
  if (pending) htmx()?.trigger(pending.source, 'htmx:abort');
  pending = undefined;
}

/** Loads a URL into the region around `origin`, or into its dialog. False when the browser must load it itself. */
export function swapIn(url: string, origin: Element): boolean {
  const region = closest(origin, `${REGION}[id]`);
  if (!region || !htmx() || closest(origin, '[data-rl-reload]')) return false;
  const dialogBody = closest(origin, '[data-rl-dialog]') && first(region, '[data-rl-dialog-body]');
  if (!dialogBody && pageOf(url) !== pageOf(location.href)) return false;

  abortSwap();
  forgetTyping(origin);
  const source = dialogBody ?? region;
  const id = dialogBody?.dataset.rlDialogBody?.slice(1) ?? region.id;
  const history =
    dialogBody || origin === region
      ? 'off'
      : (closest(origin, '[data-rl-history]') ?? first(region, '[data-rl-history]'))?.dataset.rlHistory;
  // Both versions of htmx read these from the element that a request comes from.
  source.setAttribute('hx-sync', 'this:replace');
  if (history !== 'off') source.setAttribute(`hx-${history ?? 'push'}-url`, 'true');
  pending = { source, url, id, origin };
  htmx()
    ?.ajax('GET', url, {
      source,
      target: source,
      select: dialogBody || region.dataset.rlRegion !== 'fragment' ? `#${CSS.escape(id)}` : undefined,
      swap: `${dialogBody ? 'innerHTML ignoreTitle:true' : 'outerHTML'} settle:0`,
    })
    // htmx 2 rejects on an abort too; real failures come as events.
    .catch(() => {});
  return true;
}

/** The old results stay. A host's region has no message of ours to show, so there the browser tries by itself. */
function showFailure({ source, url, origin }: Pending): void {
  pending = undefined;
  const region = closest(source, REGION) as HTMLElement;
  const message = first(region, '[data-rl-failure]');
  const retry = message && first<HTMLAnchorElement>(message, 'a');
  if (origin === region) location.reload();
  else if (retry) {
    first<HTMLDialogElement>(region, 'dialog')?.close();
    retry.href = url;
    message.showPopover();
  } else location.assign(url);
}

/** When finding as you type fails in the dialog, its form is sent, which either works or says that it did not. */
function resubmit({ target, detail }: HtmxEvent): void {
  if (!detail.ctx?.request.signal.aborted)
    closest<HTMLFormElement>(target, 'dialog form[data-rl-dialog]')?.requestSubmit();
}

/** `prepare` enhances new content, before focus returns to it. */
export function watchSwaps(prepare: (content: Element) => void): void {
  listen<HtmxEvent>(document, 'htmx:before:swap htmx:beforeSwap', (event) => {
    const { ctx, xhr, requestConfig } = event.detail;
    const status = ctx?.response?.status ?? xhr?.status ?? 0;
    // A 400 is a normal page, with the cause beside its field.
    const isPage = status === 200 || status === 400;
    const own = event.target === pending?.source && pending;
    if (!own) {
      if (!closest(requestConfig?.elt ?? event.target, '.rl')) return;
      if (isPage && !ctx?.request.signal.aborted) event.detail.shouldSwap = true;
      else {
        event.preventDefault();
        resubmit(event);
      }
    } else if (isPage && (ctx?.text ?? xhr?.responseText)?.replace(/["']/g, '').includes(`id=${own.id}`)) {
      event.detail.shouldSwap = true;
      own.restore = carryOver(own.source, own.origin);
    } else {
      event.preventDefault();
      showFailure(own);
    }
  });

  listen<HtmxEvent>(document, 'htmx:after:swap htmx:afterSwap', ({ detail }) => {
    const fresh = pending?.restore && document.getElementById(pending.id);
    if (fresh) {
      const dialog = closest<HTMLDialogElement>(fresh, 'dialog');
      dialog?.setAttribute('aria-labelledby', `${fresh.id}-title`);
      if (dialog && !dialog.open) dialog.showModal();
      prepare(fresh);
      pending?.restore?.(fresh);
      pending = undefined;
    }
    const content = fresh || document.getElementById((detail.ctx?.target ?? detail.target)?.id ?? '');
    if (content) announce(content);
  });

  listen<HtmxEvent>(document, 'htmx:error htmx:sendError htmx:timeout', (event) => {
    const { target, detail } = event;
    if (pending && target === pending.source) showFailure(pending);
    // Back has changed the address, and the page for it did not come.
    else if (isRestoring && detail.ctx) location.reload();
    else resubmit(event);
  });

  // Whether htmx itself is fetching the page for Back or Forward.
  let isRestoring = false;
  listen(document, 'htmx:finally:request', () => {
    isRestoring = false;
  });
  listen(document, 'htmx:historyRestore', abortSwap);

  const loadedPage = pageOf(location.href);
  listen(document, 'htmx:before:history:restore', (event) => {
    abortSwap();
    const region = first(document, REGION);
    // The router's page is all in its region, so there Back is one more swap: it keeps what is open, and a click cancels it.
    const isOurs = region?.dataset.rlRegion === 'fragment' && pageOf(location.href) === loadedPage;
    isRestoring = !!region && !isOurs;
    if (!isOurs) return;
    event.preventDefault();
    swapIn(location.href.replace(/#.*/, ''), region);
  });
}
