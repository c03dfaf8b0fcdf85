import { fetchJson, send } from '../http.js';
import { spreadOf } from '../measure.js';
import { figure, ratio, table } from '../report.js';
import type { Document } from './documents.js';
import { knownItems } from './known-items.js';

const SEARCHES_PER_TYPING = 40;
const WARM_UP = 20;
const TITLES_PER_QUESTION = 4;
const MOST_TIMES_ORDINARY = 5;

/** Times the whole page for each way of searching by words, beside the ordinary search for the same records. */
export async function timeWords(url: string, count: number, documents: Document[], seed: number): Promise<string> {
  console.error('Timing searches by words');
  const address = (route: string, q: string) => `${url}${route}?${new URLSearchParams({ q })}`;
  const items = knownItems(documents, SEARCHES_PER_TYPING, seed);
  const meant = items.map((item) => item.meant);
  const rewritten: string[] = [];
  for (const { typed } of items) if ((await fetchJson(address('search.json', typed))).instead) rewritten.push(typed);
  const kinds = {
    Ordinary: meant,
    Rewritten: rewritten,
    'A long question, rewritten': meant.map((_, at) => meant.slice(at, at + TITLES_PER_QUESTION).join(' ')),
    'A phrase': meant.map((words) => `"${words}"`),
    'A two-letter prefix': meant.map((words) => `${words.slice(0, 2)}*`),
  };

  const times = Object.values(kinds).map((): number[] => []);
  for (const at of items.keys()) {
    for (const [kind, texts] of Object.values(kinds).entries()) {
      if (at < texts.length) times[kind].push((await send(address('', texts[at]))).ms);
    }
  }
  const spreads = times.map((all) => spreadOf(all.slice(WARM_UP)));
  const rows = Object.keys(kinds).map((name, kind) => {
    const { median = Number.NaN, p95 = Number.NaN } = spreads[kind];
    const times = median / spreads[0].median;
    const verdict = times <= MOST_TIMES_ORDINARY ? 'met' : '**missed**';
    return [name, figure(median), figure(p95), ratio(times), kind === 0 ? '' : verdict];
  });
  const head = ['', 'Median', 'p95', 'Median ÷ ordinary', `At most ${MOST_TIMES_ORDINARY}`];
  return `### Searches by words, ${count.toLocaleString('en')} records, ms\n\n${table(head, rows)}`;
}
