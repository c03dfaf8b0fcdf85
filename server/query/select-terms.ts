import { MOST_LOCALES } from '../base/locale/languages.js';
import { remembered } from '../base/locale/remembered.js';
import { compareCodePoints, fold, initialOf } from '../base/text.js';
import { lastStep } from '../base/tree-path.js';
import type { TermCount, TermsResult } from './counts.js';
import type { TermsRequest } from './query.js';

export type TermSelection = Omit<TermsRequest, 'type' | 'field' | 'parent' | 'children'>;

const collatorFor = remembered(
  MOST_LOCALES,
  (locale: string) => new Intl.Collator(locale, { numeric: true, ignorePunctuation: true }),
);

/** The locale's alphabet, with numbers in natural order: "Box 2" comes before "Box 10". */
export function nameOrder(locale: string): (a: string, b: string) => number {
  const collator = collatorFor(locale);
  return (a, b) => collator.compare(a, b) || compareCodePoints(a, b);
}

// Other marks belong to their word, so that C++ does not find every C.
const BETWEEN_WORDS = /[\s,;"“”„«»]+|(?<=\p{L})['‘’-](?=\p{L})/u;

/** The folded words that a value must all contain, in any order. The longest, which rules most values out, is first. */
export function containedWords(contains = ''): string[] {
  const folded = fold(contains);
  const words = folded.split(BETWEEN_WORDS).filter(Boolean);
  if (words.length === 0) return folded ? [folded] : [];
  return [...new Set(words)].sort((a, b) => b.length - a.length);
}

export function containsAll(foldedName: string, words: readonly string[]): boolean {
  return words.every((word) => foldedName.includes(word));
}

/** Whether a name has the text that a request seeks. */
export function textTest({ contains, descendants }: TermSelection): (name: string) => boolean {
  const words = containedWords(contains);
  return (name) => containsAll(fold(descendants ? lastStep(name) : name), words);
}

/** The page that a terms request asks for, out of all the counted values. Backends may be quicker, but must agree. */
export function selectTerms(
  all: readonly TermCount[],
  request: TermSelection,
  nameOf: (value: string) => string = (value) => value,
  firstBy: (a: TermCount, b: TermCount) => number = () => 0,
): TermsResult {
  const { offset, limit, minCount, initial } = request;
  const hasText = textTest(request);
  const byName = nameOrder(request.locale);
  const eligible = all
    .filter(({ count }) => count >= minCount)
    .filter(({ value }) => !request.contains || hasText(nameOf(value)))
    .filter(({ value }) => !initial || initialOf(nameOf(value)) === initial)
    .sort(
      (a, b) =>
        firstBy(a, b) ||
        (request.sort === 'name' ? byName(nameOf(a.value), nameOf(b.value)) : b.count - a.count) ||
        compareCodePoints(a.value, b.value),
    );
  const end = limit === null ? eligible.length : offset + limit;
  const page = eligible.slice(offset, end);
  const rest = request.include
    .filter((value) => !page.some((term) => term.value === value))
    .map((value) => all.find((term) => term.value === value) ?? { value, count: 0 });
  return { type: 'terms', terms: [...page, ...rest], more: end < eligible.length };
}
