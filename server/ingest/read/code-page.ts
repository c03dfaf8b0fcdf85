import chardet from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';

/** Windows writes its own extension of each standard that chardet names. */
const WINDOWS_FORMS: Record<string, string> = {
  'ISO-8859-1': WESTERN,
  'ISO-8859-2': 'windows-1250',
  'ISO-8859-7': 'windows-1253',
  'ISO-8859-8': 'windows-1255',
  'ISO-8859-9': 'windows-1254',
};
const LATIN = [WESTERN, 'windows-1250', 'windows-1254'];

/** A few names give chardet little to go on, so another Latin code page must be well ahead of the commonest. */
const CLEAR_LEAD = 10;

const LETTER_AMONG_ASCII = /[a-z][\x80-\xff]|[\x80-\xff][a-z]/gi;

/** `sample` holds the values that have bytes beyond ASCII, one character a byte. */
export function guessCodePage(sample: string): string {
  const matches = chardet
    .analyse(Buffer.from(sample, 'latin1'))
    .map(({ name, confidence }) => ({ name: WINDOWS_FORMS[name] ?? name, confidence }))
    .filter(({ name }) => !/^(?:UTF|ASCII|ISO-2022)/.test(name) && iconv.encodingExists(name));
  const highBytes = sample.match(/[\x80-\xff]/g)?.length ?? 0;
  const runs = sample.match(/[\x80-\xff]{3}/g)?.length ?? 0;
  // Accented Latin letters stand among ASCII ones, while other scripts come in runs.
  const isLatin = runs === 0 || (sample.match(LETTER_AMONG_ASCII)?.length ?? 0) > highBytes * 0.6;
  const [best] = matches.filter(({ name }) => LATIN.includes(name) === isLatin);
  const western = matches.find(({ name }) => name === WESTERN)?.confidence ?? 0;
  return best && (!isLatin || best.confidence >= western + CLEAR_LEAD) ? best.name : WESTERN;
}
