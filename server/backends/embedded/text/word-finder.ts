import { LRUCache } from 'lru-cache';
import type { SoughtWord } from '../../text-plan.js';
import { hasNoRows, type RowSet, type RowSetBuilder, sizeOf } from '../search/row-set.js';
import { laneOf, type Occurrences, type Postings } from './postings.js';
import type { Vocabulary } from './vocabulary.js';

// The same few words are in most searches, and a reader's next click looks for the same ones again.
const REMEMBERED_WORDS = 2000;
const REMEMBERED_BYTES = 12_000_000;

export interface FoundWord {
  /** The words of the index that count as it. */
  forms: string[];
  /** Those that have it in any of the fields. */
  rows: RowSet;
  having: number;
  /** Only the fields that have it. */
  inFields: (Occurrences & { field: number })[];
}

function bytesOf({ rows, inFields }: FoundWord): number {
  const sets = new Set([rows, ...inFields.map((one) => one.rows)]);
  const arrays = [...[...sets].flatMap(({ places, words }) => [places, words]), ...inFields.map((one) => one.repeats)];
  return arrays.reduce((size, { byteLength }) => size + byteLength, 1);
}

/** Finds a word in several fields, and remembers the last ones. What it gives is not the caller's to change. */
export class WordFinder {
  readonly #postings: Postings;
  readonly #vocabulary: Vocabulary;
  readonly #builder: RowSetBuilder;
  readonly #forms = new LRUCache<string, string[]>({ max: REMEMBERED_WORDS });
  readonly #found = new LRUCache<string, FoundWord>({
    max: REMEMBERED_WORDS,
    maxSize: REMEMBERED_BYTES,
    sizeCalculation: bytesOf,
  });

  constructor(postings: Postings, vocabulary: Vocabulary, builder: RowSetBuilder) {
    this.#postings = postings;
    this.#vocabulary = vocabulary;
    this.#builder = builder;
  }

  find({ op, word }: SoughtWord, fields: number[], language: string | undefined): FoundWord {
    const forms = op === 'forms' && language !== undefined ? this.#formsOf(word, language) : [word];
    const key = `${fields} ${op === 'prefix' ? '*' : '='}${forms.join(' ')}`;
    const known = this.#found.get(key);
    if (known) return known;

    const inFields = fields
      .map((field) => ({
        ...(op === 'prefix' ? this.#postings.prefix(laneOf(field), word) : this.#postings.word(laneOf(field), forms)),
        field,
      }))
      .filter(({ rows }) => !hasNoRows(rows));
    const rows = this.#builder.union(inFields.map((one) => one.rows));
    const found = { forms, rows, having: sizeOf(rows), inFields };
    this.#found.set(key, found);
    return found;
  }

  #formsOf(word: string, language: string): string[] {
    const forms = this.#forms.get(word) ?? this.#vocabulary.formsOf(word, language);
    this.#forms.set(word, forms);
    return forms;
  }
}
