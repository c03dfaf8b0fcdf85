// The templates that a host, or an integrator's own kind of facet, brings.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Eta } from 'eta';
import { optionError } from '../base/options/parse.js';
import type { FacetTemplate } from '../facets/facet.js';
import { escapeHtml } from './escape.js';
import { stripIndentation } from './indentation.js';

export type Template = (view: object) => string;

const EXTENSION = '.eta';
const folders = new Map<string, ReadonlyMap<string, Template>>();
const kindFiles = new Map<string, Template>();

function compileFile(path: string): Template {
  const source = readFileSync(path, 'utf8');
  const plugins = [{ processTemplate: stripIndentation }];
  const eta = new Eta({ views: dirname(path), cache: true, escapeFunction: escapeHtml, plugins });
  try {
    const template = eta.compile(source.trimEnd());
    return (view) => template.call(eta, view);
  } catch (error) {
    // Eta goes on to print the code that it generated.
    throw new Error(`${basename(path)}: ${(error as Error).message.split('\n===')[0]?.replace(/\n+/g, ' ')}`);
  }
}

/** A folder's templates by name. */
function compileFolder(folder: string): Map<string, Template> {
  const files = readdirSync(folder).filter((file) => file.endsWith(EXTENSION));
  return new Map(files.map((file) => [basename(file, EXTENSION), compileFile(join(folder, file))]));
}

function cached<Compiled>(cache: Map<string, Compiled>, key: string, compile: () => Compiled): Compiled {
  const compiled = cache.get(key) ?? compile();
  cache.set(key, compiled);
  return compiled;
}

export function hostTemplates(folder: string): ReadonlyMap<string, Template> {
  try {
    return cached(folders, resolve(folder), () => compileFolder(resolve(folder)));
  } catch (error) {
    throw optionError('templates', (error as Error).message);
  }
}

export function kindTemplate(template: FacetTemplate): Template {
  if (typeof template === 'function') return template as Template;
  return cached(kindFiles, template.href, () => compileFile(fileURLToPath(template)));
}
