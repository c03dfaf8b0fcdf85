// A tsvector column is not what a page shows, and only Postgres knows its stems. So Postgres says which words to mark.
import type { Hit } from '../../surface.js';
import type { Layout } from '../layout.js';
import type { TextQuery } from '../query-parts.js';
import { literal, type Statement } from '../sql.js';
import type { Column } from '../table.js';
import { queryForAny, withWords } from './text-search.js';

const MOST_CHARACTERS_READ = 20_000;
const [START, STOP] = ['\ue000', '\ue001'];
const MANNER = literal(`HighlightAll=true, StartSel=${START}, StopSel=${STOP}`);
const MARKED = new RegExp(`(?<=${START})[^${START}${STOP}]+(?=${STOP})`, 'g');

export interface Marking {
  /** Expressions on the table, each for a column's text with the words that were found marked in it. */
  texts: string[];
  read(texts: (string | null)[]): Hit['matches'];
}

/** Undefined unless the search is in one tsvector column. It looks in the title, and in the shown columns that fill it. */
export function markingFor(
  text: TextQuery,
  shown: Column[],
  statement: Statement,
  layout: Layout,
): Marking | undefined {
  const terms = withWords(text.required.flat());
  const [document, other] = terms.length > 0 ? layout.text.documents(text.fields) : [];
  if (!document?.column || other) return undefined;
  const named = document.column.definition.split(/[^\p{L}\p{N}_]+/u);
  const columns = shown
    .filter(({ type }) => type.kind === 'text' && !type.list)
    .filter(({ name }) => name === layout.schema.titleField || named.includes(name));
  const query = queryForAny(statement, document, terms);
  return {
    texts: columns.map(
      ({ sql }) => `ts_headline(${document.config}, left(${sql}, ${MOST_CHARACTERS_READ}), ${query}, ${MANNER})`,
    ),
    read: (texts) =>
      Object.fromEntries(columns.map(({ name }, place) => [name, [...new Set(texts[place]?.match(MARKED))]])),
  };
}
