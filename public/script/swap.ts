import type { Action } from './action.js';
import { pageOf } from './address.js';
import { forgetTyping } from './carry-over.js';
import { closest, first, isRouters, REGION } from './dom.js';
import { FAILURE, hideFailure, showFailure } from './failure.js';
import { startEarly } from './head-start.js';
import { historyMode } from './history.js';
import { htmx, type Reply } from './htmx.js';
import { Pending } from './pending.js';
import { twinOf } from './replay.js';
import { abortRequest, isLanding, isUnderWay, sendRequest } from './request.js';
import { putTicksBack, showTicks, tickOf } from './ticks.js';

const RELOAD = '[data-rl-reload]';

let pending: Pending | undefined;
/** What "Try again" takes up. */
let failed: Pending | undefined;
/** A link to the dialog, which is followed once the page behind it is up to date. */
let dialogLink: Element | undefined;
/** The address bar does not always say what a region shows. */
const shownUrls = new WeakMap<Element, string>();

/** Loads a URL into the region around `origin`, or into its dialog. False when the browser must load it itself. */
export function swapIn(url: string, origin: Element): boolean {
  const region = closest(origin, `${REGION}[id]`);
  if (!region || !htmx()) return false;
  const isOnItsWayBack = pending?.actions[0]?.origin === region;
  if (pending && (pending.region !== region || isOnItsWayBack)) abandon();

  if (failed && closest(origin, FAILURE)) {
    retry(failed);
    return true;
  }

  const reloads = closest(origin, RELOAD);
  const dialogBody = !reloads && closest(origin, '[data-rl-dialog]') && first(region, '[data-rl-dialog-body]');
  if (!dialogBody && (pageOf(url) !== pageOf(location.href) || (reloads && !pending))) return false;

  forgetTyping(origin);
  hideFailure(region);
  if (dialogBody && pending) dialogLink = origin;
  else if (dialogBody) loadDialog(url, origin, dialogBody, region);
  else add({ origin, url, shownUrl: shownUrls.get(region) ?? location.href, tick: tickOf(origin) }, region);
  failed = undefined;
  return true;
}

/** Gives a head start to the request that `swapIn` would send at once. */
export function foresee(url: string, origin: Element): void {
  const region = closest(origin, REGION);
  const isPlainSwap = pageOf(url) === pageOf(location.href) && !closest(origin, `${RELOAD},${FAILURE}`);
  if (region && isRouters(region) && isPlainSwap && !pending) startEarly(url, region);
}

/** Keeps an answer from replacing a control that the reader is dragging. */
export function pauseSwap(): void {
  if (!isLanding()) abortRequest();
}

/** Whether the reader has done something that the page does not show yet. */
export const isBehind = (): boolean => pending !== undefined;

export function resumeSwap(): void {
  if (pending && !isUnderWay()) advance(pending);
}

export function abandon(): void {
  abortRequest();
  putTicksBack();
  pending = undefined;
  dialogLink = undefined;
}

function add(action: Action, region: HTMLElement): void {
  pending ??= new Pending(region);
  dialogLink = undefined;
  const isNext = pending.add(action);
  if (isNext) pauseSwap();
  resumeSwap();
  // After the request has left, so that it does not wait for this.
  showTicks(action.origin, action.tick);
}

function retry(batch: Pending): void {
  hideFailure(batch.region);
  failed = undefined;
  pending = batch;
  for (const { origin, tick } of batch.actions) showTicks(origin, tick);
  advance(batch);
}

function advance(batch: Pending): void {
  const { region, actions } = batch;
  const { origin = actions.at(-1)?.origin ?? region, url = batch.answeredUrl ?? '' } = batch.next() ?? {};
  if (closest(origin, RELOAD)) {
    location.assign(url);
    return;
  }
  sendRequest({
    url,
    source: region,
    origin,
    id: region.id,
    selects: !isRouters(region),
    swap: 'outerHTML',
    history: historyMode(url, origin, region),
    needsWhole: () => actions.length > 1 || dialogLink !== undefined,
    onReply: (reply) => takeReply(batch, reply),
    onShown: (fresh) => carryOn(batch, fresh),
    onDropped: abandon,
    onFailure() {
      abandon();
      failed = batch;
      if (origin === region) location.reload();
      else showFailure(region, batch.guessUrl(url));
    },
  });
}

/** True when the answer covers all that the reader has done, and so is the one to show. */
function takeReply(batch: Pending, { url, html, status }: Reply): boolean {
  batch.accept({ url, html, isRefusal: status === 400 });
  if (!batch.next()) return true;
  // htmx must be done with this request before it is given the next.
  queueMicrotask(resumeSwap);
  return false;
}

function carryOn(batch: Pending, fresh: HTMLElement): void {
  shownUrls.set(fresh, batch.answeredUrl ?? location.href);
  batch.region = fresh;
  // The reader may have done more during a view transition.
  if (batch.next()) {
    queueMicrotask(resumeSwap);
    return;
  }
  const link = dialogLink && twinOf(dialogLink, document);
  abandon();
  if (link instanceof HTMLAnchorElement) link.click();
}

function loadDialog(url: string, origin: Element, body: HTMLElement, region: Element): void {
  sendRequest({
    url,
    source: body,
    origin,
    id: body.dataset.rlDialogBody?.slice(1) ?? region.id,
    selects: true,
    swap: 'innerHTML ignoreTitle:true',
    history: 'off',
    onFailure: () => showFailure(region, url),
  });
}
