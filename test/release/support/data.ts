import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const dataPath = (name) => fileURLToPath(new URL(`../data/${name}`, import.meta.url));

export const TEMPLATES = fileURLToPath(new URL('../templates', import.meta.url));

const linesOf = (name) => readFileSync(dataPath(name), 'utf8').trim().split('\n');

export const jsonLinesOf = (name) => linesOf(name).map((line) => JSON.parse(line));

export const configOf = (name) => JSON.parse(readFileSync(dataPath(`${name}.config.json`), 'utf8'));

export const works = jsonLinesOf('works.jsonl');

export const files = jsonLinesOf('files.jsonl');

export const papers = linesOf('papers.csv')
  .slice(1)
  .map((line) => line.split(','))
  .map(([id, title, year, subject]) => ({ id, title, year: Number(year), subjects: subject.split('; ') }));

/** The day from which presets count back. */
export const clock = () => new Date('2024-12-31T12:00:00Z');

// The right answers come from these plain filters, and never from the package.

export const idsOf = (records) => records.map(({ id }) => id).sort();

export const worksWhere = (test) => idsOf(works.filter(test));

export const countOf = (test) => works.filter(test).length;

export const between = (value, from, to) => value >= from && value <= to;

export const madeIn = (from, to) => (work) => work.start <= to && (work.end ?? work.start) >= from;

export const ofType = (type) => (work) => work.type === type;

export const about = (path) => (work) => (work.subject ?? []).some((one) => `${one.join('>')}>`.startsWith(`${path}>`));

export const hasWord = (word) => (work) => `${work.title} ${work.note}`.toLowerCase().split(' ').includes(word);
