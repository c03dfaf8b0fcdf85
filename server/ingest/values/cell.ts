const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const WRITTEN_LIST = new RegExp(String.raw`^\[\s*(?:(?:${QUOTED})\s*(?:,\s*|(?=\])))*\]$`);
const ITEM = new RegExp(QUOTED, 'g');
const LONGEST_WRITTEN_LIST = 100_000;

/** Scripts write a list into a cell as Python or JSON spells it: ['Drama', 'War']. */
export function isWrittenList(cell: string): boolean {
  return cell[0] === '[' && cell.length <= LONGEST_WRITTEN_LIST && WRITTEN_LIST.test(cell);
}

function unquote(item: string): string {
  const decode = (_: string, code?: string, other = ''): string =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : other.replace(/[nrt]/, ' ');
  return item.slice(1, -1).replace(/\\(?:u([\da-fA-F]{4})|(.))/g, decode);
}

export function splitCell(cell: string, separator: string): string[] {
  return separator === ',' && isWrittenList(cell) ? (cell.match(ITEM) ?? []).map(unquote) : cell.split(separator);
}
