import type { SourceRecord } from '../../../base/record.js';
import { counted } from '../../values/tally.js';
import { openRecordFile } from '../open.js';
import { fileError, type RecordFile, type Source } from '../source.js';
import { areAlike, chooseByName, countByExtension, mostUsual, type Shape } from './choose.js';
import { openMember } from './member-file.js';
import { letOthersRun, listMembers, type Member } from './members.js';

const SAMPLED_FILES = 25;
const NOTED_FILES = 5;

type Sampled = Shape & Pick<RecordFile, 'description' | 'delimiter'> & { size: number };

function shapeOf(record: SourceRecord, { isTable }: RecordFile): Shape {
  return { keys: new Set(Object.keys(record).map((key) => key.toLowerCase())), isTable };
}

async function sample(members: Member[], source: Source): Promise<Sampled[]> {
  const step = Math.ceil(members.length / SAMPLED_FILES);
  const sampled: Sampled[] = [];
  for (const member of members.filter((_, place) => place % step === 0)) {
    const file = await openMember(member, { ...source, notes: new Set() });
    for await (const [record] of file.batches()) {
      if (!record) continue;
      sampled.push({ ...file, ...shapeOf(record, file), size: member.size });
      break;
    }
  }
  return sampled;
}

function noteUnread(members: Member[], chosen: Member[], { notes }: Source): void {
  const read = new Set(chosen);
  const unread = members.filter((member) => !read.has(member));
  if (unread.length === 0) return;
  const kinds = countByExtension(unread).map(
    ([extension, count]) => `${count.toLocaleString('en')} ${extension || 'other'}`,
  );
  notes.add(`Passed over ${counted(unread.length, 'file')} (${kinds.join(', ')}), such as ${unread[0]?.path}.`);
}

async function* recordsIn(members: Member[], usual: Shape, source: Source): AsyncGenerator<SourceRecord[]> {
  const unlike: string[] = [];
  let noted = 0;
  for (const [place, member] of members.entries()) {
    await letOthersRun(place);
    const notes = new Set<string>();
    const file = await openMember(member, { ...source, notes });
    let belongs = member.isNamed;
    for await (const batch of file.batches()) {
      if (!batch[0]) continue;
      belongs ||= areAlike(usual, shapeOf(batch[0], file));
      if (!belongs) {
        unlike.push(member.path);
        notes.clear();
        break;
      }
      yield batch;
    }
    if (notes.size > 0 && ++noted <= NOTED_FILES) for (const note of notes) source.notes.add(`${member.path}: ${note}`);
  }
  if (noted > NOTED_FILES) source.notes.add(`There were warnings on ${counted(noted - NOTED_FILES, 'more file')}.`);
  if (unlike.length > 0) {
    const names = unlike.slice(0, NOTED_FILES).join(', ') + (unlike.length > NOTED_FILES ? ', …' : '');
    const advice = 'A file that is given by name is always read';
    source.notes.add(
      `Passed over ${counted(unlike.length, 'file')} with other fields than the rest: ${names}. ${advice}.`,
    );
  }
}

/** The records of files, folders, zip files and pipes, as if they were one file. `source.path` names them all. */
export async function openRecords(paths: readonly string[], source: Source): Promise<RecordFile> {
  const { members, isLone, close } = await listMembers(paths);
  try {
    if (isLone) return await openRecordFile(source);
    const chosen = await chooseByName(members);
    const usual = mostUsual(await sample(chosen, source));
    if (!usual) throw fileError(source.path, undefined, 'it has no records');
    noteUnread(members, chosen, source);
    const chosenPaths = new Set(chosen.map(({ path }) => path));
    return {
      description: `${chosen.length > 1 ? counted(chosen.length, 'file') : chosen[0]?.path}: ${usual.description}`,
      isTable: usual.isTable,
      delimiter: usual.delimiter,
      async *batches() {
        const listing = await listMembers(paths);
        try {
          yield* recordsIn(
            listing.members.filter(({ path }) => chosenPaths.has(path)),
            usual,
            source,
          );
        } finally {
          listing.close();
        }
      },
    };
  } finally {
    close();
  }
}
