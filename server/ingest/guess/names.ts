import { remembered } from '../../base/locale/remembered.js';
import { fold } from '../../base/text.js';
import { NAMESPACE, SOLR_SUFFIX } from './known-exports.js';

/** `yearOfBirth`, `Year of birth` and `YEAR_OF_BIRTH` all give year, of, birth, each in the case that it has. */
export function splitName(name: string): string[] {
  return name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Without what tells a reader nothing: `gbl_indexYear_im` is `indexYear`, and `dc.subject[en]` is `subject`. */
export function plainName(name: string): string {
  const plain = name.replace(/\[[a-z]{0,3}(?:_[A-Z]{2})?\]$|\.(?:date-parts|\$date)$/, '').replace(SOLR_SUFFIX, '');
  return plain.replace(NAMESPACE, '') || name;
}

export const wordsOf = (name: string): string[] => splitName(plainName(name)).map((word) => word.toLowerCase());

const spelled = remembered(1000, (name: string) => fold(wordsOf(name).join(' ')));

/** Tests a column's name for any of these words. `*` stands for any letters, `_` for a space, and `$` for the end. */
function hint(words: string): (name: string) => boolean {
  const choices = words.trim().split(/\s+/).join('|').replaceAll('*', '\\S*').replaceAll('_', ' ');
  const pattern = new RegExp(`(?:^| )(?:${choices})(?: |$)`);
  return (name) => pattern.test(spelled(name));
}

/** What the names of columns suggest, in the languages that Rangelight ships, a few others, and MARC's tags. */
export const NAMED = {
  id: hint(
    'id uuid guid (?:object|record|item)id *identifier identification$ identifiant identificador identificativo معرف 001',
  ),
  code: hint(`id ids *id uuid key code no nr num *number *nummer numero ref reference isbn issn doi barcode shelfmark
    signatur cote accession inventory zip postcode phone رقم`),
  codeEnding: hint('(?:id|code|key|no|nr|number|ref)$'),
  foreignKey: hint('(?:key|ids?|uuid|gid|qid|ulan|viaf)$'),
  identifier: hint(`isbn* issn* eissn ismn doi ean upc sku barcode oclc* lccn pmid orcid shelfmark classmark callnumber
    call signatur cote segnatura signatura accession* inventory inventar* catalog_number *identifier 020 020a 022 022a`),

  title: hint(`*title *titel titre titulo titolo headline caption عنوان العنوان tytul nazev baslik название заглавие
    τιτλοσ タイトル 書名 书名 题名 245 245a`),
  otherTitle: hint('alt* sub* short series publication journal container uniform original untertitel sort'),
  name: hint('*name nom nombre nome label bezeichnung اسم الاسم'),
  partOfName: hint('(?:first|middle|last|given|family|fore|sur|nick)_?name given \\S+_family$ initials prefix suffix'),
  firstName: hint('(?:first|given|fore)_?name'),
  maker: hint(`authors? artists? creators? makers? photographers? composers? directors? architects? designers? autor
    autore?s? autori autoren auteurs? verfasser kunstler urheber artiste artista المؤلف 100 100a`),
  /** What is said of a maker, and is not the maker. */
  ofMaker:
    hint(`role bio* nationality gender sex birth* death* born died date* year* begin end url uri link id ids affiliation*
    address* e?mail orcid keywords? note* count`),
  party: hint('publishers? verlag editeur editorial editore contributors? constituents? manufacturers? brand journal'),
  place: hint('country nationality culture place* city region state province county location land ort pays pais lieu'),
  category: hint(`*type *types kind class* categor* genre* subject* keyword* tag tags format language* medium material*
    technique status collection department movement* topic* theme* period style object_name typ art gattung
    schlagw* sprache tipo langue idioma lingua sujet* materia`),
  /** Sorts the records, but says little of the thing itself. */
  otherType: hint(
    '(?!(?:object|item|work|resource|document|media|material|content|publication|product|record|entry)_)\\S+_(?:type|source)$ status$ gender sex',
  ),
  size: hint('dimension* measurement* extent'),
  prose:
    hint(`description* abstract summary note* comment* remark* inscription* marks signed credit* rights* licen[cs]e*
    copyright provenance citation bio* text transcript*`),
  /** Of use only to a program. */
  machinery: hint('sort version etag checksum md5 sha\\d* hash slug file_?name path geom* bbox wkt centroid'),

  date: hint(`date* *date *datum year *year year[a-z]{2,} *jahr annee anno ano fecha data born died birth* death* created
    published issued released acquired modified updated timestamp erschienen pubdate تاريخ التاريخ سنة السنة`),
  notDate: hint('by id user *count place country city location'),
  partOfDate: hint('(?:day|week|month)s?_?of_?(?:the_)?(?:year|month) doy ^(?:day|week|month)$ age'),
  year: hint('*year year* *jahr annee anno ano سنة السنة'),
  onlyDate: hint('date dates *datum year *jahr annee anno ano fecha سنة السنة'),
  period: hint('period era century decade when made *time start* end* begin* from to earliest latest'),
  time: hint('*time ts epoch at'),
  /** When the thing itself came about. */
  ownDate: hint('creat* made produc* publi* issued released birth born event object dating datierung entstehung*'),
  laterDate: hint('acqui* accession* death died erwerb* received donated digiti[sz]*'),
  /** When the record was written, which may be when the thing came about, as with a message. */
  recordDate: hint('created_(?:at|on) timestamp'),
  housekeeping:
    hint(`*modified modification *updated? edited changed revised added entered catalog(?:u?ed|u?ing) imported
    exported uploaded deposited ingest* indexed harvest* crawled parsed interpreted retrieved access accessed accessioned
    available metadata datestamp record_creat* sync* geandert bearbeitet erfasst modifi* actualiza*`),

  measure: hint(`*width *height depth length size weight *price cost amount value pages *count total quantity duration
    seiten preis prix precio prezzo population mm cm km kg mag magnitude elevation altitude distance area diameter mass
    temperature speed salary income revenue hohe breite gewicht hauteur largeur poids altura peso`),
  errorTerm: hint(`error errors err uncertaint* accuracy precision tolerance confidence sigma sd std* deviation variance
    residual* rms rmse fehler erreur errore incertitude`),
  coordinate: hint('lat latitude* lon long longitude* lng x y easting northing'),
  position: hint('volume issue edition page order rank sequence unnamed index'),

  picture: hint('*image* img thumb* photo* picture* bild* imagen immagine cover poster'),
  thumbnail: hint('thumb* small preview'),
  elsewhere: hint('wiki* ulan viaf aat orcid licen[cs]e* rights* manifest download icon logo'),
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
