import type { TermCount, TermsResult } from '../../../query/counts.js';
import type { PathField } from '../../../query/field.js';
import { joinPath, parentPath, splitPath } from '../../../query/path.js';
import type { TermsRequest } from '../../../query/query.js';
import { selectTerms } from '../../../query/select-terms.js';
import type { Counter } from './counter.js';

type NodesRequest = TermsRequest & { field: PathField };

/** A page of the children of one node. */
export async function countNodes(request: NodesRequest, counter: Counter): Promise<TermsResult> {
  const tree = counter.layout.tree(request.field);
  const countNode = async (value: string): Promise<TermCount> => {
    const [count, below] = await Promise.all([counter.count(tree.has(value)), counter.count(tree.hasBelow(value))]);
    return { value, count, branch: below > 0 };
  };
  const strays = request.include.filter((value) => parentPath(value) !== request.parent);
  const [children, others] = await Promise.all([countChildren(request, counter), Promise.all(strays.map(countNode))]);
  const page = selectTerms(children, request);
  const terms = page.terms.map(
    (term) => others.find(({ value }) => value === term.value) ?? { branch: false, ...term },
  );
  return { ...page, terms };
}

async function countChildren({ field, parent }: NodesRequest, counter: Counter): Promise<TermCount[]> {
  const tree = counter.layout.tree(field);
  const depth = parent === undefined ? 0 : splitPath(parent).length;
  const prefix = parent === undefined ? '' : `${parent}>`;
  const nodes = new Map<string, { count: number; branch: boolean; entries: number }>();
  for (const { value: entry, count } of await counter.allTerms({ column: tree.columnAt(depth), prefix })) {
    const steps = splitPath(entry);
    if (!entry.startsWith(prefix) || steps.length <= depth) continue;
    if (tree.listsAncestors && steps.length > depth + 1) continue;
    const value = joinPath(steps.slice(0, depth + 1));
    const node = nodes.get(value) ?? { count: 0, branch: false, entries: 0 };
    nodes.set(value, { count: node.count + count, branch: node.branch || entry !== value, entries: node.entries + 1 });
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
