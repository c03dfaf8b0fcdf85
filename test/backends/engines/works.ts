// A small catalogue whose right answers are plain to see.
import { resolveConfig } from '../../../server/catalog/options/resolve.js';

export const CONFIG = { facets: { year: { kind: 'range' }, type: { kind: 'terms', combine: 'or' } } };
export const SCHEMA = resolveConfig(CONFIG).schema;

/** The years run from 1800 to 1999 and round again. Every fourth work is a print. */
export function works(count) {
  return Array.from({ length: count }, (_, row) => ({
    id: `w${row}`,
    title: `Work ${row} ${row % 2 ? 'harbour' : 'garden'}`,
    year: 1800 + (row % 200),
    type: row % 4 ? 'drawing' : 'print',
  }));
}
