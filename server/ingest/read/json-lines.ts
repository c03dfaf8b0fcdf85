import { isRecord, type SourceRecord } from '../../query/record-path.js';
import { readText } from './encoding.js';
import { cleanRecord, recordCollector } from './json-records.js';
import { Tokenizer } from './json-tokens.js';
import { MAX_RECORD_LENGTH, PAST_LIMIT } from './limits.js';
import { fileError, type RecordFile, type Source } from './source.js';

/** JSON.parse has no limit on nesting, and rounds long numbers. */
const LONGEST_QUICK_LINE = 100_000;
const LONG_NUMBER = /[:,[]\s*-?\d{16}/;

function parseQuickly(line: string): SourceRecord | undefined {
  if (line.length > LONGEST_QUICK_LINE || LONG_NUMBER.test(line)) return undefined;
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) && !cleanRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Reads what the quick way cannot, or says what is wrong with it. */
function parseCarefully(line: string, path: string, number: number, records: SourceRecord[]): void {
  const text = line.trim();
  if (!text || text.startsWith('```')) return;
  const tokenizer = new Tokenizer(path, number);
  const collect = recordCollector(tokenizer, '', records);
  tokenizer.write(text.replace(/,$/, ''), collect);
  tokenizer.end(collect);
}

export function openJsonLines({ path }: Source, encoding: string): RecordFile {
  let number = 0;
  const parse = (lines: string[]): SourceRecord[] => {
    const records: SourceRecord[] = [];
    for (const line of lines) {
      number++;
      const record = line ? parseQuickly(line) : undefined;
      if (record) records.push(record);
      else parseCarefully(line, path, number, records);
    }
    return records;
  };
  return {
    description: `JSON Lines, ${encoding}`,
    isTable: false,
    async *batches() {
      let unfinished = '';
      number = 0;
      for await (const chunk of readText(path, encoding)) {
        const lines = chunk.split('\n');
        lines[0] = unfinished + lines[0];
        if (lines[0].length > MAX_RECORD_LENGTH) throw fileError(path, `line ${number + 1}`, PAST_LIMIT.record);
        unfinished = lines.pop() ?? '';
        yield parse(lines);
      }
      yield parse([unfinished]);
    },
  };
}
