import { lineage, parentPath, splitPath } from '../../../base/tree-path.js';
import type { TermCount, TermsResult } from '../../../query/counts.js';
import type { PathField } from '../../../query/field.js';
import type { TermsRequest } from '../../../query/query.js';
import { selectTerms, textTest } from '../../../query/select-terms.js';
import type { EngineColumn } from '../clause.js';
import type { TreeAccess } from '../layout/layout.js';
import type { Counter } from './counter.js';

type NodesRequest = TermsRequest & { field: PathField };

/** A page of the children, or the descendants, of one node. */
export async function countNodes(request: NodesRequest, counter: Counter): Promise<TermsResult> {
  const tree = counter.layout.tree(request.field);
  const countNode = async (value: string): Promise<TermCount> => {
    const [count, below] = await Promise.all([counter.count(tree.has(value)), counter.count(tree.hasBelow(value))]);
    return { value, count, branch: below > 0 };
  };
  const strays = request.include.filter((value) => parentPath(value) !== request.parent);
  const [children, others] = await Promise.all([countBelow(request, counter), Promise.all(strays.map(countNode))]);
  const page = selectTerms(children, request);
  const terms = page.terms.map(
    (term) => others.find(({ value }) => value === term.value) ?? { branch: false, ...term },
  );
  return { ...page, terms };
}

/** The last of a tree's columns also holds every deeper node. */
function columnsFrom(depth: number, tree: TreeAccess): EngineColumn[] {
  const column = tree.columnAt(depth);
  return column.name === tree.columnAt(depth + 1).name ? [column] : [column, ...columnsFrom(depth + 1, tree)];
}

async function countBelow(request: NodesRequest, counter: Counter): Promise<TermCount[]> {
  const { field, parent, descendants } = request;
  const tree = counter.layout.tree(field);
  const depth = parent === undefined ? 0 : splitPath(parent).length;
  const prefix = parent === undefined ? '' : `${parent}>`;
  const columns = descendants ? columnsFrom(depth, tree) : [tree.columnAt(depth)];
  const { written } = tree;
  const prefixes = written && parent !== undefined ? written.prefixesBelow(parent) : [prefix];
  const entries = await Promise.all(
    columns.flatMap((column) => prefixes.map((start) => counter.allTerms({ column, prefix: start }))),
  );
  const hasText = textTest(request);
  const isWanted = (node: string): boolean => !request.contains || hasText(node) || request.include.includes(node);

  const nodes = new Map<string, { count: number; branch: boolean; entries: number }>();
  // A prefix is only a hint, so two lists may have the same entry.
  for (const [held, count] of new Map(entries.flat().map((term) => [term.value, term.count]))) {
    const entry = written ? written.nodeOf(held) : held;
    if (!entry.startsWith(prefix)) continue;
    const path = lineage(splitPath(entry));
    // Where ancestors have entries of their own, an entry counts only for its last node.
    const first = tree.listsAncestors ? Math.max(depth, path.length - 1) : depth;
    for (const value of path.slice(first, descendants ? undefined : depth + 1).filter(isWanted)) {
      const node = nodes.get(value) ?? { count: 0, branch: false, entries: 0 };
      nodes.set(value, {
        count: node.count + count,
        branch: node.branch || entry !== value,
        entries: node.entries + 1,
      });
    }
  }
  // Otherwise one record may be behind several of a node's entries, and must count once.
  const entriesAddUp = tree.listsAncestors && !counter.objects;
  return Promise.all(
    Array.from(nodes, async ([value, { count, branch, entries }]) => ({
      value,
      count: entriesAddUp || entries === 1 ? count : await counter.count(tree.has(value)),
      branch,
    })),
  );
}
