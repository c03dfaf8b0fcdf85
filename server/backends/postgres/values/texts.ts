// Values as a terms facet lists them.
import { isStorable, literal, or, some } from '../sql.js';
import type { Type } from '../table.js';
import type { Each, Holder, Source } from './holder.js';

export const SPACES = String.raw`E' \t\r\n'`;

/** All that JavaScript's `trim` removes. It is slower, so it is for the tests that decide which records are hidden. */
export const ALL_SPACES = literal(
  ' \t\r\n\v\f\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff',
);

const WHOLE_NUMBER = /^(?:0|-?[1-9]\d{0,18})$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/** One value as text that equals only itself. NULL for a jsonb object. */
export function written({ kind, range }: Type, value: string): string {
  if (range) return `${value}::text`;
  switch (kind) {
    case 'text':
      return value;
    case 'looseText':
      return `(${value}::text COLLATE "C")`;
    case 'numeric':
      return `trim_scale(${value})::text`;
    case 'date':
    case 'timestamp':
    case 'timestamptz':
      // Unlike a cast, this does not depend on the session's DateStyle.
      return `(to_jsonb(${value}) #>> '{}')`;
    case 'json':
      return `CASE jsonb_typeof(${value}) WHEN 'number' THEN trim_scale((${value})::numeric)::text
        WHEN 'object' THEN NULL WHEN 'array' THEN NULL ELSE btrim(${value} #>> '{}', ${SPACES}) END`;
    default:
      return `${value}::text`;
  }
}

export function textOf({ type, read }: Source): string {
  return read((value) => written(type, value));
}

export function isFilled(text: string, spaces = SPACES): string {
  return `btrim(${text}, ${spaces}) <> ''`;
}

/** The same for a text that is cheap to read twice. Its first letter nearly always settles it, in a fifth of the time. */
export function isQuicklyFilled(text: string): string {
  return or([`ascii(${text}) > 32`, isFilled(text)]);
}

/** Blanks are among them. */
export function textsAt(holder: Holder, key: string): Each<string> {
  const { from, item } = holder.itemsAt(key);
  return { from, item: textOf(item) };
}

/** Whether anything is written there, readable or not. */
export function isWritten(source: Source): string {
  const { kind, range } = source.type;
  if (kind === 'json') return isFilled(`${source.read()} #>> '{}'`, ALL_SPACES);
  const isText = !range && (kind === 'text' || kind === 'looseText');
  return isText ? isFilled(textOf(source), ALL_SPACES) : source.read((value) => `(${value} IS NOT NULL)`);
}

export function hasAnyText(holder: Holder, key: string): string {
  const { type, read } = holder.source(key);
  // The first item nearly always settles it.
  if (type.list === 'array') return or([`ascii(${read()}[1]::text) > 32`, isFilled(`array_to_string(${read()}, '')`)]);
  const { from, item } = textsAt(holder, key);
  return some(from, from.length > 0 ? isFilled(item) : isQuicklyFilled(item));
}

/** Whether a key has one of these values. Where it can, it compares in the column's own type, as an index does. */
export function hasText(holder: Holder, key: string, wanted: string[]): string {
  const { statement } = holder;
  const values = wanted.filter((value) => isStorable(value) && /[^ \t\r\n]/.test(value));
  const source = holder.source(key);
  const own = source.column && inOwnType(source.type, values);
  if (own && source.type.list) {
    // Arrays compare only with arrays of just their type.
    return `${source.read()}::${own.type}[] && ${statement.value(own.values, `${own.type}[]`)}`;
  }
  if (own) return `${source.read()} = ANY (${statement.value(own.values, `${own.type}[]`)})`;
  const { from, item } = textsAt(holder, key);
  return some(from, `${item} = ANY (${statement.value(values, 'text[]')})`);
}

/** Whether `hasText` can use an index on a column of this type. */
export function isIndexable(type: Type): boolean {
  return inOwnType(type, []) !== undefined;
}

function inOwnType({ kind, base, range }: Type, values: string[]): { type: string; values: string[] } | undefined {
  if (range) return undefined;
  if (kind === 'text') return { type: base, values };
  if (kind === 'uuid') return { type: base, values: values.filter((value) => UUID.test(value)) };
  if (base === 'bool') return { type: base, values: values.filter((value) => value === 'true' || value === 'false') };
  if (kind !== 'integer') return undefined;
  const bits = 8 * Number(base.at(-1));
  const fits = (value: string): boolean => BigInt.asIntN(bits, BigInt(value)) === BigInt(value);
  return { type: base, values: values.filter((value) => WHOLE_NUMBER.test(value) && fits(value)) };
}

export function replaced(sql: string, pairs: [string, string][]): string {
  return pairs.reduce((inner, [from, to]) => `replace(${inner}, ${literal(from)}, ${literal(to)})`, sql);
}
