import { isBlank, type Term, type TextQuery } from '../../query/text-query.js';
import { compoundsOf, phraseReadings } from '../words.js';
import { type Clause, EVERYTHING } from './clause.js';
import type { IndexLayout } from './layout/layout.js';

function needsOrder({ kind, text }: Term): boolean {
  return kind === 'phrase' && (phraseReadings(compoundsOf(text))[0]?.length ?? 0) > 1;
}

/** Whether the search has a phrase, and the index does not know the order of words. */
export function declinesPhrases({ required, excluded, fields }: TextQuery, layout: IndexLayout): boolean {
  return [...required.flat(), ...excluded].some(needsOrder) && !layout.text.findsPhrases(fields);
}

/** A declined phrase finds its words anywhere, and leaves nothing out, so that no record is lost by it. */
export function textClause(text: TextQuery, layout: IndexLayout, isRanked = false): Clause {
  if (isBlank(text)) return EVERYTHING;
  if (!declinesPhrases(text, layout)) return layout.text.clause(text, isRanked);
  const loosened = (term: Term): Term => (needsOrder(term) ? { ...term, kind: 'word' } : term);
  const required = text.required.map((terms) => terms.map(loosened));
  const excluded = text.excluded.filter((term) => !needsOrder(term));
  return textClause({ ...text, required, excluded }, layout, isRanked);
}
