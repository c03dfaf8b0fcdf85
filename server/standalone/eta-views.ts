import type { Render } from '../render/renderer.js';
import type { Helpers, RangeFacetModel, SlotName } from '../render/slots.js';

const PART_SLOTS = {
  histogram: 'RangeFacet.Histogram.element',
  detailHistogram: 'RangeFacet.Histogram.element',
  slider: 'RangeFacet.Slider.element',
  defaultFilters: 'RangeFacet.DefaultFilters.element',
  customFilter: 'RangeFacet.CustomFilter.element',
} as const;
const WHOLE_SLOTS: SlotName[] = ['RangeFacet', 'RangeFacet.element'];
/** The slots that frame a `content`, and the part that draws it. */
const CONTENTS: Partial<Record<SlotName, string>> = {
  'RangeFacet.element': 'RangeContent',
  'RangeFacet.CustomFilter.element': 'RangeForm',
};
// Registered, so that a view from `rangelight` works with `registerViews` from `rangelight/facets`.
const DRAW = Symbol.for('rangelight.draw');

interface Included {
  [DRAW]?: (name: SlotName, data: Included) => string | undefined;
  [member: string]: unknown;
}

/** Eta mixes the host's own data into what it includes, so a model must know which members are its own. */
function drawable<Model extends object>(model: Model, slots: SlotName[], render: Render): Model {
  const draw: Included[typeof DRAW] = (name, data) => {
    if (!slots.includes(name)) return undefined;
    const own = Object.fromEntries(Object.keys(model).map((member) => [member, data[member]]));
    const content = CONTENTS[name];
    return render(name, content ? { ...own, content: render(content, own) } : own);
  };
  return { ...model, [DRAW]: draw };
}

/** Lets a host's template include the facet, or one of its parts alone. */
export function includable(model: RangeFacetModel, helpers: Helpers & { slot: Render }): RangeFacetModel & Helpers {
  const parts = Object.entries(PART_SLOTS).flatMap(([part, slot]) => {
    const partModel = model[part as keyof typeof PART_SLOTS];
    return partModel ? [[part, drawable(partModel, [slot], helpers.slot)]] : [];
  });
  return { ...drawable(model, WHOLE_SLOTS, helpers.slot), ...Object.fromEntries(parts), ...helpers };
}

interface EtaLike {
  loadTemplate(name: string, template: never, options?: { async: boolean }): void;
}

/** Lets a host's Eta templates write `include('@rangelight/RangeFacet', view)`, and likewise for its parts. */
export function registerViews(eta: EtaLike): void {
  for (const name of new Set([...WHOLE_SLOTS, ...Object.values(PART_SLOTS)])) {
    const template = (data: Included): string => {
      const html = data[DRAW]?.(name, data);
      if (html === undefined && WHOLE_SLOTS.includes(name))
        throw new TypeError(`@rangelight/${name} takes what rangeFacetView() returns`);
      // A part may well be absent: there is no chart without buckets.
      return html ?? '';
    };
    for (const async of [false, true]) eta.loadTemplate(`@rangelight/${name}`, template as never, { async });
  }
}
