import { fileURLToPath } from 'node:url';

/** A path inside the package. This file is two levels down, both as source and once built. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
