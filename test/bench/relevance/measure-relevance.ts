import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { table } from '../report.js';
import { type Contestant, fts5, miniSearch, rangelight } from './contestants.js';
import type { Document } from './documents.js';
import { FIRST_RESULTS, type KnownItem, knownItems } from './known-items.js';

const SEARCHES_PER_TYPING = 200;

const questionList = z.array(z.object({ query: z.string(), relevant: z.array(z.coerce.string()).min(1) })).min(1);
export type Question = z.output<typeof questionList>[number];

export function readQuestions(path: string): Question[] {
  const { data, error } = questionList.safeParse(JSON.parse(readFileSync(path, 'utf8')));
  if (error) throw new Error(`Expected a list of { query, relevant: [id, …] }.\n${z.prettifyError(error)}`);
  return data;
}

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** nDCG, with each relevant record worth 1. */
export function normalisedGain(found: string[], relevant: string[]): number {
  const gainOf = (ids: string[]) =>
    sum(ids.slice(0, FIRST_RESULTS).map((id, place) => (relevant.includes(id) ? 1 / Math.log2(place + 2) : 0)));
  return gainOf(found) / gainOf([...new Set(relevant)]);
}

async function answersOf(contestant: Contestant, texts: string[]): Promise<string[][]> {
  console.error(`${contestant.name}: ${texts.length} searches`);
  const answers: string[][] = [];
  for (const text of texts) answers.push(await contestant.search(text));
  return answers;
}

async function judgedRows(contestants: Contestant[], questions: Question[]): Promise<string[][]> {
  const texts = questions.map(({ query }) => query);
  const row = ['nDCG@10', String(questions.length)];
  for (const contestant of contestants) {
    const answers = await answersOf(contestant, texts);
    const gains = questions.map(({ relevant }, at) => normalisedGain(answers[at], relevant));
    row.push((sum(gains) / gains.length).toFixed(3));
  }
  return [row];
}

async function knownItemRows(contestants: Contestant[], items: KnownItem[]): Promise<string[][]> {
  const texts = items.map(({ typed }) => typed);
  const places: Map<KnownItem, number>[] = [];
  for (const contestant of contestants) {
    const answers = await answersOf(contestant, texts);
    places.push(new Map(items.map((item, at) => [item, answers[at].indexOf(item.id) + 1 || Infinity])));
  }
  for (const { typed, meant, id } of items.filter((item) => places[0].get(item) > FIRST_RESULTS)) {
    console.error(`Missed ${id}: "${typed}", for "${meant}"`);
  }
  const row = (name: string, some: KnownItem[], within = FIRST_RESULTS) => {
    const found = places.map((placeOf) => some.filter((item) => placeOf.get(item) <= within).length);
    return [name, String(some.length), ...found.map((count) => `${((100 * count) / some.length).toFixed(1)}%`)];
  };
  const typedAs = (name: string) => items.filter(({ typing }) => typing === name);
  return [
    ...[...new Set(items.map(({ typing }) => typing))].map((name) => row(name, typedAs(name))),
    row('**All, among the first ten**', items),
    row('All, in first place', items, 1),
  ];
}

/** The judged questions if there are any, or else searches for known records. `url` serves the same records. */
export async function measureRelevance(url: string, documents: Document[], seed: number, questions?: Question[]) {
  const contestants = [
    rangelight(url),
    miniSearch(documents, 'MiniSearch'),
    miniSearch(documents, 'MiniSearch, fuzzy', { prefix: true, fuzzy: 0.2, boost: { title: 2 } }),
    fts5(documents),
  ];
  const rows = questions
    ? await judgedRows(contestants, questions)
    : await knownItemRows(contestants, knownItems(documents, SEARCHES_PER_TYPING, seed));
  const subject = questions ? 'judged questions' : `known records, seed ${seed}`;
  const head = ['', 'Searches', ...contestants.map(({ name }) => name)];
  return `### Relevance, ${documents.length.toLocaleString('en')} records: ${subject}\n\n${table(head, rows)}`;
}
