import { textsAt } from '../../base/record.js';
import { nearAmong, slipsAllowed } from '../../base/slips.js';
import type { NearWordsRequest } from '../../query/backend.js';
import { flagsIn } from '../../query/filter.js';
import { closedWord, fieldWords } from '../words.js';
import { all, any, type Clause, not } from './clause.js';
import { clauseOf } from './filters.js';
import type { Call } from './http/transport.js';
import type { Inspected } from './inspect.js';

const HITS_PER_STEP = 20;
const MOST_STEPS = 8;
// Half of Lucene's limit for the clauses of a query.
const MOST_LEFT_OUT = 512;

/**
 * Reads the words out of records that pass the filters and have a near one. An engine's own suggester would list the
 * words of hidden records too, and only so many. Each step leaves out the records of the words found so far.
 */
export async function findNearWords(
  request: NearWordsRequest & { fields: string[] },
  { index, layout }: Inspected,
  call: Call,
): Promise<string[][]> {
  const { words, fields } = request;
  await layout.prepare(flagsIn(Object.values(request.filters)));
  const filters = { visible: all(...Object.values(request.filters).map((filter) => clauseOf(filter, layout))) };
  const columns = layout.text.wordColumns(fields);
  const order = { byScore: true, sort: [], tieBreak: layout.tieBreak };
  const page = { ...order, offset: 0, limit: HITS_PER_STEP, fields: layout.text.hitFields };
  const having = (text: string): Clause => any(...columns.map((column): Clause => ({ op: 'phrase', column, text })));

  async function near(word: string): Promise<string[]> {
    const slips = slipsAllowed(word);
    if (slips === 0 || columns.length === 0) return [];
    const hasNear = any(...columns.map((column): Clause => ({ op: 'near', column, word, slips })));
    let found: string[] = [];
    for (let step = 0; step < MOST_STEPS; step++) {
      const text = all(hasNear, ...[word, ...found].map((known) => not(having(known))));
      const { total, hits } = await index.search({ text, filters, page, groups: [] }, call);
      const texts = hits
        .map((hit) => layout.text.recordOf(hit))
        .flatMap((record) => fields.flatMap((name) => textsAt(record, name)));
      const before = found.length;
      found = nearAmong(word, [...found, ...fieldWords(texts).runs.flat()]);
      if (total <= hits.length || found.length === before || found.length * columns.length > MOST_LEFT_OUT) break;
    }
    return found;
  }

  const answers: string[][] = [];
  // In turn, so that a long question does not flood the engine.
  for (const word of words) answers.push(await near(closedWord(word)));
  return answers;
}
