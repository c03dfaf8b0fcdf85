import { planText, type Sought } from '../../backends/text-plan.js';
import { identifierKey } from '../../backends/whole-keys.js';
import { closedWord, compoundsOf, type PlacedWord, placedWords } from '../../backends/words.js';
import { stemmerFor } from '../../base/stems.js';
import type { Schema } from '../../query/backend.js';
import type { Hit } from '../../query/counts.js';
import { isBlank, type Term, type TextQuery } from '../../query/text-query.js';
import type { Mark } from '../../render/page-models.js';
import { stopWordsOf } from '../rewrite/stop-words.js';

/** A page must not wait for twenty whole books to be cut into words. */
const MOST_CHARACTERS_READ = 20_000;

type Leaf = Exclude<Sought, { op: 'all' | 'any' | 'not' }>;

/** Finds in a record's text what a search asked for, by the rules that the index found it by. */
export class Marker {
  /** Those that the search looked in. */
  readonly fields: string[];
  readonly #words: { op: 'word' | 'forms' | 'prefix'; word: string }[];
  readonly #phrases: string[][];
  readonly #identifiers: Extract<Leaf, { op: 'whole' }>[];
  readonly #wordFields: string[];
  readonly #stem: (word: string) => string;
  readonly #verdicts = new Map<string, boolean>();

  constructor(query: TextQuery, schema: Schema) {
    const language = schema.search?.language;
    const plan = isBlank(query) ? undefined : planText(query, schema, { hasForms: language !== undefined });
    const leaves = plan ? leavesOf(plan.match) : [];
    this.#stem = language ? stemmerFor(language) : (word) => word;
    this.#words = telling(
      leaves.filter((leaf) => 'word' in leaf),
      query,
      language,
    ).map(({ op, word }) => ({ op, word: op === 'forms' ? this.#stem(word) : word }));
    this.#phrases = leaves.flatMap((leaf) => (leaf.op === 'phrase' ? [leaf.words] : []));
    this.#identifiers = leaves.filter((leaf) => leaf.op === 'whole');
    this.#wordFields = plan?.fields ?? [];
    this.fields = [...new Set([...this.#wordFields, ...this.#identifiers.map(({ field }) => field.name)])];
  }

  /** In order, and none overlaps another. Undefined when there are none. */
  marksIn(text: string, field: string): Mark[] | undefined {
    if (this.#identifiers.some(({ field: { name }, key }) => name === field && key === identifierKey(text)))
      return [{ start: 0, text }];
    if (!this.#wordFields.includes(field)) return undefined;
    const compounds = placedWords(text.slice(0, MOST_CHARACTERS_READ));
    const stretches = this.#phrases.length > 0 ? this.#phrasesIn(compounds.flat()) : [];
    for (const parts of compounds) {
      const [only] = parts;
      // Nearly every word stands alone, and a page of abstracts has thousands.
      if (parts.length > 1) stretches.push(...this.#wordsIn(parts));
      else if (only && this.#isSought(only.text)) stretches.push(only);
    }
    return stretches.length > 0 ? joined(stretches, text) : undefined;
  }

  /** The different words among some marks. "Lion" and "lions" are one. */
  wordsOf(marks: readonly Mark[] = []): string[] {
    return [...new Set(marks.map(({ text }) => this.#stem(closedWord(text))))];
  }

  /** The parts of `self-portrait` one by one, or two neighbours as in Chinese, or else all of it closed up. */
  #wordsIn(parts: PlacedWord[]): PlacedWord[] {
    const pairs = parts.slice(1).map((part, place) => together([parts[place] as PlacedWord, part]));
    const found = [...parts, ...pairs].filter(({ text }) => this.#isSought(text));
    if (found.length > 0 || parts.length < 3) return found;
    return [together(parts)].filter(({ text }) => this.#isSought(text));
  }

  #isSought(text: string): boolean {
    let verdict = this.#verdicts.get(text);
    if (verdict === undefined) {
      verdict = readingsOf(text).some((held) => {
        const stem = this.#stem(held);
        return this.#words.some(({ op, word }) =>
          op === 'prefix' ? held.startsWith(word) : word === (op === 'forms' ? stem : held),
        );
      });
      this.#verdicts.set(text, verdict);
    }
    return verdict;
  }

  #phrasesIn(parts: PlacedWord[]): PlacedWord[] {
    const words = parts.map(({ text }) => closedWord(text) || text);
    return this.#phrases.flatMap((phrase) =>
      words.flatMap((_, place) =>
        phrase.every((word, step) => word === words[place + step])
          ? [together(parts.slice(place, place + phrase.length))]
          : [],
      ),
    );
  }
}

/** Where the engine has said what it found in a hit, only that is marked. It may be a synonym, or another form. */
export function engineMarker({ matches = {} }: Hit, schema: Schema): Marker | undefined {
  const terms = [...new Set(Object.values(matches).flat())].map((text): Term => ({ kind: 'phrase', text }));
  if (terms.length === 0) return undefined;
  return new Marker({ required: [terms], excluded: [], fields: Object.keys(matches) }, schema);
}

/** What a record is found by. Nothing that is excluded is among it, and a whole title is marked by its words. */
function leavesOf(sought: Sought): Leaf[] {
  if (sought.op === 'not' || (sought.op === 'whole' && sought.field.kind === 'title')) return [];
  return 'parts' in sought ? sought.parts.flatMap(leavesOf) : [sought];
}

/** Without "the" and "of", and the "s" of "Turner's", unless the search has nothing else. */
function telling<Word extends { word: string }>(words: Word[], query: TextQuery, language?: string): Word[] {
  const typed = query.required.flat().flatMap(({ text }) => compoundsOf(text));
  const stopWords = stopWordsOf(language ?? '');
  const isScrap = (word: string): boolean => /^[a-z&]$/.test(word) && !typed.includes(word);
  const isOfSeveralWords = ({ text }: Term): boolean => /\s/.test(text);
  const rest = words.filter(({ word }) => !stopWords.has(word) && !isScrap(word));
  return rest.length > 0 || query.required.flat().some(isOfSeveralWords) ? rest : words;
}

/** Folded; and where a letter stands for an apostrophe, as in "Hawaiʻi", both closed up and in its parts. */
function readingsOf(text: string): string[] {
  const compounds = compoundsOf(text);
  const [only = ''] = compounds;
  if (compounds.length === 1 && !only.includes("'")) return compounds;
  return [closedWord(text), ...compounds.flatMap((compound) => compound.split("'"))];
}

function together(parts: PlacedWord[]): PlacedWord {
  return { start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0, text: parts.map(({ text }) => text).join('') };
}

/** Stretches that touch or overlap become one mark. */
function joined(stretches: PlacedWord[], text: string): Mark[] {
  const marks: Mark[] = [];
  for (const { start, end } of stretches.toSorted((a, b) => a.start - b.start)) {
    const last = marks.at(-1);
    const lastEnd = last ? last.start + last.text.length : -1;
    if (last && start <= lastEnd) last.text = text.slice(last.start, Math.max(end, lastEnd));
    else marks.push({ start, text: text.slice(start, end) });
  }
  return marks;
}
