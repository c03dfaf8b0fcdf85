export const SLOTS = [
  'Layout',
  'Result',
  'Record',
  'Chips',
  'Facet',
  'Facet.element',
  'Facet.Values.element',
  'RangeFacet',
  'RangeFacet.element',
  'RangeFacet.Histogram.element',
  'RangeFacet.Histogram.Tooltip.element',
  'RangeFacet.Slider.element',
  'RangeFacet.DefaultFilters.element',
  'RangeFacet.CustomFilter.element',
  'RangeFacet.DateInputs.Layout',
];

/** Overrides that change nothing, and `viewsOf`, which gives by slot what they were given for a page. */
export function slotWatcher() {
  let views = {};
  const watch = (slot) => (view) => {
    views[slot]?.push(view);
    return view.renderDefault();
  };
  return {
    overrides: Object.fromEntries(SLOTS.map((slot) => [slot, watch(slot)])),
    async viewsOf(site, link = '') {
      views = Object.fromEntries(SLOTS.map((slot) => [slot, []]));
      await site.page(link);
      return views;
    },
  };
}
