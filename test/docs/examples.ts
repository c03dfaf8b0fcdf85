import { readdirSync, readFileSync } from 'node:fs';

/** By path from the project's root. */
export const pages = new Map(
  ['README.md', ...readdirSync('docs', { recursive: true }).map((file) => `docs/${file}`)]
    .filter((path) => path.endsWith('.md'))
    .map((path) => [path, readFileSync(path, 'utf8')]),
);

/** The templates that the examples render, each named by a comment in it. */
export const exampleViews = new Map(
  [...pages.values()].flatMap((text) =>
    Array.from(
      text.matchAll(/^```html\n((?:<!DOCTYPE html>\n)?<!-- (views\/[\w.-]+) -->\n.*?)^```/gms),
      ([, html, path]) => [path, html],
    ),
  ),
);

/** A code block whose first line names a file is a whole program. */
export const examples = new Map(
  [...pages.values()].flatMap((text) =>
    Array.from(text.matchAll(/^```js\n(\/\/ ([\w-]+\.js)\n.*?)^```/gms), ([, code, name]) => [name, code]),
  ),
);
