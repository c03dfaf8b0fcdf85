// How titles and identifiers are compared whole. These rules are part of the index format, as those in words.ts are.
import { type SourceRecord, textsAt } from '../base/record.js';
import { fold } from '../base/text.js';
import type { Schema } from '../query/backend.js';
import { parseText, type TextQuery, writeText } from '../query/text-query.js';
import { AMPERSAND, closedWord, compoundsOf } from './words.js';

// Lucene refuses a very long term.
const LONGEST_KEY = 1000;

/** A field whose values are indexed whole. */
export interface WholeField {
  kind: 'title' | 'identifier';
  name: string;
}

export function wholeFieldsOf({ idField, titleField, search }: Schema): WholeField[] {
  const identifiers = [...new Set([idField, ...(search?.idFields ?? [])])];
  return [
    { kind: 'title', name: titleField },
    ...identifiers.map((name): WholeField => ({ kind: 'identifier', name })),
  ];
}

export function wholeKeys(record: SourceRecord, { kind, name }: WholeField): string[] {
  const keys = new Set<string>();
  for (const text of textsAt(record, name)) {
    if (kind === 'title') keys.add(keyOfTitle(text));
    else for (const identifier of identifiersIn(text)) keys.add(identifierKey(identifier));
  }
  keys.delete('');
  return [...keys];
}

/** Letters and digits alone. */
export function identifierKey(text: string): string {
  return clip(closedWord(text));
}

/**
 * What a search has in common with the title that was pasted to make it. A title that reads as an exclusion keeps its
 * minus, so `turner -sketch` is not the title "Turner Sketch".
 */
export function titleKey({ required, excluded }: TextQuery): string {
  const parts = [wordsKey(writeText({ required, excluded: [] })), ...excluded.map(({ text }) => `-${wordsKey(text)}`)];
  return clip(parts.join(' ') || fold(writeText({ required, excluded })).trim());
}

/** A cell may list several, with remarks: `0306406152 (pbk.); 9780306406157`. */
function identifiersIn(text: string): string[] {
  return /[;|(]/.test(text) ? [text, ...text.replace(/ \([^()]*\)/g, '').split(/[;|]/)] : [text];
}

function keyOfTitle(title: string): string {
  // Parsing takes time, and changes the key only of these.
  return (!title.includes('-') && clip(wordsKey(title))) || titleKey(parseText(title));
}

function wordsKey(text: string): string {
  const words = compoundsOf(text).filter((word) => word !== AMPERSAND && word !== 'and');
  return words.join(' ').replaceAll("'", '').replaceAll('-', ' ');
}

/** Half a character would not survive the way to an engine. */
function clip(key: string): string {
  return key.slice(0, LONGEST_KEY).replace(/\p{Surrogate}/gu, '\ufffd');
}
