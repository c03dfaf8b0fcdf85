import type { ConfiguredFacet } from '../../facets/configure.js';
import type { Reader } from '../../facets/facet.js';
import { parseText, type Term, writeText } from '../../query/text-query.js';
import type { CatalogConfig } from '../options/resolve.js';

/** As in "500 BC to 400 BC". */
const MOST_WORDS = 5;
const MOST_NUMBERS_TRIED = 4;
const MARKS_AROUND = /^[([]+|[)\],;:.?!]+$/g;
// "Plate 12" is not about the year 12, and no date starts or ends with a dash.
const LOOKS_LIKE_DATE = /^(?=.*(?:\p{Nd}{4}|\p{L}))(?!.*\p{Nd}{5})[\p{L}\p{Nd}].*[\p{L}\p{Nd}]$/u;
const SHORT_SPAN = /^\d\d(\d\d)-(\d\d)$/;

/** A date among a search's words. */
export interface TypedPeriod {
  facet: ConfiguredFacet;
  /** As the facet writes it. */
  value: string;
  words: string[];
}

/** The first date that the catalogue's main range of dates can read. One in a phrase, or beside an operator, is text. */
export function findPeriod(query: string, reader: Reader, config: CatalogConfig): TypedPeriod | undefined {
  if (!/\p{Nd}/u.test(query)) return undefined;
  const facet = config.shownFacets.find(({ isRange, facet }) => isRange && facet.field?.type === 'date');
  if (!facet) return undefined;
  for (const words of runsWithNumber(parseText(query).required.map(plainWord))) {
    const text = words.join(' ').replace(MARKS_AROUND, '');
    const value = LOOKS_LIKE_DATE.test(text) && facet.facet.read(asYears(text, facet), reader);
    if (typeof value === 'string') return { facet, value, words };
  }
  return undefined;
}

export function withoutPeriod(query: string, { words }: TypedPeriod): string {
  const text = parseText(query);
  const plain = text.required.map(plainWord);
  const start = plain.findIndex((_, place) => words.every((word, offset) => plain[place + offset] === word));
  return start < 0 ? query : writeText({ ...text, required: text.required.toSpliced(start, words.length) });
}

function plainWord([term, ...others]: Term[]): string {
  return term?.kind === 'word' && others.length === 0 ? term.text : '';
}

/** Neighbouring words round each number, the longest first. */
function* runsWithNumber(words: string[]): Generator<string[]> {
  const numbers = [...words.keys()].filter((place) => /\p{Nd}/u.test(words[place] ?? ''));
  for (const place of numbers.slice(0, MOST_NUMBERS_TRIED)) {
    for (let length = MOST_WORDS; length > 0; length--) {
      for (let start = Math.max(0, place - length + 1); start <= place && start + length <= words.length; start++) {
        const run = words.slice(start, start + length);
        if (run.every(Boolean)) yield run;
      }
    }
  }
}

/** Where dates are years, 1910-12 is three of them, and no December. */
function asYears(text: string, { facet: { field } }: ConfiguredFacet): string {
  const [, from = '', to = ''] = SHORT_SPAN.exec(text) ?? [];
  const isYears = field?.type === 'date' && field.precision === 'year' && to > from;
  return isYears ? `${text.slice(0, 4)}..${text.slice(0, 2)}${to}` : text;
}
