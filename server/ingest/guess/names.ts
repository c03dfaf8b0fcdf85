import { fold } from '../../base/text.js';

/** `yearOfBirth`, `Year of birth` and `YEAR_OF_BIRTH` all give year, of, birth. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Tests a column's name for any of these words. A `*` stands for any letters, for compounds and plurals. */
function hint(words: string): (name: string) => boolean {
  const choices = words.trim().split(/\s+/).join('|').replaceAll('*', '\\S*');
  const pattern = new RegExp(`(?:^| )(?:${choices})(?: |$)`);
  return (name) => pattern.test(fold(wordsOf(name).join(' ')));
}

/** What the names of columns suggest, in the languages that Rangelight ships, a few others, and MARC's tags. */
export const NAMED = {
  id: hint('id uuid guid *identifier identifiant identificador identificativo معرف 001'),
  code: hint(`id ids *id uuid key code no nr num *number *nummer numero ref reference isbn issn doi barcode shelfmark
    signatur cote accession inventory zip postcode phone رقم`),
  identifier: hint(`isbn* issn* eissn ismn doi ean upc sku barcode oclc* lccn pmid orcid shelfmark classmark callnumber
    call signatur cote segnatura signatura accession* inventory inventar* *identifier 020 020a 022 022a`),
  title: hint(`*title *titel titre titulo titolo headline caption عنوان العنوان tytul nazev baslik название заглавие
    τιτλοσ タイトル 書名 书名 题名 245 245a`),
  otherTitle: hint('alt* sub* short series publication journal container uniform original untertitel'),
  name: hint('*name nom nombre nome label bezeichnung اسم الاسم'),
  date: hint(`date* *date *datum year *year year[a-z]{2,} *jahr annee anno ano fecha data born died birth* death* created
    published issued released acquired modified updated timestamp erschienen pubdate تاريخ التاريخ سنة السنة`),
  notDate: hint('by id user *count place country city location'),
  year: hint('*year year* *jahr annee anno ano سنة السنة'),
  onlyDate: hint('date dates *datum year *jahr annee anno ano fecha سنة السنة'),
  period: hint('period era century decade when made *time start* end* begin* from to earliest latest'),
  mainDate: hint('date year jahr datum annee anno ano fecha data created made publi* issued released birth born'),
  sideDate: hint('acqui* accession* modified updated added entered catalog* imported death died last erwerb*'),
  measure: hint(`*width *height depth length size weight *price cost amount value pages *count total quantity duration
    seiten preis prix precio prezzo population mm cm km kg mag magnitude elevation altitude distance area diameter mass
    temperature speed salary income revenue hohe breite gewicht hauteur largeur poids altura peso`),
  errorTerm: hint(`error errors err uncertaint* accuracy precision tolerance confidence sigma sd std* deviation variance
    residual* rms rmse fehler erreur errore incertitude`),
  codeEnding: hint('id code key no nr number ref'),
  time: hint('*time ts epoch at'),
  place: hint('lat latitude* lon long longitude* lng x y easting northing'),
  category: hint(`*type *types kind class* categor* genre* subject* keyword* tag tags format language* medium material*
    gender status collection department movement* topic* typ art gattung sprache tipo langue idioma lingua`),
  agent: hint(
    'author* artist* creator* maker* publisher* autor* auteur* verfasser kunstler verlag editeur country place*',
  ),
  picture: hint('*image* img thumb* photo* picture* icon logo'),
};

/** Whether a column is named for dates, and not just for years. */
export function promisesDays(name: string): boolean {
  return NAMED.date(name) && !NAMED.year(name) && !NAMED.notDate(name);
}

const START_AND_END = [
  ['start', 'end'],
  ['start', 'finish'],
  ['begin', 'end'],
  ['beginn', 'ende'],
  ['from', 'to'],
  ['from', 'until'],
  ['earliest', 'latest'],
  ['early', 'late'],
  ['first', 'last'],
  ['min', 'max'],
  ['von', 'bis'],
  ['anfang', 'ende'],
  ['debut', 'fin'],
  ['inicio', 'fin'],
  ['desde', 'hasta'],
  ['inizio', 'fine'],
] as const;

/** If the two columns are the start and the end of one span, the words that their names share. */
export function sharedWords(start: string, end: string): string[] | undefined {
  const [startWords, endWords] = [wordsOf(start), wordsOf(end)];
  const [startName, endName] = [fold(startWords.join('')), fold(endWords.join(''))];
  for (const [opens, closes] of START_AND_END) {
    if (startName.includes(opens) && startName.replace(opens, closes) === endName) {
      return startWords.map((word) => (fold(word) === opens ? '' : word.replace(opens, ''))).filter(Boolean);
    }
  }
  // "date" with "date_end".
  const closesOwn = [`${startName}end`, `end${startName}`, `${startName}to`].includes(endName);
  return closesOwn ? startWords : undefined;
}

/** A key that reads well in an address and is not yet taken. A name in camel case already does. */
export function facetKey(name: string, taken: (key: string) => boolean): string {
  const base = /^[a-z][a-zA-Z\d]*$/.test(name) ? name : fold(wordsOf(name).join('_')) || 'field';
  let key = /^\d+$/.test(base) ? `field_${base}` : base;
  for (let number = 2; taken(key); number++) key = `${base}_${number}`;
  return key;
}

export function titleOf(name: string): string {
  const isSentence = /^\p{Lu}.*\p{Ll}/u.test(name) && !/[_.]|\p{Ll}\p{Lu}/u.test(name);
  // Prefixes and language tags, as in dc.subject[en], tell a reader nothing. A key in a list is that of one item.
  const plain = name
    .replace(/^(?:dc|dcterms|_source|fields|properties|attributes)[.:]|\[[a-z]{2}(?:_[A-Z]{2})?\]$/g, '')
    .replace(/^([a-z]+(?:or|er|ist|ject|ment))s\./, '$1.');
  const text = isSentence ? name : wordsOf(plain).join(' ') || name;
  return text.charAt(0).toUpperCase() + text.slice(1);
}
