import { first, listen } from './dom.js';
import { endsOf, preview } from './range.js';
import { datePartsOf } from './spans.js';

/** Keeps the two main boxes and those of Custom Dates saying the same, whichever is typed in. */
export function shareWithCustomDates(facet: HTMLElement): void {
  for (const [side, name] of ['from', 'to'].entries()) {
    const boxes = ['Year', 'Month', 'Day'].flatMap(
      (unit) => first<HTMLInputElement>(facet, `[name$="[${name}${unit}]"]`) ?? [],
    );
    const toMainBox = (): void => {
      const ends = endsOf(facet);
      ends[side] = dateIn(boxes);
      preview(facet, ends);
    };
    for (const box of boxes) listen(box, 'input', toMainBox);

    listen(facet, 'rangelight:input', () => {
      const text = endsOf(facet)[side] ?? '';
      if (text === dateIn(boxes)) return;
      // What only the server can read stays in the main box alone.
      const parts = datePartsOf(text);
      for (const [index, box] of boxes.entries()) box.value = `${parts[index] ?? ''}`;
    });
  }
}

/** The year alone, until the month and the day could make a date with it. */
function dateIn(boxes: HTMLInputElement[]): string {
  const [year = '', ...rest] = boxes.map(({ value }) => value.trim());
  const date = [year, ...rest.map((part) => (part ? part.padStart(2, '0') : ''))].join('-').replace(/-+$/, '');
  return year && datePartsOf(date).length ? date : year;
}
