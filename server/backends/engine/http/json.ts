// An engine's whole numbers have 64 bits, and a double would round those past 53.
import { randomUUID } from 'node:crypto';

const MAY_HAVE_LONG = /[:,[]\s*-?\d{16,}\s*[,\]}]/;
const TEXT_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');

/** A whole number that a double cannot hold comes as the text of its digits. */
export function readJson(text: string): unknown {
  const quoteLong = (token: string): string =>
    /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
  return JSON.parse(MAY_HAVE_LONG.test(text) ? text.replace(TEXT_OR_NUMBER, quoteLong) : text);
}

/** A bigint goes as a number. */
export function writeJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? MARK + part : part)).replace(MARKED, '$1');
}
