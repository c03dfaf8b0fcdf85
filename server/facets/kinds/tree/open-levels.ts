import { joinPath, lineage, parentPath, splitPath } from '../../../base/tree-path.js';

/** Stands for the level above the top nodes. */
export const TOP = '';

/** How far below its root a tree opens. */
const DEEPEST_LEVEL = 12;
/** Each listed level is a count request and a list of links, and every link repeats the whole search. */
const MOST_LISTED_LEVELS = 12;

/** The selected nodes and their ancestors, each after those above it. */
export function nodesLeadingTo(selected: readonly string[], root: string): string[] {
  const rootDepth = splitPath(root).length;
  return selected.flatMap((value) => lineage(splitPath(value).slice(0, rootDepth + DEEPEST_LEVEL)).slice(rootDepth));
}

/** Which levels of a tree are open, and which of those have room to list all their nodes. */
export class OpenLevels {
  /** The nodes that a selection holds open. */
  readonly held: ReadonlySet<string>;
  /** The parents of the levels that are listed in full: the root, and those opened last. */
  readonly listed: string[];
  /** The parents of the other open levels, which show only their open nodes. */
  readonly shortened: string[];
  readonly #openChildren = new Map<string, string[]>();

  /** `selected` and `opened` are in the order in which the reader chose them. */
  constructor(root: string, selected: readonly string[], opened: readonly string[]) {
    const held = nodesLeadingTo(selected, root);
    const wellFormed = opened.filter((node) => node === joinPath(splitPath(node)));
    this.held = new Set(held);
    for (const node of new Set([...held, ...wellFormed])) {
      const parent = parentPath(node) ?? TOP;
      this.#openChildren.set(parent, [...this.openChildrenOf(parent), node]);
    }

    const inSight = new Set(this.#openBelow(root, DEEPEST_LEVEL));
    // A URL does not say whether a node was last opened or selected, so the two take turns.
    const latestFirst = inTurns(wellFormed.toReversed(), held.toReversed()).filter((node) => inSight.has(node));
    this.listed = [root, ...latestFirst.slice(0, MOST_LISTED_LEVELS)];
    this.shortened = latestFirst.slice(MOST_LISTED_LEVELS);
  }

  openChildrenOf(parent: string): string[] {
    return this.#openChildren.get(parent) ?? [];
  }

  #openBelow(parent: string, levels: number): string[] {
    if (levels === 0) return [];
    return this.openChildrenOf(parent).flatMap((node) => [node, ...this.#openBelow(node, levels - 1)]);
  }
}

/** One from each list by turns, without repeats. */
function inTurns(first: string[], second: string[]): string[] {
  const turns = Array.from({ length: Math.max(first.length, second.length) }, (_, at) => [first[at], second[at]]);
  return [...new Set(turns.flat().filter((node) => node !== undefined))];
}
