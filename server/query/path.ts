/** A node's value is its steps joined by `>`. A backslash escapes `>` and itself within a step. */
export function joinPath(steps: readonly string[]): string {
  return steps.map((step) => step.replace(/[\\>]/g, '\\$&')).join('>');
}

/** Empty steps are dropped, and a backslash that escapes nothing is kept. */
export function splitPath(path: string): string[] {
  const steps = path.match(/(?:\\[\\>]|[^>])+/g) ?? [];
  return steps.map((step) => step.replace(/\\([\\>])/g, '$1'));
}

/** The values of a node and of its ancestors, from the top down. */
export function lineage(steps: readonly string[]): string[] {
  return steps.map((_, index) => joinPath(steps.slice(0, index + 1)));
}

/** Undefined for a top node. */
export function parentPath(path: string): string | undefined {
  return joinPath(splitPath(path).slice(0, -1)) || undefined;
}
