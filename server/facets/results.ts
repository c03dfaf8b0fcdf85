import type { CountResult, TermsResult } from '../query/counts.js';

export function numbersIn(result: CountResult | undefined): number[] {
  return result?.type === 'numbers' ? result.counts : [];
}

/** With no answer, the values that must be listed are there all the same. */
export function termsIn(result: CountResult | undefined, include: readonly string[] = []): TermsResult {
  if (result?.type === 'terms') return result;
  return { type: 'terms', terms: include.map((value) => ({ value, count: 0 })), more: false };
}
