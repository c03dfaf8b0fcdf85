import { textsAt } from '../../base/record.js';
import { nearAmong, oneSlipFrom, slipsAllowed, slipsBetween } from '../../base/slips.js';
import type { NearWordsRequest } from '../../query/backend.js';
import { closedWord, fieldWords } from '../words.js';
import { all, any, type Clause, EVERYTHING, not } from './clause.js';
import { clauseOf } from './filters.js';
import type { Call } from './http/transport.js';
import type { Inspected } from './inspect.js';
import { Rounds, UNFILTERED, WHOLE } from './rounds.js';

const HITS_PER_STEP = 20;
const MOST_STEPS = 8;
// Half of Lucene's limit for the clauses of a query.
const MOST_LEFT_OUT = 512;
const MOST_SLIPS = 2;
const MOST_SLIPPED = 700;
const MOST_STEMMED_COLUMNS = 3;
const HITS_FOR_STEMS = 50;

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
  await layout.prepare(Object.values(request.filters));
  const filters = { visible: all(...Object.values(request.filters).map((filter) => clauseOf(filter, layout))) };
  const columns = layout.text.wordColumns(fields);
  const order = { byScore: true, sort: [], tieBreak: layout.tieBreak };
  const page = { ...order, offset: 0, fields: layout.text.hitFields };
  const having = (text: string): Clause => any(...columns.map((column): Clause => ({ op: 'phrase', column, text })));

  async function wordsAmong(text: Clause, limit: number): Promise<{ read: string[]; isAll: boolean }> {
    const { total, hits } = await index.search({ text, filters, page: { ...page, limit }, groups: [] }, call);
    const texts = hits
      .map((hit) => layout.text.recordOf(hit))
      .flatMap((record) => fields.flatMap((name) => textsAt(record, name)));
    return { read: fieldWords(texts).runs.flat(), isAll: total <= hits.length };
  }

  async function near(word: string): Promise<string[]> {
    const slips = slipsAllowed(word);
    if (slips === 0 || columns.length === 0) return [];
    const hasNear = any(...columns.map((column): Clause => ({ op: 'near', column, word, slips })));
    let found: string[] = [];
    for (let step = 0; step < MOST_STEPS; step++) {
      const text = all(hasNear, ...[word, ...found].map((known) => not(having(known))));
      const { read, isAll } = await wordsAmong(text, HITS_PER_STEP);
      const before = found.length;
      found = nearAmong(word, [...found, ...read]);
      if (isAll || found.length === before || found.length * columns.length > MOST_LEFT_OUT) break;
    }
    return found.length > 0 ? found : nearByStems(word);
  }

  // "Paintngs" is far from the "paint" that an index of stems holds, so its analyser is given each word one slip away.
  async function nearByStems(word: string): Promise<string[]> {
    const stemmed = index.layoutVersion === undefined ? columns.filter(({ name }) => index.find(name)?.analyser) : [];
    const slipped = oneSlipFrom(word).slice(0, MOST_SLIPPED);
    const answers = await Promise.all(
      stemmed
        .slice(0, MOST_STEMMED_COLUMNS)
        .map((column) =>
          wordsAmong({ op: 'words', words: slipped, columns: [{ column, boost: 1 }], anyOne: true }, HITS_FOR_STEMS),
        ),
    );
    return nearAmong(
      word,
      answers.flatMap(({ read }) => read),
    );
  }

  // The site's spell checker knows fields that are not stored. It also knows hidden records, so it is asked only when
  // no filter hides any, and a word that it offers must find a record that the handler shows.
  async function suggested(word: string): Promise<string[]> {
    const { scope } = request;
    if (filters.visible !== EVERYTHING) return [];
    const offered = (await index.tuned?.get(scope)?.spellings?.(word, call)) ?? [];
    const rounds = new Rounds(index, call, UNFILTERED);
    const finding = (text: string): Clause =>
      layout.text.clause({ required: [[{ kind: 'word', text }]], excluded: [], fields, scope }, false);
    const counts = await Promise.all(offered.map((text) => rounds.count(WHOLE, finding(text))));
    return offered.filter((text, place) => text !== word && slipsBetween(word, text) <= MOST_SLIPS && counts[place]);
  }

  const answers: string[][] = [];
  // In turn, so that a long question does not flood the engine.
  for (const word of words.map(closedWord))
    answers.push([...new Set([...(await near(word)), ...(await suggested(word))])]);
  return answers;
}
