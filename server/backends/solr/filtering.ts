import { TEXT_TAG } from '../../query/query.js';
import type { Round } from '../engine/engine.js';
import { queryOf } from './syntax.js';

/** How a round's words and filters reach Solr. */
export interface Filtering {
  params: { q: string; fq?: string[]; [other: string]: unknown };
  /** What to sort by for the best match. */
  score: string;
  /** The facet domain that lifts the filters with these tags, and none of the handler's own. */
  domainWithout(tags: string[]): object;
}

/** `records` is the query for all that can be a result. */
export type FilteringOf = (round: Round, records: string) => Filtering;

export function filtersInFq({ text, filters }: Round, records: string): Filtering {
  const tags = [TEXT_TAG, ...Object.keys(filters)];
  // A handler's filters may have tags too, and one that shared a name with ours would be lifted with it.
  const tagOf = (tag: string): string => `rangelight${tags.indexOf(tag)}`;
  const tagged = Object.entries(filters).map(([tag, clause]) => `{!lucene tag=${tagOf(tag)}}${queryOf(clause)}`);
  return {
    params: {
      q: text ? `{!lucene tag=${tagOf(TEXT_TAG)}}${queryOf(text)}` : '*:*',
      // With no `fq` at all, a handler's default one would apply to some pages and not to others.
      fq: [records, ...tagged],
    },
    score: 'score',
    domainWithout: (lifted) => ({ excludeTags: lifted.map(tagOf) }),
  };
}

/** For a handler that reads every `q` with a DisMax parser. The words are then one more filter, and a function to sort by. */
export function wordsInFq(round: Round, records: string): Filtering {
  const { params, domainWithout } = filtersInFq(round, records);
  const { q, fq = [] } = params;
  return {
    params: { q: '', 'q.alt': '*:*', fq: [...fq, q], rangelightWords: round.text && queryOf(round.text) },
    score: 'query($rangelightWords,0)',
    domainWithout,
  };
}

/** For a handler that ignores our `fq`. A facet lifts the whole query, and puts back the parts that it keeps. */
export function filtersInQuery({ text, filters }: Round, records: string): Filtering {
  const queryWithout = (lifted: string[]): string => {
    const words = text && !lifted.includes(TEXT_TAG) ? queryOf(text) : '*:*';
    const kept = Object.entries(filters).flatMap(([tag, clause]) => (lifted.includes(tag) ? [] : queryOf(clause)));
    return [`+${words}`, ...[records, ...kept].map((query) => `+filter(${query})`)].join(' ');
  };
  return {
    params: { q: `{!lucene tag=rangelight}${queryWithout([])}` },
    score: 'score',
    domainWithout: (lifted) => ({ excludeTags: ['rangelight'], filter: queryWithout(lifted) }),
  };
}
