import { joinPath, splitPath } from '../../../base/tree-path.js';
import type { PathField } from '../../../query/field.js';
import { any, type Clause, type EngineColumn, NOTHING, oneOf } from '../clause.js';
import type { TreeAccess } from './layout.js';

// Lucene refuses a prefix of more than 1,000 bytes, so a longer node is taken for a leaf.
const LONGEST_BRANCH = 990;

/** The ways in which a column of whole paths may hold a node, and how the paths below it start. */
export function spellingsOf(node: string, { separator }: PathField): { paths: string[]; prefixes: string[] } {
  if (separator === undefined) return { paths: [node], prefixes: [`${node}>`] };
  const path = splitPath(node).join(separator);
  const paths = [path, separator + path];
  return { paths, prefixes: paths.map((one) => one + separator) };
}

/** A tree in someone else's index: one column of whole paths. */
export function foreignTree(field: PathField, column: EngineColumn): TreeAccess {
  const { separator } = field;
  const prefixesBelow = (node: string): string[] => spellingsOf(node, field).prefixes;
  const hasBelow = (node: string): Clause =>
    any(
      ...prefixesBelow(node).map(
        (text): Clause => (Buffer.byteLength(text) > LONGEST_BRANCH ? NOTHING : { op: 'prefix', column, text }),
      ),
    );
  return {
    has: (node) => any(oneOf(column, spellingsOf(node, field).paths), hasBelow(node)),
    hasBelow,
    columnAt: () => column,
    listsAncestors: false,
    written: separator === undefined ? undefined : { prefixesBelow, nodeOf: (path) => nodeOf(path, separator) },
  };
}

/** No filter can find what follows an empty step, so a path ends there. */
export function nodeOf(path: string, separator: string): string {
  const steps = path.split(separator).slice(path.startsWith(separator) ? 1 : 0);
  return joinPath(steps.includes('') ? steps.slice(0, steps.indexOf('')) : steps);
}
