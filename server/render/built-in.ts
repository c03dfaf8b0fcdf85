// A page draws hundreds of our own templates. Eta would give each a copy of its model with the helpers mixed in, and
// set up layouts and includes that ours never use. So Eta only parses them, and they are put together here.
import { basename } from 'node:path';
import { Eta } from 'eta';
import { escapeHtml } from './escape.js';
import { stripIndentation } from './indentation.js';
import { viewFiles } from './package-files.js';
import type { Helpers } from './slots.js';

export type BuiltInTemplate = (model: object, helpers: Helpers) => string;

/** They are written as `it.t()` and so on, so that a host's copy of a template works as it stands. */
const HELPER_CALL = /\bit\.(t|number|slot)\(/g;

let templates: ReadonlyMap<string, BuiltInTemplate> | undefined;

/** The slots' defaults, and the parts that they are made of. */
export function builtInTemplate(name: string): BuiltInTemplate | undefined {
  templates ??= new Map(Object.entries(viewFiles()).map(([file, source]) => [basename(file, '.eta'), compile(source)]));
  return templates.get(name);
}

function compile(source: string): BuiltInTemplate {
  const statements = new Eta().parse(stripIndentation(source.trimEnd())).map((piece) => {
    if (typeof piece === 'string') return `drawn += '${piece}';`;
    const code = piece.val.replace(HELPER_CALL, 'helpers.$1(');
    if (piece.t === 'e') return code;
    return piece.t === 'r' ? `drawn += ${code};` : `drawn += escapeHtml(${code});`;
  });
  const body = ["let drawn = '';", ...statements, 'return drawn;'].join('\n');
  return new Function('escapeHtml', `return (it, helpers) => {\n${body}\n};`)(escapeHtml);
}
