/** One thing that a reader asks for. Its text is as typed, without the operator: a backend cuts it into words. */
export interface Term {
  kind: 'word' | 'phrase' | 'prefix';
  /** Only a phrase has spaces. A word may hold punctuation (`self-portrait`), or be nothing else (`&`). */
  text: string;
}

/** What was typed in the search box. It is never engine syntax. */
export interface TextQuery {
  /** A record must have one term of each list. With no lists, every record that is not excluded matches. */
  required: Term[][];
  excluded: Term[];
  /** The fields of a scope. When absent, the schema's `searchFields` and all identifiers. */
  fields?: string[];
  /** That scope's key. */
  scope?: string;
  /** Each list is required even where a site's own relevance would do with fewer. */
  isStrict?: boolean;
}

type Token = Term & { isExcluded: boolean };

const QUOTES = '"“”„‟«»＂';
// A phrase opens at the start of a word and closes at the end of one, so the inches in `12" x 8"` are not a phrase.
const TOKEN = new RegExp(`(-?)[${QUOTES}]([^${QUOTES}]*)[${QUOTES}](?![\\p{L}\\p{N}])|\\S+`, 'gu');
const QUOTE = new RegExp(`[${QUOTES}]`, 'g');
const HAS_WORD = /[\p{L}\p{N}]/u;
const EXCLUSION = /^-[\p{L}\p{N}]/u;
const PREFIX = /[\p{L}\p{N}\p{M}]\*$/u;

/** Reads `"a phrase" -word stem* one OR other`. Anything else, or anything unbalanced, is text. */
export function parseText(typed: string, fields?: string[]): TextQuery {
  const tokens = Array.from(typed.matchAll(TOKEN), tokenOf).filter(({ text }) => text !== '');
  const query: TextQuery = { required: [], excluded: [], ...(fields && { fields }) };
  let isAlternative = false;
  for (const [place, { isExcluded, ...term }] of tokens.entries()) {
    const neighbours = [tokens[place - 1], tokens[place + 1]];
    if (isExcluded) query.excluded.push(term);
    else if (isOperator(term, 'AND') && neighbours.every(isOperand)) continue;
    else if (isOperator(term, 'OR') && neighbours.every((token) => isOperand(token) && !token?.isExcluded)) {
      isAlternative = true;
      continue;
    } else if (isAlternative) query.required.at(-1)?.push(term);
    else query.required.push([term]);
    isAlternative = false;
  }
  return { ...query, required: query.required.map((terms) => terms.map(asText)), excluded: query.excluded.map(asText) };
}

/** What is typed, as a backend is asked for it. An `AND` says that no word may be missing. */
export function searchFor(typed: string, scope: { key?: string; fields?: string[] } = {}): TextQuery {
  const isStrict = Array.from(typed.matchAll(TOKEN), tokenOf).some((token) => isOperator(token, 'AND'));
  return { ...parseText(typed, scope.fields), ...(scope.key && { scope: scope.key }), ...(isStrict && { isStrict }) };
}

/** Text that parses back to the same search, given the same `fields`. */
export function writeText({ required, excluded }: TextQuery): string {
  return [
    ...required.map((terms) => terms.map(writeTerm).join(' OR ')),
    ...excluded.map((term) => `-${writeTerm(term)}`),
  ].join(' ');
}

/** Whether nothing was typed, so that every record matches. */
export function isBlank({ required, excluded }: TextQuery): boolean {
  return required.length === 0 && excluded.length === 0;
}

/** A term without a word is passed over. A search made only of such terms finds just a title that is the same. */
export function hasWord({ text }: Term): boolean {
  return HAS_WORD.test(text);
}

export const NO_TEXT: TextQuery = { required: [], excluded: [] };

function tokenOf([whole, minus, quoted]: RegExpMatchArray): Token {
  if (quoted !== undefined) {
    return { kind: 'phrase', text: quoted.trim().replace(/\s+/g, ' '), isExcluded: minus === '-' };
  }
  const isExcluded = EXCLUSION.test(whole);
  const text = isExcluded ? whole.slice(1) : whole;
  return PREFIX.test(text)
    ? { kind: 'prefix', text: text.slice(0, -1), isExcluded }
    : { kind: 'word', text, isExcluded };
}

function isOperator({ kind, text }: Term, operator: string): boolean {
  return kind === 'word' && text === operator;
}

function isOperand(token: Token | undefined): boolean {
  return token !== undefined && hasWord(token) && !isOperator(token, 'OR') && !isOperator(token, 'AND');
}

/** An operator or a quotation mark that turned out to be text must stay text, wherever the term is written next. */
function asText(term: Term): Term {
  if (isOperator(term, 'OR') || isOperator(term, 'AND')) return { ...term, text: term.text.toLowerCase() };
  return { ...term, text: term.text.replace(QUOTE, '″') };
}

function writeTerm({ kind, text }: Term): string {
  if (kind === 'phrase') return `"${text}"`;
  return kind === 'prefix' ? `${text}*` : text;
}
