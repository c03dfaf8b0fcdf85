import { fold } from '../../base/text.js';
import { plainName, splitName, wordsOf } from './names.js';

/** Short forms and run-together words, as a reader would write them. */
const WORDS = new Map(
  Object.entries({
    mag: 'magnitude',
    pub: 'publication',
    lang: 'language',
    desc: 'description',
    qty: 'quantity',
    objectid: 'object ID',
    pubdate: 'publication date',
    rightsstatement: 'rights statement',
    ispartof: 'part of',
    ispartofseries: 'series',
    spatial: 'place',
    temporal: 'period',
    ...Object.fromEntries(
      ['id', 'url', 'uri', 'doi', 'isbn', 'issn', 'gbif'].map((word) => [word, word.toUpperCase()]),
    ),
  }),
);

/** Each drops a part that a label is better without, unless that makes two labels the same. */
const SHORTENINGS: [RegExp, string][] = [
  [/^(?:contributor|description|identifier|relation|coverage|format)\.(?!other$)(?=[a-z]+$)/, ''],
  [/\.(?:term|name|label|value|family|iso)$/, ''],
  [/(?<=\w)[ _]?(?:display[ _]?name|display|text)$|^(?:display|verbatim)[ _]?/i, ''],
  [/^is[ _]?(?=[A-Z])|^is_/, ''],
  // A key in a list is that of one item.
  [/^([a-z]+(?:or|er|ist|ject|ent))s\./, '$1.'],
];

/** A name as a phrase, with a capital. */
export function asWords(name: string): string {
  if (/^\p{Lu}.*\p{Ll}/u.test(name) && !/[_.]|\p{Ll}\p{Lu}/u.test(name)) return name;
  const isAcronym = (word: string): boolean => /^\p{Lu}{2,5}$/u.test(word) && (/\p{Ll}/u.test(name) || word === name);
  const words = splitName(name).map(
    (word) => WORDS.get(word.toLowerCase()) ?? (isAcronym(word) ? word : word.toLowerCase()),
  );
  const text = words.join(' ') || name;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function shortName(name: string): string {
  return SHORTENINGS.reduce((short, [part, rest]) => short.replace(part, rest) || short, plainName(name));
}

function firstFree(choices: string[], taken: Set<string>, separator: string): string {
  let free = choices.find((choice) => !taken.has(choice.toLowerCase()));
  for (let number = 2; free === undefined; number++) {
    const numbered = `${choices[0]}${separator}${number}`;
    if (!taken.has(numbered.toLowerCase())) free = numbered;
  }
  taken.add(free.toLowerCase());
  return free;
}

/** Gives each name a label that no other has. The first to ask gets the shortest. */
export function labeller(): (name: string) => string {
  const labels = new Map<string, string>();
  const taken = new Set<string>();
  return (name) => {
    const label = labels.get(name) ?? firstFree([shortName(name), plainName(name)].map(asWords), taken, ' ');
    labels.set(name, label);
    return label;
  };
}

/** Gives each name a key that reads well in an address, and that no other has. A name in camel case already does. */
export function keyMaker(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const plain = plainName(name).replace(/\.(?:term|name|label|value|family)$/, '');
    const key = /^[a-z][a-zA-Z\d]*$/.test(plain) ? plain : fold(wordsOf(plain).join('_')) || 'field';
    return firstFree([/^\d+$/.test(key) ? `field_${key}` : key], taken, '_');
  };
}

const MOST_CODED_VALUES = 40;

/** Labels for values that a program spelt: `true`, `journalArticle`, `PRESERVED_SPECIMEN`. */
export function valueLabels(values: string[]): Record<string, string> | undefined {
  const distinct = [...new Set(values)];
  const labelled = (label: (value: string) => string) => Object.fromEntries(distinct.map((one) => [one, label(one)]));
  if (distinct.every((value) => /^(?:true|false)$/i.test(value)))
    return labelled((value) => (/^t/i.test(value) ? 'Yes' : 'No'));
  const isCoded =
    distinct.length <= MOST_CODED_VALUES && distinct.every((value) => /^(?:[a-z][a-zA-Z_]+|[A-Z_]+)$/.test(value));
  if (!isCoded || !distinct.some((value) => /[a-z]{3}[A-Z]|\w_\w/.test(value))) return undefined;
  return labelled((value) => asWords(/[a-z]/.test(value) ? value : value.toLowerCase()));
}
