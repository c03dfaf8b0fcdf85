const SPECIAL = /[\\>]/;

function escapeStep(step: string): string {
  // Testing first is much quicker than a replace that finds nothing, and every step of every record comes here.
  return SPECIAL.test(step) ? step.replace(/[\\>]/g, '\\$&') : step;
}

/** A node's value is its steps joined by `>`. A backslash escapes `>` and itself within a step. */
export function joinPath(steps: readonly string[]): string {
  return steps.map(escapeStep).join('>');
}

/** Empty steps are dropped, and a backslash that escapes nothing is kept. */
export function splitPath(path: string): string[] {
  if (!path.includes('\\')) return path.split('>').filter(Boolean);
  const steps = path.match(/(?:\\[\\>]|[^>])+/g) ?? [];
  return steps.map((step) => step.replace(/\\([\\>])/g, '$1'));
}

/** The steps of a path as a record has it. Another separator has no escape, and may also stand before the first step. */
export function stepsIn(text: string, separator: string | undefined): string[] {
  return separator === undefined ? splitPath(text) : text.split(separator).filter(Boolean);
}

/** The values of a node and of its ancestors, from the top down. */
export function lineage(steps: readonly string[]): string[] {
  const nodes: string[] = [];
  for (const step of steps) nodes.push(nodes.length > 0 ? `${nodes.at(-1)}>${escapeStep(step)}` : escapeStep(step));
  return nodes;
}

/** Undefined for a top node. */
export function parentPath(path: string): string | undefined {
  return joinPath(splitPath(path).slice(0, -1)) || undefined;
}

export function lastStep(path: string): string {
  return splitPath(path).at(-1) ?? path;
}

/** Whether a node is the other node or lies below it. Both are as `joinPath` writes them. */
export function isUnder(node: string, ancestor: string): boolean {
  return node === ancestor || node.startsWith(`${ancestor}>`);
}
