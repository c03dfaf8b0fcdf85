import { pageOf, paramsOf } from './address.js';
import { closest, first, isRouters, listen, REGION } from './dom.js';
import type { HtmxEvent } from './htmx.js';
import { putTicksBack } from './ticks.js';

const MODE = '[data-rl-history]';
const OWN_ATTRIBUTES = 'hx-push-url hx-replace-url';

/** What a swap from `origin` does to the address bar: push, replace or off. */
export function historyMode(url: string, origin: Element, region: Element): string {
  const isShowing = `${paramsOf(url)}` === `${paramsOf(location.href)}`;
  if (origin === region || isShowing) return 'off';
  return (closest(origin, MODE) ?? first(region, MODE))?.dataset.rlHistory ?? 'push';
}

/** Both versions of htmx read this from the element that a request comes from. */
export function setHistoryMode(source: Element, mode: string): void {
  for (const one of ['push', 'replace']) {
    if (one === mode) source.setAttribute(`hx-${one}-url`, 'true');
    else source.removeAttribute(`hx-${one}-url`);
  }
  // htmx 2 would hand it down to other requests from inside, such as those for suggestions.
  const unshared = source.getAttribute('hx-disinherit') ?? '';
  if (unshared !== '*' && !unshared.includes(OWN_ATTRIBUTES))
    source.setAttribute('hx-disinherit', `${unshared} ${OWN_ATTRIBUTES}`);
}

/** Back and Forward give up whatever is pending. */
export function watchHistory(abandon: () => void, swapIn: (url: string, origin: Element) => void): void {
  // Whether htmx 4 itself is fetching the page for Back or Forward.
  let isRestoring = false;
  const loadedPage = pageOf(location.href);
  listen(document, 'htmx:before:history:restore', (event) => {
    abandon();
    const region = first(document, REGION);
    if (!region) return;
    // The router's page is all in its region, so there Back is one more swap: it keeps what is open, and a click cancels it.
    isRestoring = !isRouters(region) || pageOf(location.href) !== loadedPage;
    if (isRestoring) return;
    event.preventDefault();
    swapIn(location.href.replace(/#.*/, ''), region);
  });
  listen<HtmxEvent>(document, 'htmx:error', ({ detail }) => {
    // Back has changed the address, and the page for it did not come.
    if (isRestoring && detail.ctx) location.reload();
  });
  listen(document, 'htmx:finally:request', () => {
    isRestoring = false;
  });

  // htmx 2 keeps a copy of the page that it leaves.
  listen(document, 'htmx:beforeHistorySave', putTicksBack);
  listen(document, 'htmx:historyRestore', abandon);
  // So may the browser.
  listen<PageTransitionEvent>(window, 'pageshow', ({ persisted }) => persisted && abandon());
}
