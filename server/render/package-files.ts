// The build replaces this module with what it returns, so the built package reads no file of its own and can be
// bundled. It runs as written only in the tests and the build.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { packagePath } from '../base/package-path.js';

export type TextsByFileName = Record<string, string>;

function readAll(folder: string, wanted: RegExp): TextsByFileName {
  const files = readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    files
      .filter((file) => wanted.test(file))
      .map((file) => [basename(file), readFileSync(packagePath(`${folder}/${file}`), 'utf8')]),
  );
}

export function viewFiles(): TextsByFileName {
  return readAll('views', /\.eta$/);
}

export function assetFiles(): TextsByFileName {
  return readAll('dist/public', /\.(css|js|svg)$/);
}
