import { closest, first } from './dom.js';
import { type HtmxEvent, wasAborted } from './htmx.js';

export const FAILURE = '[data-rl-failure]';

/** The old results stay. A host's region has no message of ours to show, so there the browser tries by itself. */
export function showFailure(region: Element, url: string): void {
  const message = first(region, FAILURE);
  const retry = message && first<HTMLAnchorElement>(message, 'a');
  if (!retry) {
    location.assign(url);
    return;
  }
  first<HTMLDialogElement>(region, 'dialog')?.close();
  retry.href = url;
  message.showPopover();
}

export function hideFailure(region: Element): void {
  first(region, `${FAILURE}:popover-open`)?.hidePopover();
}

/** When finding as you type fails in the dialog, its form is sent, which either works or says that it did not. */
export function resubmit(event: HtmxEvent): void {
  if (!wasAborted(event)) closest<HTMLFormElement>(event.target, 'dialog form[data-rl-dialog]')?.requestSubmit();
}
