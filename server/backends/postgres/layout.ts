import type { Schema } from '../surface.js';
import type { Table } from './table.js';
import type { Folding } from './text/folding.js';
import type { TextSearch } from './text/text-search.js';

/** How a catalogue lies on its table. It is settled at start, and holds nothing about the rows. */
export interface Layout {
  schema: Schema;
  table: Table;
  folding: Folding;
  text: TextSearch;
}
