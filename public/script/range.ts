import { linkUrl } from './address.js';
import { all, BAR, boxesOf, closest, emit, FACET, first } from './dom.js';
import { resumeSwap, swapIn } from './swap.js';

export type Ends = [from: string, to: string];

export function endsOf(facet: Element): Ends {
  return boxesOf(facet).map(({ value }) => value) as Ends;
}

/** The year, or number, that a box starts with. An empty box is `open`, and text that only the server can read is NaN. */
export function positionOf(text: string | undefined, open: number): number {
  return text ? Number(/^\s*(-?\d+)(-\d\d?){0,2}\s*$/.exec(text)?.[1]) : open;
}

/** Lights the bars that pass the test, in place of those that the server lit. */
export function lightBars(chart: HTMLElement, isLit: (bar: SVGAElement, index: number) => boolean): void {
  chart.dataset.preview = '';
  for (const [index, bar] of all<SVGAElement>(chart, BAR).entries()) bar.toggleAttribute('data-lit', isLit(bar, index));
}

/** Shows a range in the boxes and the overview, without searching for it. */
export function preview(facet: Element, ends: Ends): void {
  for (const [side, box] of boxesOf(facet).entries()) {
    // Setting the same text again would move the caret.
    if (box.value !== ends[side]) box.value = ends[side] ?? '';
  }
  const from = positionOf(ends[0], -Infinity);
  const to = positionOf(ends[1], Infinity);
  const chart = first(facet, '[data-rl-chart=overview]');
  if (chart && !Number.isNaN(from) && !Number.isNaN(to)) {
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const overlaps = ({ dataset }: SVGAElement): boolean =>
      positionOf(dataset.from, -Infinity) <= high && positionOf(dataset.to, Infinity) >= low;
    lightBars(chart, overlaps);
  }
  emit(facet, 'input', { from: ends[0], to: ends[1] });
}

/** Shows again the range that the results are for. */
export function revert(facet: Element): void {
  boxesOf(facet)[0]?.form?.reset();
  preview(facet, endsOf(facet));
  for (const chart of all(facet, '[data-preview]')) delete chart.dataset.preview;
}

export function submit(facet: Element): void {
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
