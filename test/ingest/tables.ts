import { read } from './files.js';

/** Sixty rows. Each column is a function of the row's number, or a list to go round. */
export function table(columns, delimiter = '\t') {
  const cell = (column, row) => (Array.isArray(column) ? column[row % column.length] : column(row));
  const rows = Array.from({ length: 60 }, (_, row) => Object.values(columns).map((column) => cell(column, row)));
  return [Object.keys(columns), ...rows].map((row) => row.join(delimiter)).join('\n');
}

export const title = (row) => `Work ${String.fromCharCode(65 + (row % 26), 65 + row / 26)}`;
export const guess = async (columns) => (await read('a.csv', table({ title, ...columns }))).config;
