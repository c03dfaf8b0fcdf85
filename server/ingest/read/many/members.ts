import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { compareCodePoints, naturalKey } from '../../../base/text.js';
import { firstBytes, isGzipped } from '../bytes.js';
import { onDisk } from '../pipes.js';
import { fileError, readError, type Stored } from '../source.js';

/** One of several files. */
export interface Member extends Stored {
  size: number;
  /** Whether it was asked for by name, and not just found in a folder or a zip file. */
  isNamed: boolean;
  /** As it is stored. */
  whole(): Buffer | Promise<Buffer>;
}

/** Members can be read until it is closed. */
export interface Listing {
  members: Member[];
  /** Whether it is just the one file that was named. */
  isLone: boolean;
  close(): void;
}

/** Up to this size, a file is read whole. */
export const SMALL_FILE = 2_000_000;
const FILES_PER_TURN = 200;

/** Small files are read without waiting, which would keep a server that is reloading from answering. */
export async function letOthersRun(filesRead: number): Promise<void> {
  if (filesRead % FILES_PER_TURN === 0) await setImmediate();
}

/** What systems and editors leave beside files. */
const LITTER = /(?:^|\/)(?:\.[^./]|~\$|__MACOSX(?:\/|$)|node_modules(?:\/|$)|Thumbs\.db$|desktop\.ini$)/;

/** 2.json comes before 10.json, on every system alike. */
function inOrder(members: Member[]): Member[] {
  const keyed = members.map((member) => ({ member, key: naturalKey(member.path) }));
  keyed.sort((a, b) => compareCodePoints(a.key, b.key) || compareCodePoints(a.member.path, b.member.path));
  return keyed.map(({ member }) => member);
}

// For a small file, waiting on another thread takes several times as long as reading it here.
function* filesIn(folder: string, visited = new Set<string>()): Generator<Member> {
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const name of readdirSync(folder).filter((one) => !LITTER.test(one))) {
    const path = join(folder, name);
    const status = statSync(path, { throwIfNoEntry: false });
    if (status?.isDirectory()) yield* filesIn(path, visited);
    else if (status?.isFile()) yield { path, size: status.size, isNamed: false, whole: () => readFileSync(path) };
  }
}

/** Undefined for any other file, and for a workbook, which is a zip file too. */
async function listZip(path: string, toClose: (() => void)[]): Promise<Member[] | undefined> {
  if ((await isGzipped({ path })) || (await firstBytes({ path })).toString('latin1', 0, 4) !== 'PK\x03\x04') return;
  const entries = await (await import('./zip.js')).zipEntries(path, await onDisk(path), toClose);
  return entries
    ?.filter(({ name }) => !name.endsWith('/') && !LITTER.test(name))
    .map(({ name, ...entry }) => ({ ...entry, path: `${path}/${name}`, isNamed: false }));
}

async function membersAt(path: string, toClose: (() => void)[]): Promise<Member[]> {
  const file = await onDisk(path);
  const status = statSync(file);
  const found = status.isDirectory() ? [...filesIn(path)] : await listZip(path, toClose);
  if (found?.length === 0) throw fileError(path, undefined, 'it has no files');
  return found ? inOrder(found) : [{ path, size: status.size, isNamed: true, whole: () => readFileSync(file) }];
}

/** The files that these paths name or hold. */
export async function listMembers(paths: readonly string[]): Promise<Listing> {
  const toClose: (() => void)[] = [];
  const close = (): void => {
    for (const closeOne of toClose) closeOne();
  };
  const members: Member[] = [];
  for (const path of paths) {
    try {
      for (const member of await membersAt(path, toClose)) members.push(member);
    } catch (error) {
      close();
      throw readError((error as NodeJS.ErrnoException).path ?? path, error);
    }
  }
  return { members, isLone: members.length === 1 && members.every(({ isNamed }) => isNamed), close };
}
