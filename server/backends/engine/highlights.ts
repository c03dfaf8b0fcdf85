/** What an engine is told to put round a match: characters for private use, which no encoder changes. */
export const MATCH_START = '\ue000';
export const MATCH_END = '\ue001';

const MATCH = new RegExp(`${MATCH_START}([^${MATCH_START}${MATCH_END}]+)${MATCH_END}`, 'g');

/** The different texts that an engine marked in each field's snippets. */
export function matchesIn(snippets: Record<string, string[]> = {}): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(snippets).map(([name, texts]) => [
      name,
      [...new Set(Array.from(texts.join('\n').matchAll(MATCH), ([, text = '']) => text))],
    ]),
  );
}
