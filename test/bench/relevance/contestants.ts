import { DatabaseSync } from '@photostructure/sqlite';
import MiniSearch from 'minisearch';
import { fetchJson } from '../http.js';
import { OURS } from '../report.js';
import type { Document } from './documents.js';
import { FIRST_RESULTS } from './known-items.js';

export interface Contestant {
  name: string;
  /** The ids of the first results, best first. */
  search(text: string): string[] | Promise<string[]>;
}

/** What the page shows: the search as typed, or the one that it names in `instead`. */
export function rangelight(url: string): Contestant {
  return {
    name: OURS,
    async search(text) {
      const typed = await fetchJson(`${url}search.json?${new URLSearchParams({ q: text })}`);
      const shown = typed.instead ? await fetchJson(`${url}search.json${typed.instead.href}`) : typed;
      if (typed.instead && typed.instead.total !== shown.total) throw new Error(`"${text}" promised another total.`);
      return shown.hits.slice(0, FIRST_RESULTS).map(({ id }) => id);
    },
  };
}

export function miniSearch(documents: Document[], name: string, searchOptions = {}): Contestant {
  const index = new MiniSearch({ fields: ['id', 'title', 'text'], searchOptions });
  index.addAll(documents);
  const search = (text: string) => index.search(text).slice(0, FIRST_RESULTS);
  return { name, search: (text) => search(text).map(({ id }) => id) };
}

export function fts5(documents: Document[]): Contestant {
  const database = new DatabaseSync(':memory:');
  database.exec("CREATE VIRTUAL TABLE documents USING fts5(id, title, text, tokenize = 'porter unicode61'); BEGIN");
  const insert = database.prepare('INSERT INTO documents VALUES (?, ?, ?)');
  for (const { id, title, text } of documents) insert.run(id, title, text);
  database.exec('COMMIT');
  return {
    name: 'FTS5',
    search(text) {
      const words = text.match(/[\p{L}\p{N}]+/gu) ?? [''];
      // Prepared here, since a statement alone does not keep its database from being collected.
      const select = database.prepare(`SELECT id FROM documents(?) ORDER BY rank LIMIT ${FIRST_RESULTS}`);
      return select.all(words.map((word) => `"${word}"`).join(' OR ')).map(({ id }) => id);
    },
  };
}
