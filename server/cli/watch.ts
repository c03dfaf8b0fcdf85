import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const LEAST_PAUSE_MS = 500;
/** A folder of many files is looked at less often, so that looking takes no more than this share of the time. */
const SHARE_OF_TIME = 1 / 20;

async function stampOf(path: string): Promise<string> {
  try {
    const stats = await stat(path);
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    const names = await readdir(path);
    return await stampOfAll(names.filter((name) => !name.startsWith('.')).map((name) => join(path, name)));
  } catch {
    return 'missing';
  }
}

/** Changes when any of these files, or any file in these folders, does. */
export async function stampOfAll(paths: string[]): Promise<string> {
  const stamps: string[] = [];
  for (const path of paths) stamps.push(`${path} ${await stampOf(path)}`);
  return stamps.join('\n');
}

/**
 * Calls `onChange` when the files differ from the stamp `since` and have come to rest. It polls, because a system's events miss
 * network disks, mounted volumes and links that are pointed elsewhere.
 */
export async function watchFiles(paths: string[], since: string, onChange: () => Promise<void>): Promise<never> {
  let taken = since;
  let last = since;
  for (;;) {
    const start = performance.now();
    const stamp = await stampOfAll(paths);
    const pause = Math.max(LEAST_PAUSE_MS, (performance.now() - start) / SHARE_OF_TIME);
    if (stamp === last && stamp !== taken) {
      taken = stamp;
      await onChange();
    }
    last = stamp;
    await sleep(pause, undefined, { ref: false });
  }
}
