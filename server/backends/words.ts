// These rules are part of the index format: a change to them needs a new format version.
import { fold } from '../base/text.js';

/** A field's length in words is kept in one byte. */
export const MAX_WORD_COUNT = 255;
/** Indexed like a word, so that "and" can find it. */
export const AMPERSAND = '&';

// Both engines' whitespace tokenizers cut at 255 characters.
const LONGEST_WORD = 200;
const WORD = '[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*';
// Nothing joins two numbers: `1-2` is not `12`.
const JOINT = "(?:'*-'*|'+)";
const COMPOUND = new RegExp(`&|${WORD}(?:(?:(?<!\\p{N})${JOINT}|${JOINT}(?!\\p{N}))${WORD})*`, 'gu');
// With the letters that stand for one in Hawaiian and in transliterated Arabic and Russian.
const APOSTROPHE = /[`´‘’‛′＇ʹʻʼʽʾʿˈ]/g;
const HYPHEN = /\u2010/g;
const SIMPLE_WORD = /[a-z0-9]+/g;
const BEYOND_SIMPLE = /[^ -~]|[-'`&]/;
// Scripts written without spaces, and Korean, which joins particles to its words.
const UNSPACED_SCRIPTS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar'];
const UNSPACED_RUN = new RegExp(`([ー${UNSPACED_SCRIPTS.map((script) => `\\p{Script=${script}}`).join('')}]+)`, 'u');
// Soft hyphens, joiners and variation selectors sit inside words without being seen.
const INVISIBLE = /(?!\u200b)\p{Default_Ignorable_Code_Point}/gu;

// Text that is not folded yet, cut where `COMPOUND` and `cutUnspaced` will cut it.
const UNSPACED_LETTER = UNSPACED_RUN.source.slice(1, -2);
const RAW_LETTER = `(?!${UNSPACED_LETTER})[\\p{L}\\p{N}]`;
const RAW_WORD = new RegExp(`&|${UNSPACED_LETTER}|${RAW_LETTER}(?:${RAW_LETTER}|\\p{M}|${INVISIBLE.source})*`, 'gu');
const RAW_ASCII_WORD = /&|[a-zA-Z0-9]+/g;
const RAW_JOINT = new RegExp(`^(?:['\\p{M}-]|${APOSTROPHE.source}|${HYPHEN.source})*$`, 'u');

type RunCutter = (characters: string[]) => string[];

/** A field's text as an index holds it. A phrase never reaches from one run into the next. */
export interface FieldWords {
  /** Each value with its apostrophes and hyphens read as spaces, then the words that closing them up makes. */
  runs: string[][];
  /** Each value that has apostrophes or hyphens again, with them closed up. Only phrases are sought here. */
  closedRuns: string[][];
}

export function fieldWords(values: string[]): FieldWords {
  const field: FieldWords = { runs: [], closedRuns: [] };
  for (const value of values) {
    if (!BEYOND_SIMPLE.test(value)) {
      field.runs.push(simpleWords(value));
      continue;
    }
    const compounds = compoundsOf(value);
    const [open = [], ...closed] = phraseReadings(compounds);
    field.runs.push(open);
    field.closedRuns.push(...closed);
    for (const compound of compounds) {
      if (!BEYOND_SIMPLE.test(compound)) continue;
      const [parts = [], ...others] = readings([compound], (characters) => [...characters, ...pairs(characters)]);
      const pairsInRuns = parts.filter((part) => UNSPACED_RUN.test(part) && [...part].length > 1);
      if (pairsInRuns.length > 0) field.runs.push(pairsInRuns);
      const known = new Set(parts);
      for (const word of new Set(others.flat())) if (!known.has(word)) field.runs.push([word]);
    }
  }
  return field;
}

/** Folded words, each with the apostrophes and hyphens inside it, as `'` and `-`. */
export function compoundsOf(text: string): string[] {
  if (!BEYOND_SIMPLE.test(text)) return simpleWords(text);
  return fold(text.replace(INVISIBLE, '').replace(APOSTROPHE, "'")).replace(HYPHEN, '-').match(COMPOUND) ?? [];
}

/** A word as it is written, with its place in a text. */
export interface PlacedWord {
  start: number;
  end: number;
  text: string;
}

/** For marking a text: its compounds, each as its parts. In an unspaced run, each character is a part. */
export function placedWords(text: string): PlacedWord[][] {
  const compounds: PlacedWord[][] = [];
  let last: PlacedWord | undefined;
  for (const { index: start, 0: word } of text.matchAll(/[^ -~]/.test(text) ? RAW_WORD : RAW_ASCII_WORD)) {
    const isJoined =
      last && last.text !== AMPERSAND && word !== AMPERSAND && RAW_JOINT.test(text.slice(last.end, start));
    if (!isJoined) compounds.push([]);
    last = { start, end: start + word.length, text: word };
    compounds.at(-1)?.push(last);
  }
  return compounds;
}

/** The lists of words of which a record must have one whole. An unspaced run is sought by its pairs of neighbours. */
export function wordReadings(compound: string): string[][] {
  return readings([compound], soughtInRun);
}

/** The sequences of words of which a record must have one. An unspaced run gives each character. */
export function phraseReadings(compounds: string[]): string[][] {
  return readings(compounds, (characters) => characters);
}

/** Folded, with everything but letters and digits closed up. */
export function closedWord(text: string): string {
  return compoundsOf(text).join('').replace(/['&-]/g, '');
}

/** As layout 1 cut them, which took `ʻ` and its like for letters. */
export function layout1Words(text: string): string[] {
  const words = fold(text.replace(INVISIBLE, '')).match(new RegExp(WORD, 'gu')) ?? [];
  return words.flatMap((word) => cutUnspaced(word, soughtInRun));
}

/** `st paul's-cray` is read as `st paul s cray`, `st pauls cray` and `st paulscray`, in that order and each once. */
function readings(compounds: string[], cutRun: RunCutter): string[][] {
  const open = compounds.join(' ');
  const texts = [open, open.replaceAll("'", ''), open.replace(/['-]/g, '')];
  const cut = (text: string): string[] => {
    const words = text.split(/[ '-]+/);
    return UNSPACED_RUN.test(text)
      ? words.flatMap((word) => cutUnspaced(word, cutRun))
      : words.filter(Boolean).map(clip);
  };
  return [...new Set(texts)].map(cut);
}

function simpleWords(text: string): string[] {
  const words = text.toLowerCase().match(SIMPLE_WORD) ?? [];
  return text.length > LONGEST_WORD ? words.map(clip) : words;
}

function cutUnspaced(word: string, cutRun: RunCutter): string[] {
  if (!UNSPACED_RUN.test(word)) return word ? [clip(word)] : [];
  // Splitting on a captured pattern puts the runs at the odd places.
  return word.split(UNSPACED_RUN).flatMap((part, place) => (place % 2 ? cutRun([...part]) : clip(part) || []));
}

function clip(word: string): string {
  return word.length > LONGEST_WORD ? word.slice(0, LONGEST_WORD).replace(/[\ud800-\udbff]$/, '') : word;
}

function soughtInRun(characters: string[]): string[] {
  return characters.length > 1 ? pairs(characters) : characters;
}

function pairs(characters: string[]): string[] {
  return characters.slice(1).map((second, place) => characters[place] + second);
}
