import { stat } from 'node:fs/promises';
import { storedBytes } from '../bytes.js';
import { onDisk } from '../pipes.js';
import { readError } from '../source.js';
import { chooseByName } from './choose.js';
import { listMembers } from './members.js';

const READ_WHOLE = 2_000_000;

/** All that the records at a path depend on, for telling whether they have changed. A folder's pictures are left out. */
export async function* contentOf(path: string): AsyncGenerator<Buffer | string> {
  if (!(await stat(await onDisk(path))).isDirectory()) return yield* storedBytes({ path });
  for (const member of await chooseByName((await listMembers([path])).members)) {
    yield `${member.path} ${member.size}\n`;
    try {
      if (member.size > READ_WHOLE) yield* storedBytes(member);
      else yield member.whole();
    } catch (error) {
      throw readError(member.path, error);
    }
  }
}
