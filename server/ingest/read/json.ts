import type { SourceRecord } from '../../base/record.js';
import { counted, quote } from '../values/tally.js';
import { readText } from './encoding.js';
import { Position, recordCollector } from './json-records.js';
import { type Token, Tokenizer } from './json-tokens.js';
import { MAX_COLUMNS } from './limits.js';
import { fileError, option, type RecordFile, type Source } from './source.js';

/** Copied from a web page or a chat, JSON often comes with the fence that stood round it. */
async function* withoutFence(text: AsyncIterable<string>): AsyncGenerator<string> {
  for await (const chunk of text)
    yield chunk.includes('```')
      ? chunk.replace(/(?<=\n)```\w*(?=\n|$)|^```\w*\n(?=[[{])/g, (fence) => fence.replace(/\S/g, ''))
      : chunk;
}

/** In a document that is one object, the records are taken to be its longest list of objects. */
async function findRecordsKey(text: AsyncIterable<string>, { path, notes }: Source): Promise<string> {
  const tokenizer = new Tokenizer(path);
  const position = new Position();
  const counts = new Map<string, number>();
  let innerObjects = 0;
  const count = (token: Token): void => {
    const list = token.name === 'startObject' ? position.list : undefined;
    if (list !== undefined && counts.size < MAX_COLUMNS) counts.set(list, (counts.get(list) ?? 0) + 1);
    if (token.name === 'startObject' && position.depth === 1) innerObjects++;
    position.follow(token);
  };
  for await (const chunk of text) {
    tokenizer.write(chunk, count);
    if ((counts.get('') ?? 0) > 1) return '';
  }
  tokenizer.end(count);
  counts.delete('');
  const [[key, longest] = ['', 0], other] = [...counts].sort(([, a], [, b]) => b - a);
  if (longest === 0 && innerObjects > 1) {
    throw fileError(path, undefined, 'found no list of records in it. Write them as [{…}, {…}], or one a line');
  }
  if (other) {
    const lists = `${quote(key)} and passed over the ${counted(other[1], 'object')} in ${quote(other[0])}`;
    notes.add(`Took the records from ${lists}. If that is wrong, set ${option('recordsKey')}.`);
  }
  return key;
}

export async function openJson(source: Source, encoding: string, startsWithList: boolean): Promise<RecordFile> {
  const { path, input } = source;
  const text = (): AsyncIterable<string> => withoutFence(readText(source, encoding));
  const key = input.recordsKey ?? (startsWithList ? '' : await findRecordsKey(text(), source));
  return {
    description: `JSON, ${encoding}${key ? `, the list ${quote(key)}` : ''}`,
    isTable: false,
    async *batches() {
      const tokenizer = new Tokenizer(path);
      const records: SourceRecord[] = [];
      const collect = recordCollector(tokenizer, key, records);
      for await (const chunk of text()) {
        tokenizer.write(chunk, collect);
        yield records.splice(0);
      }
      tokenizer.end(collect);
      yield records;
    },
  };
}
