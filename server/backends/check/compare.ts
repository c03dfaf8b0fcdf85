import type { SourceRecord } from '../../base/record.js';
import type { Backend, Schema, Searcher } from '../../query/backend.js';
import type { CountResult, Counts, TermsResult } from '../../query/counts.js';
import type { Query } from '../../query/query.js';
import { embeddedBackend } from '../embedded/backend.js';
import { questions } from './questions.js';
import { recordsWithout, schemaWithout } from './records.js';

export type LoadBackend = (records: SourceRecord[], schema: Schema) => Backend | Promise<Backend>;

const MOST_SHOWN = 5;

export async function compareWithEmbedded(load: LoadBackend, without: readonly string[]): Promise<void> {
  // Each side gets its own copies, which it may change.
  const open = async (loadOne: LoadBackend): Promise<Searcher> =>
    (await loadOne(recordsWithout(without), schemaWithout(without))).open(schemaWithout(without));
  const asked = questions().filter((query) => !keysIn(query).some((key) => without.includes(key)));
  const answersOf = async (loadOne: LoadBackend): Promise<unknown[]> => {
    const searcher = await open(loadOne);
    const answers: unknown[] = [];
    for (const query of asked) answers.push(await answerTo(query, searcher));
    await searcher.close();
    return answers;
  };
  const given = await answersOf(load);
  const right = await answersOf((records) => embeddedBackend({ records, onWarning: () => {} }));

  const faults = asked.flatMap((query, place) => {
    const fault = difference(given[place], right[place], 'answer');
    return fault ? `${fault}\n  for ${JSON.stringify(query)}` : [];
  });
  if (faults.length === 0) return;
  const summary = `The backend answers ${faults.length} of ${asked.length} queries wrongly.`;
  throw new Error([summary, ...faults.slice(0, MOST_SHOWN)].join('\n- '));
}

/** The keys of a record that any part of a query reads. */
function keysIn(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) return [];
  const { nested, name } = part as { nested?: string; name?: string };
  return name ? [nested ?? name] : Object.values(part).flatMap(keysIn);
}

async function answerTo(query: Query, searcher: Searcher): Promise<unknown> {
  try {
    return essentials(await searcher.search(structuredClone(query), new AbortController().signal), query);
  } catch (error) {
    return String(error);
  }
}

/** What a page depends on. Without a sort, the order of the hits is the backend's own. */
function essentials({ total, hits, counts }: Counts, { thenBy }: Query): unknown {
  const shown = hits.map(({ id, record: { title, kind }, values }) => ({
    id,
    record: { title, kind: kind ?? undefined },
    values: values?.length ? values.map((list) => list.toSorted()) : undefined,
  }));
  return {
    total,
    hits: thenBy ? shown : shown.sort((a, b) => (a.id < b.id ? -1 : 1)),
    counts: counts.map((result): CountResult => (result.type === 'terms' ? termEssentials(result) : result)),
  };
}

function termEssentials({ type, terms, more }: TermsResult): TermsResult {
  const listed = terms.map(({ value, count, branch = false, children }) => ({
    value,
    count,
    branch,
    children: children && count > 0 ? termEssentials(children) : undefined,
  }));
  return { type, terms: listed, more };
}

/** The first place where two answers differ. */
function difference(given: unknown, right: unknown, path: string): string | undefined {
  if (given === right) return undefined;
  if (Object(given) !== given || Object(right) !== right) {
    const [was, wanted] = [given, right].map((value) => JSON.stringify(value)?.slice(0, 200) ?? 'missing');
    return `${path} is ${was}, and should be ${wanted}`;
  }
  const keys = new Set([...Object.keys(right as object), ...Object.keys(given as object)]);
  return [...keys].map((key) => difference(Object(given)[key], Object(right)[key], `${path}.${key}`)).find(Boolean);
}
