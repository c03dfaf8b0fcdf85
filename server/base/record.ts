export type SourceRecord = Record<string, unknown>;

export function isRecord(value: unknown): value is SourceRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** A key that itself holds dots (`dc.title`) wins over a path into objects. A path through a list gives a list. */
export function valueAt(record: SourceRecord, name: string): unknown {
  if (Object.hasOwn(record, name)) return record[name];
  for (let dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
    const head = name.slice(0, dot);
    if (!Object.hasOwn(record, head)) continue;
    const inner = record[head];
    const rest = name.slice(dot + 1);
    if (Array.isArray(inner)) return inner.flatMap((item) => (isRecord(item) ? (valueAt(item, rest) ?? null) : null));
    if (isRecord(inner)) return valueAt(inner, rest);
  }
  return undefined;
}

/** A field's values as trimmed text, without blanks. */
export function textsAt(record: SourceRecord, name: string): string[] {
  return textsOf(valueAt(record, name));
}

export function textsOf(value: unknown): string[] {
  const texts: string[] = [];
  addTexts(value, texts);
  return texts;
}

function addTexts(value: unknown, texts: string[]): void {
  if (Array.isArray(value)) {
    for (const item of value) addTexts(item, texts);
  } else if (value !== null && value !== undefined && !isRecord(value)) {
    const text = value instanceof Date ? value.toJSON() : String(value).trim();
    if (text) texts.push(text);
  }
}

export function mapValues<From, To>(
  record: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
