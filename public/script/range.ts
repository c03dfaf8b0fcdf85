import { linkUrl } from './address.js';
import { all, boxesOf, closest, emit, FACET, first } from './dom.js';
import { lightRange, unlight } from './light.js';
import { hideReadout } from './readout.js';
import type { Ends } from './spans.js';
import { resumeSwap, swapIn } from './swap.js';

export function endsOf(facet: Element): Ends {
  return boxesOf(facet).map(({ value }) => value) as Ends;
}

/** Shows a range in the boxes and the overview, without searching for it. */
export function preview(facet: Element, ends: Ends): void {
  for (const [side, box] of boxesOf(facet).entries()) {
    // Setting the same text again would move the caret.
    if (box.value !== ends[side]) box.value = ends[side] ?? '';
  }
  const chart = first(facet, '[data-rl-chart=overview]');
  if (chart) lightRange(chart, ends, facet);
  emit(facet, 'input', { from: ends[0], to: ends[1] });
}

/** Shows again the range that the results are for. */
export function revert(facet: Element): void {
  hideReadout();
  boxesOf(facet)[0]?.form?.reset();
  preview(facet, endsOf(facet));
  unlight(facet);
}

export function submit(facet: Element): void {
  hideReadout();
  boxesOf(facet)[0]?.form?.requestSubmit();
  // What a drag has paused goes on, even if the host has cancelled this search.
  resumeSwap();
}

/** `facet` is a facet's key, or any element in it. */
export function findFacet(facet: string | Element): HTMLElement {
  const found =
    typeof facet === 'string'
      ? all(document, FACET).find(({ dataset }) => dataset.rlFacet === facet)
      : closest(facet, FACET);
  if (!found) throw new Error(`No such facet: ${facet}`);
  return found;
}

export function clear(facet: HTMLElement): void {
  const href = linkUrl(facet);
  if (emit(facet, 'clear', { href }) && !swapIn(href, facet)) location.assign(href);
}
