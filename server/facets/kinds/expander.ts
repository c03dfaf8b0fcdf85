import { isUnder } from '../../base/tree-path.js';
import type { FacetContext, FacetItem } from '../facet.js';

/** The control that opens or closes a node. Closing forgets what was open below it. */
export function expanderFor(
  node: string,
  isHeldOpen: boolean,
  { key, state, url }: FacetContext,
): NonNullable<FacetItem['expander']> {
  if (isHeldOpen) return { expanded: true };
  const { open } = state.selection(key);
  const expanded = open.includes(node);
  const next = expanded ? open.filter((other) => !isUnder(other, node)) : [...open, node];
  return { expanded, href: url(state.withOpen(key, next)) };
}
