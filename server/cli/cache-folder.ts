import fs from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '../base/errors.js';

const KEPT_FOR_MS = 30 * 24 * 60 * 60 * 1000;
const CACHED_FILE = /^[\da-f]{32}\.(?:rangelight|txt)$/;

function userCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Records may be private, and a folder that another user made in a shared place could hold a planted index. */
function privateFolder(locate: () => string): string | undefined {
  try {
    const folder = locate();
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return !process.getuid || fs.lstatSync(folder).uid === process.getuid() ? folder : undefined;
  } catch {
    return undefined;
  }
}

export function cacheFolder(): string {
  const folder =
    privateFolder(() => join(userCache(), 'rangelight')) ??
    privateFolder(() => join(tmpdir(), `rangelight-${process.getuid?.() ?? 'cache'}`));
  if (folder) return folder;
  throw new SetupError('There is no folder to keep the index in. Set XDG_CACHE_HOME, or use "rangelight index --out".');
}

/** Removes the indexes that have not been served for a month. */
export function pruneCache(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((one) => CACHED_FILE.test(one))) {
    const path = join(folder, name);
    try {
      if (Date.now() - fs.statSync(path).atimeMs > KEPT_FOR_MS) fs.rmSync(path);
    } catch {
      // Another run has just removed it, or has it open.
    }
  }
}

/** Sets the time of access, which many disks do not keep up by themselves. */
export function markAsUsed(path: string): void {
  fs.utimesSync(path, new Date(), fs.statSync(path).mtime);
}
