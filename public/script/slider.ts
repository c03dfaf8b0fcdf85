import { create } from 'nouislider';
import { all, boxesOf, first, listen } from './dom.js';
import { Handles } from './handles.js';
import { endsOf, preview, submit } from './range.js';
import { showRange } from './readout.js';
import { pauseSwap } from './swap.js';
import { type Track, trackOf } from './track.js';

interface SliderData {
  min: number;
  max: number;
  value: number[];
  inset: number[];
  labels: string[];
  era: string;
  isUnion?: boolean;
  stops?: string;
}

// Long enough to press an arrow key again.
const KEY_PAUSE_MS = 450;

export function enhanceSlider(holder: HTMLElement, facet: HTMLElement): void {
  const data = JSON.parse(holder.dataset.rlSlider ?? '') as SliderData;
  const track = trackOf(data, facet);
  const { min, max } = track;
  if (min === max) return;
  const rail = document.createElement('div');
  rail.style.margin = `0 ${data.inset[1]}% 0 ${data.inset[0]}%`;
  rail.toggleAttribute('data-union', data.isUnion === true);
  const slider = create(rail, {
    range: { min, max },
    start: data.stops ? [min, max] : data.value,
    step: 1,
    connect: true,
    animate: false,
    // The handles may cross, so two on one year can part in either direction.
    behaviour: 'unconstrained-invert-connects-tap',
    keyboardPageMultiplier: 10,
  });
  // Only now, as noUiSlider would have the page laid out. Replacing drops the dead copy that htmx 2's cache brings.
  holder.replaceChildren(rail);
  const positions = (): number[] => (slider.get(true) as number[]).map(Math.round);
  const rename = (): void => nameHandles(rail, positions(), track, facet, data);
  slider.on('update', rename);

  const handles = new Handles(track, endsOf(facet), positions());
  const followBoxes = (): void => {
    const typed = endsOf(facet);
    slider.set(handles.positionsFor(typed) as number[], false);
    handles.rest(typed, positions());
  };
  // The server's places are in years, which are too coarse for stops, and the boxes may have changed since.
  if (data.stops || boxesOf(facet).some((box) => box.value !== box.defaultValue)) followBoxes();

  const search = delayedSearch(rail, facet);
  let isSliding = false;
  let hasMoved = false;

  slider.on('slide', (_, moved) => {
    pauseSwap();
    search.cancel();
    delete rail.dataset.union;
    hasMoved = true;
    isSliding = true;
    const ends = handles.slide(positions(), moved);
    preview(facet, ends);
    showRange(ends, first(facet, '[data-rl-chart=overview]') ?? holder, facet);
    isSliding = false;
    rename();
  });
  slider.on('change', () => {
    if (hasMoved) search.schedule();
  });

  listen(facet, 'rangelight:input', () => {
    if (!isSliding) followBoxes();
  });
}

/** A handle is named for the end that it stands at, which changes when the two cross. The stylesheet keeps them apart. */
function nameHandles(rail: HTMLElement, positions: number[], track: Track, facet: Element, data: SliderData): void {
  const [firstAt = 0, secondAt = 0] = positions;
  rail.style.setProperty('--rl-handle-gap', `${(100 * Math.abs(firstAt - secondAt)) / (track.max - track.min)}%`);
  for (const [index, handle] of all(rail, '[role=slider]').entries()) {
    const side = firstAt > secondAt ? 1 - index : index;
    const [text, label = text] = track.textAt(positions[index] ?? 0, side);
    // A bound beyond the axis rests at its end, and is spoken as it is.
    const typed = endsOf(facet)[side] || text;
    const year = track.positionOf(typed, side);
    const words = typed === text ? label : typed;
    handle.id = `${facet.id}-handle-${side}`;
    handle.ariaLabel = data.labels[side] ?? null;
    handle.ariaValueText = year < 0 && data.era ? data.era.replace('{year}', `${-year}`) : words;
  }
}

/** Submits the facet when a drag ends, or when the arrow keys have paused. */
function delayedSearch(rail: HTMLElement, facet: Element): { schedule(): void; cancel(): void } {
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
  for (const type of ['keydown', 'pointerdown']) rail.addEventListener(type, noteDevice, true);
  // The reader has gone on to something else, whose answer would replace the slider before it had searched.
  listen<FocusEvent>(rail, 'focusout', ({ relatedTarget }) => {
    if (timer !== undefined && !rail.contains(relatedTarget as Node | null)) search();
  });
  return {
    cancel,
    schedule() {
      cancel();
      timer = setTimeout(search, isByKeys ? KEY_PAUSE_MS : 0);
    },
  };
}
