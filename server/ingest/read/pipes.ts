import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError, readError, STANDARD_INPUT } from './source.js';

const saved = new Map<string, Promise<string>>();

async function save(path: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'rangelight-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, 'input');
  await pipeline(path === STANDARD_INPUT ? process.stdin : createReadStream(path), createWriteStream(copy));
  return copy;
}

async function isPipe(path: string): Promise<boolean> {
  if (path === STANDARD_INPUT) {
    if (process.stdin.isTTY) throw fileError(path, undefined, 'nothing is piped in');
    return true;
  }
  const status = await stat(path);
  if (!status.isFile() && !status.isDirectory() && !status.isFIFO()) throw fileError(path, undefined, 'it is a device');
  return status.isFIFO();
}

/** Records are read twice, and a pipe can be read only once. So what it gives is kept in a file until the process ends. */
export async function onDisk(path: string): Promise<string> {
  try {
    if (!saved.has(path) && (await isPipe(path))) saved.set(path, save(path));
    return (await saved.get(path)) ?? path;
  } catch (error) {
    throw readError(path, error);
  }
}
