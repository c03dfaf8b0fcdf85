// A slow phone takes a while to make a click of a touch. So the router is asked ahead of the click, and htmx is handed
// that answer if the click asks for the same. Nothing else happens before the click.
import { FILTERS_LAST_HEADER } from '../../server/render/filters-last.js';
import { listen } from './dom.js';
import { type Context, htmx } from './htmx.js';
import { askForFiltersLast } from './late-filters.js';

const CLICK_WITHIN_MS = 1000;
const USUAL_HEADER = /^(HX-(Request|Source|Target|Current-URL)|Accept$|Rangelight-)/;

interface Started {
  /** As htmx writes it. */
  action: string;
  headers: Record<string, string>;
  response: Promise<Response>;
  controller: AbortController;
}

let started: Started | undefined;
let timer: number | undefined;
/** Without a host's own headers or way of fetching, the answer might be another. */
let hostHasSay = false;

export function startEarly(url: string, region: Element): void {
  // Only htmx 4 can be handed an answer.
  if (hostHasSay || htmx()?.version[0] !== '4') return;
  giveUpStart();
  const controller = new AbortController();
  const headers = { 'HX-Request': 'true', 'HX-Current-URL': location.href, Accept: 'text/html' };
  askForFiltersLast(headers, region);
  const response = fetch(url, { headers, mode: 'same-origin', signal: controller.signal });
  // A failure counts only once htmx has taken over.
  response.catch(() => {});
  const { pathname, search } = new URL(url);
  started = { action: pathname + search, headers, response, controller };
  timer = setTimeout(giveUpStart, CLICK_WITHIN_MS);
}

export function giveUpStart(): void {
  clearTimeout(timer);
  started?.controller.abort();
  started = undefined;
}

/** For a request that htmx is about to send. Only once it does have all the host's listeners had their say. */
export function takeOverStart(context: Context): void {
  const send = context.fetch;
  context.fetch = (action, request) => {
    const { headers, signal } = request;
    const early = started;
    // htmx's own is the browser's, bound.
    hostHasSay = !/^bound/.test(send.name) || !Object.keys(headers).every((name) => USUAL_HEADER.test(name));
    const isSame =
      !hostHasSay && early?.action === action && early.headers[FILTERS_LAST_HEADER] === headers[FILTERS_LAST_HEADER];
    if (isSame) {
      listen(signal, 'abort', () => early.controller.abort());
      started = undefined;
    }
    giveUpStart();
    return isSame ? early.response : send(action, request);
  };
}
