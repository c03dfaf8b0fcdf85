import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Eta } from 'eta';
import { optionError } from '../base/options/parse.js';
import { packagePath } from '../base/package-path.js';

export type Template = (view: object) => string;

const EXTENSION = '.eta';
const folders = new Map<string, ReadonlyMap<string, Template>>();

const { escapeFunction } = new Eta().config;

/** Much of a chart is numbers, which need no search for special characters. */
export const escapeHtml = (text: unknown): string => (typeof text === 'number' ? `${text}` : escapeFunction(text));

/** A folder's templates by name, compiled once. */
function compileFolder(folder: string, options: ConstructorParameters<typeof Eta>[0]): Map<string, Template> {
  const eta = new Eta({ views: folder, cache: true, escapeFunction: escapeHtml, ...options });
  const files = readdirSync(folder).filter((file) => file.endsWith(EXTENSION));
  const compile = (file: string): Template => {
    try {
      const template = eta.compile(readFileSync(join(folder, file), 'utf8').trimEnd());
      return (view) => template.call(eta, view);
    } catch (error) {
      // Eta goes on to print the code that it generated.
      throw new Error(`${file}: ${(error as Error).message.split('\n===')[0]?.replace(/\n+/g, ' ')}`);
    }
  };
  return new Map(files.map((file) => [file.slice(0, -EXTENSION.length), compile(file)]));
}

function cached(folder: string, compile: () => ReadonlyMap<string, Template>): ReadonlyMap<string, Template> {
  const templates = folders.get(folder) ?? compile();
  folders.set(folder, templates);
  return templates;
}

/** The slots' defaults, and the parts that they are made of. */
export function builtInTemplates(): ReadonlyMap<string, Template> {
  const compact = { rmWhitespace: true, autoTrim: false } as const;
  return cached(
    '',
    () => new Map(['views', 'views/parts'].flatMap((folder) => [...compileFolder(packagePath(folder), compact)])),
  );
}

export function hostTemplates(folder: string): ReadonlyMap<string, Template> {
  try {
    return cached(resolve(folder), () => compileFolder(resolve(folder), {}));
  } catch (error) {
    throw optionError('templates', (error as Error).message);
  }
}
