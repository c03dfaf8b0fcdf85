import { nameOfItem, readLiteral } from './literal.js';

export function isWrittenList(cell: string): boolean {
  return cell[0] === '[' && readLiteral(cell) !== undefined;
}

export function splitCell(cell: string, separator: string): string[] {
  const literal = separator === ',' ? readLiteral(cell) : undefined;
  return literal ? [literal].flat().map(nameOfItem) : cell.split(separator);
}
