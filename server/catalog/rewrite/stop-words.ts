import { createRequire } from 'node:module';
import { remembered } from '../../base/locale/remembered.js';
import { LANGUAGES } from '../../base/stems.js';
import { fold } from '../../base/text.js';

/** Words such as "what" and "the", folded. Only the language in use is ever loaded, and without one there are none. */
export const stopWordsOf = remembered(Object.keys(LANGUAGES).length, (language: string): ReadonlySet<string> => {
  const { name } = LANGUAGES[language] ?? {};
  const words: string[] = name ? createRequire(import.meta.url)(`@orama/stopwords/${name}`).stopwords : [];
  // The English list lacks "a".
  return new Set([...words, ...(language === 'en' ? ['a'] : [])].map(fold));
});
