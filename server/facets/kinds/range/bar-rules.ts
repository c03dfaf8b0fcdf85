// How the rest of a bar follows from a little of it. The browser script is built from this file too, so that a bar
// which it completes is the one that the server would have drawn. So nothing may be imported here.

// The share of a slot left empty on each side of its bar.
const GAP = 0.07;

export interface BarShape {
  slot: { x: number; width: number };
  box: { x: number; y: number; width: number; height: number };
}

export function round(percent: number): number {
  return Math.round(percent * 100) / 100;
}

export function alignmentAt(x: number, margin: number): 'start' | 'middle' | 'end' {
  if (x < margin) return 'start';
  return x > 100 - margin ? 'end' : 'middle';
}

/** A bar in one of so many equally wide cells, in percent of the chart. */
export function shapeIn(cell: number, cells: number, height: number): BarShape {
  const width = 100 / cells;
  const x = cell * width;
  const gap = Math.min(width * GAP, 0.4);
  // A tenth of a percent of the height is far less than a pixel.
  const tall = Math.round(height * 10) / 10;
  return {
    slot: { x: round(x), width: round(width) },
    box: { x: round(x + gap), y: round(100 - tall), width: round(width - 2 * gap), height: tall },
  };
}

export function tooltipPlace({ x, width }: BarShape['slot']): { x: number; align: 'start' | 'middle' | 'end' } {
  const middle = round(x + width / 2);
  return { x: middle, align: alignmentAt(middle, 30) };
}

/** It repeats the value, where a hash would be bytes that do not compress. */
export function barId(chartId: string, value: string): string {
  return `${chartId}-${value.replace(/[^\w-]/g, '_')}`;
}

export const TEXT_NAMES = ['from', 'to', 'label'] as const;

/** What most bars' ends and label are, going by their value and spoken name. A bar that differs must state its own. */
export function usualTexts(value: string, name: string): { from: string; to: string; label: string } {
  const [from = '', to = from] = value.split('..');
  return { from, to, label: name.replace(/\s*:[^:]*$/, '') };
}
