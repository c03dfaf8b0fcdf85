import { create } from 'nouislider';
import { all, listen } from './dom.js';
import { type Ends, endsOf, positionOf, preview, submit } from './range.js';
import { abortSwap } from './swap.js';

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
  const { min, max, value, inset, labels, era } = JSON.parse(holder.dataset.rlSlider ?? '') as SliderData;
  const track = document.createElement('div');
  // Replacing drops the dead copy that a page restored from htmx 2's cache brings.
  holder.replaceChildren(track);
  track.style.margin = `0 ${inset[1]}% 0 ${inset[0]}%`;
  const spoken = (year: number): string => (year < 0 && era ? era.replace('{year}', `${-year}`) : `${year}`);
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
  const handles = all(track, '[role=slider]');
  const positions = (): number[] => (slider.get(true) as number[]).map(Math.round);
  const nameHandles = (): void => {
    const [a = 0, b = 0] = positions();
    for (const [index, handle] of handles.entries()) {
      const side = a > b ? 1 - index : index;
      const position = index ? b : a;
      // A bound beyond the axis rests at its end, and is spoken as it is.
      const bound = positionOf(endsOf(facet)[side], position);
      Object.assign(handle, {
        id: `${facet.id}-handle-${side}`,
        ariaLabel: labels[side],
        ariaValueText: spoken(Number.isNaN(bound) ? position : bound),
      });
    }
  };
  slider.on('update', nameHandles);

  // Where the handles stood for what the boxes last said. A handle still there leaves its box alone, month and day included.
  let resting = value;
  let typed = endsOf(facet);
  let isSliding = false;
  let hasMoved = false;
  let pause = 0;
  let timer: number | undefined;

  slider.on('slide', (_, moved) => {
    abortSwap();
    clearTimeout(timer);
    // Pushed against its end, a handle gives up even a bound that lay there.
    const at = positions()[moved];
    resting = resting.map((position, side) => (at === (side ? max : min) ? Number.NaN : position));
    const ends = positions()
      .sort((a, b) => a - b)
      .map(
        (position, side) =>
          (position === resting[side] && typed[side]) || (position === (side ? max : min) ? '' : `${position}`),
      );
    hasMoved = isSliding = true;
    preview(facet, ends as Ends);
    isSliding = false;
    nameHandles();
  });
  slider.on('change', () => {
    clearTimeout(timer);
    if (hasMoved) timer = setTimeout(() => submit(facet), pause);
  });
  // In the capture phase, since noUiSlider stops these events.
  track.addEventListener(
    'keydown',
    () => {
      pause = KEY_PAUSE_MS;
    },
    true,
  );
  track.addEventListener(
    'pointerdown',
    () => {
      pause = 0;
    },
    true,
  );

  listen(facet, 'rangelight:input', () => {
    if (isSliding) return;
    typed = endsOf(facet);
    const wanted = [positionOf(typed[0], min), positionOf(typed[1], max)];
    slider.set(wanted.map((position) => (Number.isNaN(position) ? null : position)) as number[], false);
    resting = positions();
  });
}
