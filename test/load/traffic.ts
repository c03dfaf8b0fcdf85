import fc from 'fast-check';
import { queryStrings } from '../support/query-strings.js';

const BATCH = 5000;
const MOST_LINKS = 20_000;
const MOST_DOWNLOADED = 1000;
const LONGEST_LINK = 300;

/** With no other filter, leaving a value out leaves the other records. */
function exclusionsIn({ facets, total }) {
  return Object.entries(facets).flatMap(([key, { kind, items }]) =>
    (kind === 'terms' ? items : []).map(({ value, count }) => ({
      query: `f[-${key}][]=${encodeURIComponent(value)}`,
      total: total - count,
    })),
  );
}

/** What to ask next: a search with a known total, a bar that an earlier answer drew, or an arbitrary URL. */
export class Traffic {
  #known;
  #arbitrary;
  #routes;
  #links = [];
  #batch = [];
  #turn = 0;
  #learnt = 0;

  constructor(known, first) {
    const keys = Object.keys(first.facets);
    this.#known = [...known, ...exclusionsIn(first)];
    this.#arbitrary = fc.tuple(fc.noBias(fc.nat()), queryStrings(keys));
    this.#routes = ['', 'search.json', 'suggestions', 'records/%E0%A4'].flatMap((route) => keys.map(() => route));
    this.#routes.push(...keys.flatMap((key) => [`values/${key}`, `facets/${key}`]));
    const records = first.hits.slice(0, keys.length).map(({ id }) => `records/${encodeURIComponent(id)}`);
    this.#routes.push(...records, 'search.csv', 'search.atom', 'sitemap.xml');
    this.learn(first);
  }

  /** A bar's count is the total behind its link, so each answer gives more searches to check. */
  learn({ facets }) {
    for (const { kind, items, detail = [] } of Object.values(facets)) {
      if (kind !== 'range' && kind !== 'pivot') continue;
      for (const { href, count, selected } of [...items, ...detail]) {
        if (count === 0 || selected || href.length > LONGEST_LINK) continue;
        this.#links[this.#learnt++ % MOST_LINKS] = { query: href.slice(1), total: count };
      }
    }
  }

  next() {
    const turn = this.#turn++;
    if (this.#batch.length === 0) this.#batch = fc.sample(this.#arbitrary, { seed: turn, numRuns: BATCH });
    const [chance, malformed] = this.#batch.pop();
    const pick = (list) => list[chance % list.length];
    const headers = turn % 2 ? { 'HX-Request': 'true' } : {};
    if (turn % 3 === 0) return { path: `${pick(this.#routes)}?${malformed}`, headers };
    const { query, total } = pick(turn % 3 === 1 && this.#known.length > 0 ? this.#known : this.#links);
    if (turn % 7 === 0 && total <= MOST_DOWNLOADED) return { path: `search.csv?${query}`, headers: {}, total };
    return { path: `${turn % 5 < 2 ? 'search.json' : ''}?${query}`, headers, total };
  }
}
