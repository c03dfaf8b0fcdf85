import { stat } from 'node:fs/promises';
import { storedBytes } from '../bytes.js';
import { onDisk } from '../pipes.js';
import { readError } from '../source.js';
import { chooseByName } from './choose.js';
import { letOthersRun, listMembers, SMALL_FILE } from './members.js';

/** All that the records at a path depend on, for telling whether they have changed. A folder's pictures are left out. */
export async function* contentOf(path: string): AsyncGenerator<Buffer | string> {
  if (!(await stat(await onDisk(path))).isDirectory()) return yield* storedBytes({ path });
  const members = await chooseByName((await listMembers([path])).members);
  for (const [place, member] of members.entries()) {
    await letOthersRun(place);
    yield `${member.path} ${member.size}\n`;
    try {
      if (member.size > SMALL_FILE) yield* storedBytes(member);
      else yield member.whole();
    } catch (error) {
      throw readError(member.path, error);
    }
  }
}
