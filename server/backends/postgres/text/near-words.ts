// Postgres keeps no list of a table's words, and one of ours would miss new rows. So every word that is one slip away is
// sought at once, which an index answers quickly.
import type { NearWordsRequest } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import { and, or, type Statement } from '../sql.js';
import { Holder } from '../values/holder.js';

const MISTYPABLE = /^\p{L}{4,30}$/u;
const ALPHABETS = ['abcdefghijklmnopqrstuvwxyz', 'абвгдежзиклмнопрстуфхцчшщъыьэюяіє', 'αβγδεζηθικλμνξοπρστυφχψω'];
/** A common neighbour would otherwise have every row that holds it read. */
const MOST_ROWS = 500;

function oneSlipFrom(word: string): string[] {
  if (!MISTYPABLE.test(word)) return [];
  const letters = [...word];
  const alphabet = [...(ALPHABETS.find((one) => one.includes(letters[0] as string)) ?? word)];
  const near = [...letters, ''].flatMap((letter, place) => [
    letters.toSpliced(place, 1),
    letters.toSpliced(place, 2, letters[place + 1] ?? '', letter),
    ...alphabet.flatMap((other) => [letters.toSpliced(place, 0, other), letters.toSpliced(place, 1, other)]),
  ]);
  return [...new Set(near.map((one) => one.join('')))].filter((one) => one !== word && MISTYPABLE.test(one));
}

/** One slip leaves one of these whole. The letter between them is in neither, as it may be swapped. */
function halvesOf(word: string): string[] {
  const middle = word.length >> 1;
  return MISTYPABLE.test(word) ? [word.slice(0, middle), word.slice(middle + 1)] : [];
}

export function askNearWords(statement: Statement, request: NearWordsRequest, layout: Layout): () => string[][] {
  const { table, text } = layout;
  const words = request.words.map((word) => word.toLowerCase());
  const neighbours = words.map(oneSlipFrom);
  const documents = text.documents(request.fields);
  const [candidates, rows] = [statement.name(), statement.name()];
  const holder = Holder.ofRow(statement, table);

  const queries = documents.map(({ query }, place) => `${query('phrase', 'word')} AS q${place}`);
  const sought = statement.value(neighbours.flat(), 'text[]');
  statement.define(() => `${candidates} AS (SELECT ${['word', ...queries]} FROM unnest(${sought}) AS words (word))`);

  const hasAny = documents.map((document, place) => {
    const either = `string_agg('(' || q${place}::text || ')', '|')::tsquery`;
    const test = `${document.vector} @@ (SELECT ${either} FROM ${candidates} WHERE numnode(q${place}) > 0)`;
    const screen = text.screenFor(document, holder);
    if (!screen) return test;
    return and([screen.passing(or(words.flatMap(halvesOf).map((half) => screen.holds(half)))), test]);
  });
  const visible = Object.values(request.filters).map((filter) => conditionOf(filter, holder, layout));
  const vectors = documents.map(({ vector }, place) => `${vector} AS v${place}`);
  statement.define(
    () => `${rows} AS MATERIALIZED
      (SELECT ${vectors} FROM ${table.from} WHERE ${and([...visible, or(hasAny)])} LIMIT ${MOST_ROWS})`,
  );

  const isThere = or(documents.map((_, place) => `v${place} @@ q${place}`));
  const found = statement.ask<string[]>(
    `SELECT ARRAY(SELECT word FROM ${candidates} WHERE EXISTS (SELECT FROM ${rows} WHERE ${isThere}))`,
  );
  return () => neighbours.map((near) => near.filter((word) => found().includes(word)).sort());
}
