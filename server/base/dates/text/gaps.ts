// What the text between two dates says about them.
import { COUNTING_WORD, MONTH } from './canonical.js';

const RANGE = /^(?:-{1,2}|–|\/|\.{2,3}|TO)-?$/;
const UNKNOWN_WORD = new RegExp(
  String.raw`[^\dA-Z .,;/+–-]|${MONTH}|CENTURY|MILLENNIUM|DECADE|(?:BC|FOREIGN)(?! (?:ABOUT )*$)`,
);
/** A shelf mark's letters, or a word such as "no." */
const NUMBERED = new RegExp(String.raw`\p{Ll}$|${COUNTING_WORD}$|#$`, 'u');

/** The gap without what only qualifies the next date, as in "1742–after 1828". */
export function joinerOf(gap: string): string {
  return gap.replace(/ABOUT|AD|BC|FOREIGN|\b(?:after|before|by|pre|post|died)\b|[ +]/g, '');
}

export const joinsSpan = (gap: string): boolean => RANGE.test(joinerOf(gap));

/** After this gap, a date may leave out what the one before it has said. */
export const joinsClosely = (gap: string): boolean => joinsSpan(gap) || joinerOf(gap) === 'OR';

export const hasUnknownWord = (gap: string): boolean => UNKNOWN_WORD.test(gap);

/** Whether the number after this gap counts something other than years. */
export function leadsNumbering(gap: string, number: number): boolean {
  // "Dynasty 26" is a dynasty, but "Ming dynasty 1368–1644" its years.
  return NUMBERED.test(gap) && (number < 100 || !gap.includes('dynast'));
}
