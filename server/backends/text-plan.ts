import { LANGUAGES } from '../base/stems.js';
import type { Schema } from '../query/backend.js';
import { hasWord, type Term, type TextQuery, writeText } from '../query/text-query.js';
import { identifierKey, titleKey, type WholeField, wholeFieldsOf } from './whole-keys.js';
import { AMPERSAND, compoundsOf, phraseReadings, wordReadings } from './words.js';

/** A test on a record's text, in the words that our indexes hold. All but `whole` pass in any of the plan's fields. */
export type Sought =
  | { op: 'all' | 'any'; parts: Sought[] }
  | { op: 'not'; part: Sought }
  | SoughtWord
  | { op: 'phrase'; words: string[] }
  | { op: 'whole'; field: WholeField; key: string };

/** `forms` is the word in any of its forms, and `word` just as it is. */
export interface SoughtWord {
  op: 'word' | 'forms' | 'prefix';
  word: string;
}

/** What a search means, the same for the embedded backend and for the indexes that we load. */
export interface TextPlan {
  fields: string[];
  match: Sought;
  /** The words to score by, in the order typed. */
  words: SoughtWord[];
  /** Points that put the records which pass above those that do not, whatever their words score. */
  leads: { sought: Sought; points: number }[];
}

/** A plan whose ranking is worked out only if it is wanted: most of a rewrite's searches are just counted. */
export interface MatchPlan extends Pick<TextPlan, 'fields' | 'match'> {
  ranking(): Pick<TextPlan, 'words' | 'leads'>;
}

/** Each step outweighs all that can be earned below it. */
export const POINTS = { identifier: 1e7, title: 1e6, typedForm: 1e3, wholeSequence: 100 };
/** The whole sequence of words earns its points once for each of these: how many positions out of place it may be. */
export const SEQUENCE_SLACKS = [0, 1, 4];

// Beside other words, "apollo 11" is not asking for the record with the id 11.
const SMALL_NUMBER = /^\d{1,4}$/;
const POSSESSIVE = /'s$/;

export interface PlanOptions {
  /** Whether the index knows the forms of words in the schema's language. */
  hasForms: boolean;
  /** Further words by which an older index may hold a text. */
  olderWords?: (text: string) => string[];
}

/** The fields whose words are indexed. */
export function textFieldsOf({ searchFields, search }: Schema): string[] {
  return [...new Set([...searchFields, ...(search?.scopeFields ?? [])])];
}

export function planText(query: TextQuery, schema: Schema, options: PlanOptions): TextPlan {
  const { ranking, ...plan } = planMatch(query, schema, options);
  return { ...plan, ...ranking() };
}

export function planMatch(query: TextQuery, schema: Schema, options: PlanOptions): MatchPlan {
  const fields = query.fields ?? schema.searchFields;
  const wholeFields = wholeFieldsOf(schema).filter(
    ({ kind, name }) => fields.includes(name) || (kind === 'identifier' && !query.fields),
  );
  const whole = (kind: WholeField['kind'], key: string): Sought =>
    any(wholeFields.filter((field) => key && field.kind === kind).map((field) => ({ op: 'whole', field, key })));

  const reader = new TermReader(schema.search?.language, options);
  const asIdentifier = ({ kind, text }: Term): Sought => {
    const key = identifierKey(text);
    return whole('identifier', kind === 'prefix' || SMALL_NUMBER.test(key) ? '' : key);
  };
  const loosely = (term: Term): Sought => any([reader.read(term, true), asIdentifier(term)]);
  const required = query.required.map((terms) => terms.filter(hasWord)).filter((terms) => terms.length > 0);
  // Between two words, "and" asks for no more than `&` does. The records that have either come first.
  const joining = required.slice(1, -1).filter((terms) => terms.every((term) => reader.isConjunction(term)));
  const excluded = query.excluded.filter(hasWord);
  const hasWords = required.length + excluded.length > 0;
  const byWords = all([
    ...required.filter((terms) => !joining.includes(terms)).map((terms) => any(terms.map(loosely))),
    ...excluded.map((term): Sought => ({ op: 'not', part: loosely(term) })),
  ]);

  const title = (): Sought => whole('title', titleKey(query));
  const identifier = whole('identifier', excluded.length === 0 ? identifierKey(writeText(query)) : '');
  // Any other search finds its own title by its words.
  const pasted = hasWords && excluded.length === 0 ? [] : [title()];
  const match = any([...(hasWords ? [byWords] : []), ...pasted, identifier]);

  const ranking: MatchPlan['ranking'] = () => {
    const typedForms = required.flatMap((terms) => {
      const [typed, loose] = [false, true].map((isLoose) => any(terms.map((term) => reader.read(term, isLoose))));
      const isSettled = !joining.includes(terms) && keyOf(typed as Sought) === keyOf(loose as Sought);
      return isSettled ? [] : [typed as Sought];
    });
    return {
      words: required.flat().flatMap((term) => reader.scoredWords(term)),
      leads: [
        { sought: identifier, points: POINTS.identifier },
        { sought: title(), points: POINTS.title },
        ...distinct(typedForms).map((sought) => ({ sought, points: POINTS.typedForm })),
      ],
    };
  };
  return { fields, match, ranking };
}

/** Turns a term into tests on words. */
class TermReader {
  readonly #options: PlanOptions;
  readonly #conjunctions: string[];
  readonly #elision: RegExp | undefined;

  constructor(language: string | undefined, options: PlanOptions) {
    const { and = 'and', elision } = LANGUAGES[language ?? ''] ?? {};
    this.#options = options;
    this.#conjunctions = [...new Set(['and', and, AMPERSAND])];
    this.#elision = elision;
  }

  /** Loosely, a word also matches its other forms, and needs no possessive or article. */
  read(term: Term, isLoose: boolean): Sought {
    if (term.kind === 'phrase') return this.#phrase(term.text);
    const compounds = wordCompounds(term);
    const wordsOf = (words: string[], isLast: boolean): Sought =>
      all(this.#words(words, isLoose, isLast && term.kind === 'prefix').map((word) => this.#orAmpersand(word)));
    const byCompound = compounds.map((compound, place) => {
      const spellings = isLoose && term.kind === 'word' ? [compound, this.#bare(compound)] : [compound];
      return any(spellings.flatMap(wordReadings).map((words) => wordsOf(words, place === compounds.length - 1)));
    });
    const older = this.#options.olderWords?.(term.text) ?? [];
    return any([
      ...(byCompound.length > 0 ? [all(byCompound)] : []),
      ...(older.length > 0 ? [wordsOf(older, true)] : []),
    ]);
  }

  isConjunction({ kind, text }: Term): boolean {
    return kind === 'word' && this.#conjunctions.includes(compoundsOf(text).join(' '));
  }

  scoredWords(term: Term): SoughtWord[] {
    const words = wordCompounds(term).flatMap((compound) => wordReadings(this.#bare(compound))[0] ?? []);
    return this.#words(words, term.kind !== 'phrase', term.kind === 'prefix');
  }

  #words(words: string[], isLoose: boolean, endsInPrefix: boolean): SoughtWord[] {
    const op = isLoose && this.#options.hasForms ? 'forms' : 'word';
    return words.map((word, place) => ({ op: endsInPrefix && place === words.length - 1 ? 'prefix' : op, word }));
  }

  #orAmpersand(sought: SoughtWord): Sought {
    const isConjunction = sought.op !== 'prefix' && this.#conjunctions.includes(sought.word);
    return isConjunction ? any([sought, { op: 'word', word: AMPERSAND }]) : sought;
  }

  #bare(compound: string): string {
    return (this.#elision ? compound.replace(this.#elision, '') : compound).replace(POSSESSIVE, '');
  }

  #phrase(text: string): Sought {
    const withConjunction = (words: string[], conjunction: string): string[] =>
      words.map((word) => (this.#conjunctions.includes(word) ? conjunction : word));
    const older = this.#options.olderWords?.(text);
    const sequences = [...phraseReadings(compoundsOf(text)), ...(older ? [older] : [])]
      .filter((words) => words.length > 0)
      .flatMap((words) => [words, ...this.#conjunctions.map((conjunction) => withConjunction(words, conjunction))]);
    return any(sequences.map((words) => (words[1] ? { op: 'phrase', words } : { op: 'word', word: words[0] ?? '' })));
  }
}

/** Outside a phrase, `&` asks for nothing. */
function wordCompounds({ text }: Term): string[] {
  return compoundsOf(text).filter((compound) => compound !== AMPERSAND);
}

function all(parts: Sought[]): Sought {
  return join('all', parts);
}

function any(parts: Sought[]): Sought {
  return join('any', parts);
}

function join(op: 'all' | 'any', given: Sought[]): Sought {
  const parts = distinct(given.flatMap((part) => (part.op === op ? part.parts : part)));
  return parts.length === 1 ? (parts[0] as Sought) : { op, parts };
}

export function distinct<S extends Sought>(parts: S[]): S[] {
  return parts.length < 2 ? parts : [...new Map(parts.map((part) => [keyOf(part), part])).values()];
}

function keyOf(sought: Sought): string {
  switch (sought.op) {
    case 'all':
    case 'any':
      return `${sought.op}(${sought.parts.map(keyOf).join()})`;
    case 'word':
    case 'forms':
    case 'prefix':
      return `${sought.op} ${sought.word}`;
    default:
      return JSON.stringify(sought);
  }
}
