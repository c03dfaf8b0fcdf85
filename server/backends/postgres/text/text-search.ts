import type { Schema } from '../../surface.js';
import type { Term, TextQuery } from '../query-parts.js';
import { and, not, or, type Statement, some } from '../sql.js';
import type { Column, Table } from '../table.js';
import { Holder } from '../values/holder.js';
import { hasText, textsAt } from '../values/texts.js';
import { type Document, madeDocument, storedDocument } from './documents.js';
import type { Folding } from './folding.js';
import { Screen } from './screen.js';

const HAS_WORD = /[\p{L}\p{N}]/u;
const POSSESSIVE = /(?<=\p{L})['’]s$/iu;
const TITLE_WEIGHT = 3;
/** Has ts_rank divide by the logarithm of the length, so that a title that is just the words comes first. */
const BY_LENGTH = 1;

/** Names of text search configurations. */
export interface Configs {
  /** For `search.language`. */
  language?: string;
  of(column: Column): string;
}

export function isBlank({ required, excluded }: TextQuery): boolean {
  return required.length + excluded.length === 0;
}

const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** The terms that have a word, as they are sought. */
export function withWords(terms: Term[]): Term[] {
  return terms
    .filter(({ text }) => HAS_WORD.test(text))
    .map(({ kind, text }) => ({ kind, text: withoutControls(kind === 'word' ? text.replace(POSSESSIVE, '') : text) }));
}

/** What was typed, as Postgres's own text search. */
export class TextSearch {
  /** The vectors that an index holds. */
  readonly indexed = new Set<string>();
  readonly #schema: Schema;
  readonly #table: Table;
  readonly #folding: Folding;
  readonly #configs: Configs;

  constructor(schema: Schema, table: Table, folding: Folding, configs: Configs) {
    this.#schema = schema;
    this.#table = table;
    this.#folding = folding;
    this.#configs = configs;
  }

  documents(fields = this.#schema.searchFields): Document[] {
    const stored = fields.flatMap((name) => this.#table.columns.get(name) ?? []).filter(isVector);
    const others = fields.filter((name) => !stored.some((column) => column.name === name));
    return [
      ...stored.map((column) => storedDocument(column, this.#configs.of(column))),
      ...(others.length > 0 ? [madeDocument(this.#table, others, this.#folding, this.#configs.language)] : []),
    ];
  }

  /** Whether a search can do without cutting every row into words. */
  isPrepared({ fields }: TextQuery): boolean {
    const canScreen = this.#folding.isUnicode && Screen.knows(this.#configs.language);
    return canScreen || this.documents(fields).every(({ column, vector }) => column || this.indexed.has(vector));
  }

  /** Only where every row would otherwise be cut into words. */
  screenFor({ text, vector }: Document, { statement, row }: Holder): Screen | undefined {
    const isWorthIt = text && this.#folding.isUnicode && !this.indexed.has(vector);
    return isWorthIt ? new Screen(statement, row(text)) : undefined;
  }

  condition(text: TextQuery, holder: Holder): string {
    if (isBlank(text)) return 'true';
    const documents = this.documents(text.fields);
    const required = text.required.map(withWords).filter((terms) => terms.length > 0);
    const excluded = withWords(text.excluded);
    if (required.length + excluded.length === 0) return 'false';

    const hasAll = (lists: Term[][]): string => or(documents.map((document) => this.#matches(document, lists, holder)));
    // The words may be spread over several vectors.
    const together = documents.length === 1 && required.length > 0 ? [required] : required.map((terms) => [terms]);
    const byWords = and([...together.map(hasAll), ...(excluded.length > 0 ? [not(hasAll([excluded]))] : [])]);
    return or([byWords, ...this.#asIdentifier(text, holder)]);
  }

  /** Expressions on the table, by which the best match is the greatest. */
  relevance(text: TextQuery, statement: Statement): string[] {
    const terms = withWords(text.required.flat());
    if (terms.length === 0) return [];
    const { titleField, searchFields } = this.#schema;
    const fields = text.fields ?? searchFields;
    const rankIn = (document: Document, manner = 0): string =>
      `coalesce(ts_rank(${document.vector}, ${queryForAny(statement, document, terms)}, ${manner}), 0)`;
    const inTitle = fields.includes(titleField) ? this.documents([titleField]) : [];
    const inOthers = this.documents(fields.filter((name) => name !== titleField));
    const ranks = [
      ...inTitle.map((document) => `${TITLE_WEIGHT} * ${rankIn(document, BY_LENGTH)}`),
      ...inOthers.map((document) => rankIn(document, document.column ? 0 : BY_LENGTH)),
    ];
    const identifiers = this.#asIdentifier(text, Holder.ofRow(statement, this.#table));
    return [...(identifiers.length > 0 ? [`(${or(identifiers)} IS TRUE)`] : []), `(${ranks.join(' + ') || '0::int'})`];
  }

  /** An identifier's key, or each of them. */
  identifiersAt(holder: Holder, name: string): { from: string[]; item: string } {
    const { from, item } = textsAt(holder, name);
    return { from, item: this.#folding.identifier(item) };
  }

  /** Whether a vector has one term of each list. */
  #matches(document: Document, lists: Term[][], holder: Holder): string {
    const { language } = this.#configs;
    const queries = lists.map((terms) => queryForAny(holder.statement, document, terms));
    const test = `${holder.row(document.vector)} @@ (${queries.join(' && ')})`;
    const screen = Screen.knows(language) && this.screenFor(document, holder);
    if (!screen) return test;
    const mayHoldAll = and(lists.map((terms) => or(terms.map((term) => screen.mayHold(term, language !== undefined)))));
    return and([screen.passing(mayHoldAll), test]);
  }

  /** Tests for the whole search being the id, in the spellings that its index can find, or another identifier. */
  #asIdentifier({ required, excluded, fields }: TextQuery, holder: Holder): string[] {
    const isPlain = excluded.length === 0 && required.every(([term, other]) => !other && term?.kind !== 'prefix');
    const typed = withoutControls(required.flatMap((terms) => terms.map(({ text }) => text)).join(' '));
    if (!isPlain || !HAS_WORD.test(typed)) return [];
    const { idField, search } = this.#schema;
    const isSought = (name: string): boolean => fields?.includes(name) ?? true;
    const spellings = [typed, typed.replace(/[^\p{L}\p{N}]/gu, '')].flatMap((one) => [
      one,
      one.toUpperCase(),
      one.toLowerCase(),
    ]);
    const key = this.#folding.identifier(holder.statement.value(typed, 'text'));
    const byKey = (search?.idFields ?? []).filter(isSought).map((name) => {
      const { from, item } = this.identifiersAt(holder, name);
      return some(from, `${item} = ${key}`);
    });
    return [...(isSought(idField) ? [hasText(holder, idField, [...new Set(spellings)])] : []), ...byKey];
  }
}

function isVector({ type }: Column): boolean {
  return type.kind === 'tsvector';
}

export function queryForAny(statement: Statement, document: Document, terms: Term[]): string {
  const queries = terms.map(({ kind, text }) => document.query(kind, statement.value(text, 'text')));
  return `(${queries.join(' || ')})`;
}
