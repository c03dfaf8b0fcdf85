// Results below the screen are laid out once the others have been painted.
import { afterPaint, all, first } from './dom.js';

const HITS = '.rl-hits';
const HIT = `${HITS} > li`;

const isBelowScreen = (element: Element): boolean => element.getBoundingClientRect().top > innerHeight;

/**
 * Leaves in `fresh` as many results as reached the foot of the screen in `old`, and two more. Returns what brings the
 * others, to be called when the reader's place on the new page is settled.
 */
export function holdHits(fresh: ParentNode, old: Element): (() => void) | undefined {
  const list = first(fresh, HITS);
  const shown = all(fresh, HIT);
  const held = shown.splice(all(old, HIT).findIndex(isBelowScreen) + 2);
  if (!list || held.length === 0) return undefined;
  for (const hit of held) hit.toggleAttribute('data-rl-late');
  // A shorter page might not reach down to where the reader is.
  list.style.minHeight = `${first(old, HITS)?.offsetHeight}px`;
  return async () => {
    if (isBelowScreen(shown.at(-1) as Element)) await afterPaint();
    for (const hit of held) hit.toggleAttribute('data-rl-late');
    list.style.minHeight = '';
  };
}
