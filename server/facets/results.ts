import type { CountResult, TermsResult } from '../query/counts.js';

/** Has a terms request list all its values, for a facet that must choose among them itself. */
export const EVERY_VALUE = {
  sort: 'count',
  offset: 0,
  limit: null,
  minCount: 1,
  contains: undefined,
  initial: undefined,
} as const;

export function numbersIn(result: CountResult | undefined): number[] {
  return result?.type === 'numbers' ? result.counts : [];
}

/** With no answer, the values that must be listed are there all the same. */
export function termsIn(result: CountResult | undefined, include: readonly string[] = []): TermsResult {
  if (result?.type === 'terms') return result;
  return { type: 'terms', terms: include.map((value) => ({ value, count: 0 })), more: false };
}
