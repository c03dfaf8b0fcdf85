// Scripts write a list or a dict into a cell as Python or JSON spells it: [{'term': 'Lions', 'id': None}].
import { isRecord, type SourceRecord } from '../../base/record.js';

const LONGEST_LITERAL = 100_000;
/** [1905] is a cataloguer's date, so a list of numbers is none. */
const START = /^\[\s*(?:u?['"]|[{\]])|^\{\s*(?:u?['"]|\}$)/;
const TOKEN =
  /u?(?:'([^'\\]*(?:\\.[^'\\]*)*)'|"([^"\\]*(?:\\.[^"\\]*)*)")|\b(?:None|True|False|nan|NaN)\b|,\s*(?=[\]}])/gs;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(000[\da-fA-F]{5})|(.))/gs;

function unescaped(text: string): string {
  return text.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, other = '') => {
    const code = byte ?? unit ?? point;
    return code ? String.fromCodePoint(Number.parseInt(code, 16)) : other.replace(/[nrt]/, ' ');
  });
}

function asJson(token: string, single?: string, double?: string): string {
  const text = single ?? double;
  if (text !== undefined) return JSON.stringify(unescaped(text));
  if (token[0] === ',') return '';
  return token === 'True' || token === 'False' ? token.toLowerCase() : 'null';
}

/** Undefined if the cell is anything else. */
export function readLiteral(cell: string): unknown[] | SourceRecord | undefined {
  if (cell.length > LONGEST_LITERAL || !START.test(cell)) return undefined;
  try {
    return JSON.parse(cell.replace(TOKEN, asJson));
  } catch {
    return undefined;
  }
}

/** The key under which an object in a list has its own name. */
export const NAME_KEY = /^(?:term|name|label|pref_?label|display_?name|title|text|value)$/i;

export function nameOfItem(item: unknown): string {
  if (!isRecord(item)) return String(item ?? '');
  const texts = Object.entries(item).filter(([, value]) => typeof value === 'string' && !/^https?:/.test(value));
  return String((texts.find(([key]) => NAME_KEY.test(key)) ?? texts[0])?.[1] ?? '');
}
