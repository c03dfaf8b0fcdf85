import { optionError } from '../../base/options/parse.js';
import { isRecord } from '../../base/record.js';
import type { Relevance } from '../../query/backend.js';
import type { TunedSearch } from '../engine/engine.js';
import type { Json } from './dsl.js';

const PLACEHOLDER = '{{q}}';

// The places in a query, by their last keys, where a text is taken as words; and those where it is read as syntax.
const TAKES_WORDS =
  /(^|\n)((multi_match|combined_fields)\nquery|match(_phrase|_phrase_prefix|_bool_prefix)?\n.+(\nquery)?|term\n.+(\nvalue)?)$/;
const TAKES_SYNTAX = /(^|\n)(simple_)?query_string\nquery$/;

/** Words are put into the site's own query. They are values in it, and never part of its JSON. */
export function tunedSearch({ option, opensearch: template }: Relevance): TunedSearch {
  const fault = (problem: string): Error => optionError(`${option}.opensearch`, problem);

  function filled(part: unknown, keys: string[], words: string[]): unknown {
    if (Array.isArray(part)) return part.map((item) => filled(item, keys, words));
    if (isRecord(part))
      return Object.fromEntries(
        Object.entries(part).map(([key, inner]) => [key, filled(inner, [...keys, key], words)]),
      );
    if (typeof part !== 'string' || !part.includes(PLACEHOLDER)) return part;
    if (part === PLACEHOLDER && TAKES_SYNTAX.test(keys.join('\n'))) return words.map(escaped).join(' ');
    if (part === PLACEHOLDER && TAKES_WORDS.test(keys.join('\n'))) return words.join(' ');
    throw fault(
      `${PLACEHOLDER} cannot stand at "${keys.join('.')}". It must be the whole text of a query such as match, multi_match or query_string`,
    );
  }

  if (JSON.stringify(filled(template, [], [])) === JSON.stringify(template))
    throw fault(`expected "${PLACEHOLDER}" where the reader's words go`);
  return { words: (words) => ({ op: 'native', query: filled(template, [], words) as Json }) };
}

/** `<` and `>` are the only signs that a backslash does not disarm. */
function escaped(word: string): string {
  const parts = word.replace(/[+\-=&|!(){}[\]^"~*?:\\/]/g, '\\$&').split(/[<>]/);
  return parts.map((part) => part.replace(/^(AND|OR|NOT)$/, '\\$&')).join(' ');
}
