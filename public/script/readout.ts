// The label above a chart that says what letting go would select. A page has one at most.
import { withParams } from './address.js';
import { all, BAR, boxesOf, click, closest, first, listen } from './dom.js';
import type { Ends } from './spans.js';
import { isBehind } from './swap.js';

const COUNT_PAUSE_MS = 100;

let readout: HTMLElement | undefined;
let isAsking = false;

export function hideReadout(): void {
  readout?.parentElement?.removeAttribute('data-readout');
  readout?.remove();
  readout = undefined;
}

function show(tag: 'p' | 'button', text: string | null, holder: Element): HTMLElement {
  hideReadout();
  readout = Object.assign(document.createElement(tag), { className: 'rl-readout', dir: 'auto', textContent: text });
  // The stylesheet could ask with :has(), but then any change on the page would style every bar again.
  holder.setAttribute('data-readout', tag);
  return holder.appendChild(readout);
}

/**
 * The count is exact or absent. Bars are never added up, since a record with a span or several dates is in many of
 * them: a bar knows its own count, and for any other range the catalogue is asked.
 */
export function showRange([from, to]: Ends, holder: Element, facet: Element): void {
  const countUrl = first(facet, '[data-rl-count]')?.dataset.rlCount;
  const form = boxesOf(facet)[0]?.form;
  // The form and the bars know nothing of a change that is still on its way.
  const canAsk = countUrl && form && !isBehind();
  if (!canAsk || !readout) {
    // With `keep`, the boxes may stand for more than a bar does, such as the undated records too.
    const isPlain = !isBehind() && !first(facet, '[name$="[keep]"]');
    const bar = all(facet, BAR).find(({ dataset }) => isPlain && dataset.from === from && dataset.to === to);
    show('p', bar?.ariaLabel ?? plainRange(facet), holder);
  }
  if (canAsk && !isAsking)
    keepCounting(facet, () => withParams(new URL(countUrl, location.href).href, new FormData(form)));
}

function plainRange(facet: Element): string {
  return boxesOf(facet)
    .map(({ value }) => value || '…')
    .join(' – ');
}

/** One request at a time, until the last is for what the boxes say. Each answer names the range that it counts. */
async function keepCounting(facet: Element, urlNow: () => string): Promise<void> {
  isAsking = true;
  let asked = '';
  while (readout && asked !== urlNow()) {
    const askedFor = readout;
    asked = urlNow();
    const answer = await fetch(asked)
      .then((response) => response.json())
      .catch(() => undefined);
    askedFor.textContent = answer?.text ?? plainRange(facet);
    await new Promise((resolve) => setTimeout(resolve, COUNT_PAUSE_MS));
  }
  isAsking = false;
}

/** Names a bar on a button that selects it. */
export function offerBar(bar: SVGAElement, chart: Element): void {
  bar.focus();
  const button = show('button', bar.ariaLabel, chart);
  listen(button, 'click', () => {
    hideReadout();
    click(bar);
  });
}

listen(document, 'pointerdown', ({ target }) => {
  if (!closest(target, '.rl-readout')) hideReadout();
});
