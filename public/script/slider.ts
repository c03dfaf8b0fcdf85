import { create } from 'nouislider';
import { all, listen } from './dom.js';
import { Handles } from './handles.js';
import { endsOf, positionOf, preview, submit } from './range.js';
import { pauseSwap } from './swap.js';

interface SliderData {
  min: number;
  max: number;
  value: number[];
  inset: number[];
  labels: string[];
  era: string;
}

// Long enough to press an arrow key again.
const KEY_PAUSE_MS = 450;

export function enhanceSlider(holder: HTMLElement, facet: HTMLElement): void {
  const data = JSON.parse(holder.dataset.rlSlider ?? '') as SliderData;
  const { min, max, value, inset } = data;
  const track = document.createElement('div');
  // Replacing drops the dead copy that a page restored from htmx 2's cache brings.
  holder.replaceChildren(track);
  track.style.margin = `0 ${inset[1]}% 0 ${inset[0]}%`;
  const slider = create(track, {
    range: { min, max },
    start: value,
    step: 1,
    connect: true,
    animate: false,
    // The handles may cross, so two on one year can part in either direction.
    behaviour: 'unconstrained-invert-connects-tap',
    keyboardPageMultiplier: 10,
  });
  const positions = (): number[] => (slider.get(true) as number[]).map(Math.round);
  const rename = (): void => nameHandles(track, positions(), facet, data);
  slider.on('update', rename);

  const handles = new Handles(min, max, endsOf(facet), value);
  const search = delayedSearch(track, facet);
  let isSliding = false;
  let hasMoved = false;

  slider.on('slide', (_, moved) => {
    pauseSwap();
    search.cancel();
    hasMoved = true;
    isSliding = true;
    preview(facet, handles.slide(positions(), moved));
    isSliding = false;
    rename();
  });
  slider.on('change', () => {
    if (hasMoved) search.schedule();
  });

  listen(facet, 'rangelight:input', () => {
    if (isSliding) return;
    const typed = endsOf(facet);
    slider.set(handles.positionsFor(typed) as number[], false);
    handles.rest(typed, positions());
  });
}

/** A handle is named for the end that it stands at, which changes when the two cross. */
function nameHandles(track: Element, positions: number[], facet: Element, { labels, era }: SliderData): void {
  const [firstAt = 0, secondAt = 0] = positions;
  for (const [index, handle] of all(track, '[role=slider]').entries()) {
    const side = firstAt > secondAt ? 1 - index : index;
    const position = positions[index] ?? 0;
    // A bound beyond the axis rests at its end, and is spoken as it is.
    const bound = positionOf(endsOf(facet)[side], position);
    const year = Number.isNaN(bound) ? position : bound;
    handle.id = `${facet.id}-handle-${side}`;
    handle.ariaLabel = labels[side] ?? null;
    handle.ariaValueText = year < 0 && era ? era.replace('{year}', `${-year}`) : `${year}`;
  }
}

/** Submits the facet when a drag ends, or when the arrow keys have paused. */
function delayedSearch(track: HTMLElement, facet: Element): { schedule(): void; cancel(): void } {
  let isByKeys = false;
  let timer: number | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    timer = undefined;
  };
  const search = (): void => {
    cancel();
    submit(facet);
  };
  const noteDevice = ({ type }: Event): void => {
    isByKeys = type === 'keydown';
  };
  // In the capture phase, since noUiSlider stops these events.
  for (const type of ['keydown', 'pointerdown']) track.addEventListener(type, noteDevice, true);
  // The reader has gone on to something else, whose answer would replace the slider before it had searched.
  listen<FocusEvent>(track, 'focusout', ({ relatedTarget }) => {
    if (timer !== undefined && !track.contains(relatedTarget as Node | null)) search();
  });
  return {
    cancel,
    schedule() {
      cancel();
      timer = setTimeout(search, isByKeys ? KEY_PAUSE_MS : 0);
    },
  };
}
