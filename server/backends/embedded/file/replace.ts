import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SetupError } from '../../../base/errors.js';
import { onFile } from './faults.js';
import { isIndexFile } from './format.js';

const DRAFT_NAME = /^\.rangelight-(\d+)-[0-9a-f]{12}\.tmp$/;

const ownDrafts = new Set<string>();

/** Has `write` fill a draft beside `out`, and puts the draft in its place in one step once it is safely on disk. */
export async function replaceIndexFile<T>(out: string, write: (draft: string) => Promise<T>): Promise<T> {
  const target = onFile(out, 'written', () => prepareTarget(out));
  const draft = join(dirname(target), `.rangelight-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
  const discard = (): void => fs.rmSync(draft, { force: true });
  onFile(out, 'written', () => createDraft(draft, target));
  ownDrafts.add(basename(draft));
  process.once('exit', discard);
  try {
    const result = await write(draft);
    onFile(out, 'written', () => {
      flush(draft, 'r+');
      refuseForeign(out);
      fs.renameSync(draft, target);
    });
    flushFolder(dirname(target));
    return result;
  } finally {
    process.off('exit', discard);
    ownDrafts.delete(basename(draft));
    discard();
  }
}

/** A symbolic link stays, and the index that it points to is replaced. */
function prepareTarget(out: string): string {
  refuseForeign(out);
  const target = fs.existsSync(out) ? fs.realpathSync(out) : resolve(out);
  fs.mkdirSync(dirname(target), { recursive: true });
  removeAbandonedDrafts(dirname(target));
  return target;
}

function refuseForeign(out: string): void {
  if (fs.existsSync(out) && !isIndexFile(out)) {
    throw new SetupError(`${out} exists and is not a Rangelight index, so it was left alone. Choose another name.`);
  }
}

/** An index that only its owner could read stays so. */
function createDraft(draft: string, target: string): void {
  fs.writeFileSync(draft, '', { flag: 'wx' });
  const previous = fs.statSync(target, { throwIfNoEntry: false });
  if (previous) fs.chmodSync(draft, previous.mode | 0o600);
}

function removeAbandonedDrafts(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const pid = Number(DRAFT_NAME.exec(name)?.[1]);
    // In a container every run has the same process id, so a draft with our own id may be a killed run's.
    const inUse = !pid || (pid === process.pid ? ownDrafts.has(name) : isRunning(pid));
    try {
      if (!inUse) fs.rmSync(join(folder, name));
    } catch {
      // Another user's leftover, or one that another run has just removed, is no reason to stop.
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function flush(path: string, flags: string): void {
  const file = fs.openSync(path, flags);
  try {
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function flushFolder(folder: string): void {
  try {
    flush(folder, 'r');
  } catch {
    // Windows and some network disks cannot flush a folder. A power cut may then bring back the previous index, whole.
  }
}
