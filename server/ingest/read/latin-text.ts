/** The letters beyond ASCII of the languages that the Latin code pages serve. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôœùûüÿ',
  'áéíñóúüªº',
  'áàâãçéêíóôõúªº',
  'àèéìíòóùúçïü',
  'æøåäöé',
  'áðéíóúýþæö',
  'ąćęłńóśźż',
  'áčďéěíňóřšťúůýž',
  'áäčďéíĺľňóôŕšťúýž',
  'áéíóöőúüű',
  'čćđšž',
  'ăâîşţ',
  'çğıİöşüâîû',
  'ąčęėįšųūž',
  'āčēģīķļņšūž',
  'äöõüšž',
].map((letters) => new Set(letters + letters.toUpperCase()));

const WORD = /[a-zA-Z\u0080-\uffff]{1,50}/g;
/** Signs that real text has at the edge of a word, or inside one. */
const SIGNS = /^[“”„‘«»¿¡©£€§°±µ]+|[“”‘«»®™°€½¼¾]+$|(?<=^[ck]?m)[²³]$|[’´–—…·•×\u00a0\u00ad]/g;
const CAPITAL_INSIDE = /\p{Ll}(?![A-Z])\p{Lu}|\p{L}(?![A-Z])\p{Lu}\p{Ll}|^(?![a-z])\p{Ll}[A-Z]/u;

function couldBeWord(word: string): boolean {
  return word
    .replace(SIGNS, ' ')
    .split(' ')
    .every((part) => {
      const letters = [...part].filter((letter) => letter > '\x7f');
      return !CAPITAL_INSIDE.test(part) && ALPHABETS.some((known) => letters.every((letter) => known.has(letter)));
    });
}

/** Of the words with more than ASCII in them, the share that no one language could spell. The wrong code page makes many. */
export function shareOfOddWords(text: string): number {
  const words = [...new Set(text.match(WORD))].filter((word) => /[^a-zA-Z]/.test(word));
  return words.filter((word) => !couldBeWord(word)).length / (words.length || 1);
}
