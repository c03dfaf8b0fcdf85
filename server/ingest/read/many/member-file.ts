import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { isRecord, type SourceRecord } from '../../../base/record.js';
import { parseQuickly } from '../json-lines.js';
import { openRecordFile } from '../open.js';
import { type RecordFile, readError, type Source } from '../source.js';
import { type Member, SMALL_FILE } from './members.js';

const IDENTIFYING_KEY = /^[@_]?(?:id|uuid|identifier|title|label)$/i;

/** A page of an API's answers, as against a record that has a list of its makers. */
function isPage(object: SourceRecord): boolean {
  if (Object.keys(object).some((key) => IDENTIFYING_KEY.test(key)) && !('features' in object)) return false;
  const longestList = (value: unknown): number => {
    if (Array.isArray(value)) return isRecord(value[0]) ? JSON.stringify(value).length : 0;
    return isRecord(value) ? Math.max(0, ...Object.values(value).map(longestList)) : 0;
  };
  const length = longestList(object);
  return length > 0 && length > JSON.stringify(object).length / 2;
}

/** The file's one object, if that is all it has. */
async function loneObject(content: Buffer, source: Source): Promise<SourceRecord | undefined> {
  const text = isUtf8(content) ? content.toString().trim() : '';
  const quick = text.startsWith('{') ? parseQuickly(text) : undefined;
  if (quick || text.startsWith('[')) return quick;
  const file = await openRecordFile({ ...source, input: { ...source.input, recordsKey: '' } });
  if (file.isTable) return undefined;
  const objects: SourceRecord[] = [];
  for await (const batch of file.batches()) if (objects.push(...batch) > 1) return undefined;
  return objects[0];
}

/** Opens one of several files. Unlike a file that is given alone, it is likely to be just one record. */
export async function openMember(member: Member, shared: Omit<Source, 'path'>): Promise<RecordFile> {
  const { path, open, size } = member;
  if (size > SMALL_FILE) return openRecordFile({ ...shared, path, open });
  let content: Buffer;
  try {
    content = await member.whole();
  } catch (error) {
    throw readError(path, error);
  }
  const source = { ...shared, path, open: async () => Readable.from([content]) };
  const { recordsKey, format = 'json', encoding } = shared.input;
  const mayBeLone = recordsKey === undefined && format === 'json';
  const record = mayBeLone && (await loneObject(encoding ? Buffer.alloc(0) : content, source));
  if (!record || isPage(record)) return openRecordFile(source);
  return {
    description: 'JSON',
    isTable: false,
    async *batches() {
      yield [record];
    },
  };
}
