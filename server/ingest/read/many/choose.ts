// Which of the files in a folder or a zip file hold its records.
import { basename, dirname } from 'node:path';
import type { Member } from './members.js';

const HOLDS_RECORDS = /^\.(?:(?:geo|nd)?json|jsonl|jsonld|csv|tsv|tab|xlsx)$/;
const ABOUT_THE_OTHERS = /^(?:(?:readme|licen[cs]e|changelog)(?:\.\w+)?|(?:data)?package(?:-lock)?\.json)$/i;
const LONGEST_MANIFEST = 1_000_000;

export function extensionOf({ path }: Member): string {
  return /\.\w+(?=(?:\.gz)?$)/i.exec(basename(path))?.[0].toLowerCase() ?? '';
}

/** A Darwin Core archive has several tables with much the same columns, and says in meta.xml which is the main one. */
async function darwinCoreOf(members: Member[]): Promise<Member | undefined> {
  const [manifest, another] = members.filter(({ path }) => basename(path) === 'meta.xml');
  if (!manifest || another || manifest.size > LONGEST_MANIFEST) return undefined;
  const [, name] = /<core\b.*?<location>\s*([^<]*?)\s*</s.exec(String(await manifest.whole())) ?? [];
  return members.find(({ path }) => dirname(path) === dirname(manifest.path) && basename(path) === name);
}

export function countByExtension(members: Member[]): [extension: string, count: number][] {
  const counts = new Map<string, number>();
  for (const extension of members.map(extensionOf)) counts.set(extension, (counts.get(extension) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

/** By their names. If none is named like a file of records, the commonest kind is tried, to be read or refused by name. */
export async function chooseByName(members: Member[]): Promise<Member[]> {
  const found = members.filter(
    ({ isNamed, size, path }) => !isNamed && size > 0 && !ABOUT_THE_OTHERS.test(basename(path)),
  );
  const core = await darwinCoreOf(found);
  const [[commonest] = []] = countByExtension(found);
  const chosen = new Set(
    [
      core ? [core] : [],
      found.filter((member) => HOLDS_RECORDS.test(extensionOf(member))),
      found.filter((member) => extensionOf(member) === commonest),
    ].find(({ length }) => length > 0),
  );
  return members.filter((member) => member.isNamed || chosen.has(member));
}

/** What a file's first record shows of it. */
export interface Shape {
  keys: Set<string>;
  isTable: boolean;
}

/** A table has all its columns in every row, while an object may leave most of its keys out. */
export function areAlike(a: Shape, b: Shape): boolean {
  const shared = [...a.keys].filter((key) => b.keys.has(key)).length;
  const sizes = [a.keys.size, b.keys.size];
  return a.isTable && b.isTable ? shared >= Math.max(...sizes) / 2 : shared >= Math.min(...sizes) / 4;
}

/** The one that most others are like; of several such, the largest. */
export function mostUsual<T extends Shape & { size: number }>(shapes: T[]): T | undefined {
  const likes = new Map(shapes.map((shape) => [shape, shapes.filter((other) => areAlike(shape, other)).length]));
  return shapes.toSorted((a, b) => (likes.get(b) ?? 0) - (likes.get(a) ?? 0) || b.size - a.size)[0];
}
