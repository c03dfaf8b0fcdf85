// The tsvectors that a search looks in: the host's own columns, and one that is made from the other fields.
import type { Term } from '../query-parts.js';
import { literal, Statement } from '../sql.js';
import type { Column, Table } from '../table.js';
import { Holder } from '../values/holder.js';
import { textsAt } from '../values/texts.js';
import { type Folding, GAP } from './folding.js';

export interface Document {
  /** A tsvector, as an expression on the table. */
  vector: string;
  /** Set if the table has it ready. */
  column?: Column;
  /** That column's text search configuration, as SQL. */
  config?: string;
  /** Whether Postgres would take `vector` for an index. */
  isIndexable: boolean;
  /** The text that `vector` is made from, if the table does not have it ready. */
  text?: string;
  /** A tsquery. `text` is the SQL for the term's text. */
  query(kind: Term['kind'], text: string): string;
}

const SIMPLE = "'simple'";

/** A tsquery that asks for the words of a text in their order, each with a label such as `*`. */
function labelled(config: string, unquotedText: string, label: string): string {
  return `to_tsquery(${config}, '''' || ${unquotedText} || ' '':${label}')`;
}

/** `configName` is the text search configuration that the column was made with. */
export function storedDocument(column: Column, configName: string): Document {
  const config = literal(configName);
  return {
    vector: column.sql,
    column,
    config,
    isIndexable: true,
    query(kind, text) {
      if (kind !== 'prefix') return `${kind === 'word' ? 'plainto' : 'phraseto'}_tsquery(${config}, ${text})`;
      // The start of a word may have a stem that the whole word does not, or be a stop word.
      const unquoted = `translate(${text}, ${literal("'\\")}, '  ')`;
      return `(${labelled(config, unquoted, '*')} || ${labelled(SIMPLE, unquoted, '*')})`;
    },
  };
}

/**
 * Holds each word as it is written, and in a `language` its stem too. So no word is lost as a stop word, a prefix finds
 * what stemming would cut off, and a phrase, which asks for the weight A, finds no other forms.
 */
export function madeDocument(table: Table, names: string[], folding: Folding, language?: string): Document {
  const holder = Holder.ofRow(new Statement(), table);
  const texts = names.map((name) => {
    const { from, item } = textsAt(holder, name);
    return from.length > 0 ? `(SELECT string_agg(${item}, ${GAP}) FROM ${from.join(', ')})` : item;
  });
  const whole = texts.map((text) => `coalesce(${text}, '')`).join(` || ${GAP} || `);
  const words = folding.words(whole);
  const asWritten = `to_tsvector(${SIMPLE}, ${words})`;
  const stemmer = language && literal(language);
  return {
    vector: stemmer ? `(setweight(${asWritten}, 'A') || to_tsvector(${stemmer}, ${words}))` : asWritten,
    text: whole,
    isIndexable: names.map(holder.source).every(({ type }) => /text/i.test(type.kind) && !type.list),
    query(kind, text) {
      const sought = folding.words(text);
      if (kind === 'prefix') return labelled(SIMPLE, sought, '*');
      if (kind === 'phrase') return stemmer ? labelled(SIMPLE, sought, 'A') : `phraseto_tsquery(${SIMPLE}, ${sought})`;
      const exact = `plainto_tsquery(${SIMPLE}, ${sought})`;
      return stemmer ? `(${exact} || plainto_tsquery(${stemmer}, ${sought}))` : exact;
    },
  };
}
