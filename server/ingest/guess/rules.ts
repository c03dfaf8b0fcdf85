// What each column is taken for. A rule gives a column points for a role, or false if it cannot have that role.
// The most points win, and the columns that a known export names come before all others.
import type { DateColumn } from './date-columns.js';
import { NAMED, wordsOf } from './names.js';
import { type Profile, shareOf } from './profile.js';

export type Rule = (column: Profile) => number | false;
type Hint = keyof typeof NAMED;

/** So few different numbers are classes, such as grades, and are listed as terms. */
export const FEW_VALUES = 12;
const LONGEST_MEAN_TERM = 60;
const LONGEST_MEAN_SHOWN = 100;

const isNamed = ({ name }: Pick<Profile, 'name'>, ...hints: Hint[]): boolean => hints.some((hint) => NAMED[hint](name));

/** The points of the first of these hints that the column's name has. */
function byName(column: Pick<Profile, 'name'>, points: Partial<Record<Hint, number>>): number {
  return Object.entries(points).find(([hint]) => isNamed(column, hint as Hint))?.[1] ?? 0;
}

const when = (condition: unknown, points: number): number => (condition ? points : 0);
const uniqueness = ({ distinct, values }: Profile): number => distinct / values.length;
const isOneWord = ({ name }: Profile): boolean => wordsOf(name).length === 1;
const isFlag = ({ values }: Profile): boolean => values.every((value) => /^(?:true|false|yes|no|[yn01])$/i.test(value));
const isPicture = (column: Profile): boolean =>
  isNamed(column, 'picture') ||
  shareOf(column.values, (value) => /\.(?:jpe?g|png|gif|webp|avif|tiff?)$/i.test(value)) > 0.8;

const holdsAddresses = ({ values }: Profile): boolean =>
  shareOf(values, (value) => /^(?:https?:|\/\w)\S*$/.test(value)) > 0.5;
const holdsLocalPaths = ({ values }: Profile): boolean =>
  shareOf(values, (value) => /^(?:\/(?:home|Users|mnt|Volumes)\/|[A-Z]:\\|file:)/.test(value)) > 0.5;
const isMaker = (column: Profile): boolean => isNamed(column, 'maker') && !isNamed(column, 'ofMaker');

export const isText = ({ numbers, isUrl }: Profile): boolean => !numbers && !isUrl;

/** Codes have leading zeros or are long and all of one length, and row numbers only ever go up. */
function looksLikeCode({ values, numbers = [] }: Profile): boolean {
  const [first = ''] = values;
  return (
    shareOf(values, (value) => /^0\d+$/.test(value)) > 0.05 ||
    values.every((value) => /^\d{7,}$/.test(value) && value.length === first.length) ||
    numbers.every((number, row) => Number.isInteger(number) && number > (numbers[row - 1] ?? -Infinity))
  );
}

/** "Size code" is a code, and "Number of pages" is not. */
const isCode = (column: Profile): boolean => isNamed(column, isNamed(column, 'measure') ? 'codeEnding' : 'code');

/** Whether readers could want to browse by it, or to see it in a result. */
const isForReaders = (column: Profile): boolean =>
  column.distinct > 1 &&
  !holdsAddresses(column) &&
  !isNamed(column, 'machinery', 'foreignKey', 'partOfDate') &&
  (!isNamed(column, 'partOfName') || column.name.endsWith('.family'));

export const RULES = {
  /** A column called "id" is the id even with a few faults, which are then reported. Any other has to be nearly faultless. */
  id(column) {
    const soundness = Math.min(column.filled, uniqueness(column));
    const isPlainlyId = isNamed(column, 'id') && isOneWord(column);
    const fits = isPlainlyId ? soundness >= 0.5 : soundness > 0.98 && (isNamed(column, 'id') || isCode(column));
    if (!fits || column.isList || column.meanLength > 200 || isNamed(column, 'date')) return false;
    return (
      byName(column, { id: 1 }) +
      when(isPlainlyId, 0.5) +
      when(wordsOf(column.name)[0] === 'id', 1) +
      when(soundness === 1, 0.75) +
      soundness
    );
  },

  title(column) {
    if (!isText(column) && !isNamed(column, 'title')) return false;
    const hint = isNamed(column, 'title')
      ? byName(column, { otherTitle: 2.5, title: 4 })
      : byName(column, {
          firstName: 0.2,
          partOfName: 0.7,
          machinery: -1,
          name: 1.5,
          maker: -0.5,
          party: -0.5,
          code: -0.5,
        });
    // With no hint, phrases make a likelier title than codes do.
    const phrases = when(hint <= 0, shareOf(column.values, (value) => value.includes(' ')) / 10);
    const fit = when(hint > 0 && isOneWord(column), 0.5) - when(column.meanLength > 150, 1) - when(column.isInner, 3);
    return column.filled * (hint + uniqueness(column) + phrases) + fit;
  },

  maker(column) {
    if (!isMaker(column) || isNamed(column, 'machinery') || !isText(column)) return false;
    return column.filled - when(column.isInner, 0.2) - when(isNamed(column, 'partOfName'), 0.5);
  },

  /** Only a web address will do: the command serves no files beside the records. */
  image: (column) =>
    column.isUrl &&
    isPicture(column) &&
    column.filled - byName(column, { thumbnail: 0.5, elsewhere: 1 }) - when(column.isList, 0.5),

  thumbnail: (column) => column.isUrl && isPicture(column) && isNamed(column, 'thumbnail') && column.filled,

  link(column) {
    const isOwn = uniqueness(column) > 0.9 && !isNamed(column, 'elsewhere') && !isPicture(column);
    return column.isUrl && !column.isList && isOwn && column.filled;
  },

  /** A useful facet has short values that many records share. */
  terms(column) {
    const { distinct, values, filled, numbers } = column;
    const hint = byName(column, {
      prose: -1,
      size: -1,
      otherType: 0,
      maker: 1.3,
      category: 1,
      party: 0.6,
      place: 0.6,
      code: -1,
    });
    if (!isForReaders(column) || filled < (hint > 0 ? 0.05 : 0.3)) return false;
    if (column.isPath) return 2;
    // A small file has had little chance to repeat itself.
    const mostUnique = values.length < 50 ? (hint > 0 ? 1 : 0.75) : hint > 0 ? 0.7 : 0.4;
    const fits = numbers
      ? distinct <= FEW_VALUES &&
        uniqueness(column) <= 0.5 &&
        !isNamed(column, 'measure', 'code', 'position', 'errorTerm', 'date')
      : column.meanLength <= LONGEST_MEAN_TERM && uniqueness(column) <= mostUnique;
    const isCryptic = !numbers && column.meanLength < 3 && hint <= 0;
    const isAside = isNamed(column, 'maker', 'party') && isNamed(column, 'ofMaker');
    const doubts =
      when(isAside, 1.5) +
      when(numbers || isFlag(column), 0.5) +
      when(isCryptic, 0.5) +
      when(column.topShare > 0.95, 0.7);
    const points = hint + filled - uniqueness(column) - doubts;
    return fits && points > 0 && points;
  },

  /** Numbers that measure the thing itself. */
  measure(column) {
    const { numbers, filled } = column;
    const isOther = isCode(column) || isNamed(column, 'coordinate', 'errorTerm', 'partOfDate', 'machinery');
    if (!numbers || filled < 0.2 || column.topShare > 0.9 || isOther || column.isInner) return false;
    const distinct = new Set(numbers).size;
    if (isNamed(column, 'measure')) return distinct > 2 && 1 + filled;
    return distinct > FEW_VALUES && !looksLikeCode(column) && !isNamed(column, 'position', 'onlyDate') && filled;
  },

  /** What a result shows beside its maker and its date. */
  shown(column) {
    const { filled, meanLength, values, distinct } = column;
    if (!isForReaders(column) || filled < 0.3 || column.isPath || column.isInner || isFlag(column)) return false;
    if (column.numbers)
      return isNamed(column, 'measure') && !isNamed(column, 'errorTerm') && filled + 0.1 - column.topShare / 2;
    if (meanLength > LONGEST_MEAN_SHOWN || values.length > 2 * column.firsts.length) return false;
    const hint = byName(column, {
      prose: -1,
      size: -0.5,
      code: -0.5,
      otherType: -0.5,
      category: 0.5,
      place: 0.5,
      party: 0.5,
    });
    const points = hint + filled + Math.min(distinct, 100) / 500 - column.topShare / 2 - when(meanLength < 4, 0.5);
    return points > 0 && points;
  },

  /** A handful of values over thousands of records, such as a gender, only slows the search. Its facet serves better. */
  searched: (column) =>
    isText(column) &&
    !isMachinery(column) &&
    !holdsAddresses(column) &&
    !isNamed(column, 'size', 'foreignKey') &&
    column.distinct > column.values.length / 250 &&
    byName(column, { category: 0.5, name: 0.5, place: 0.3 }) +
      column.filled +
      Math.min(1, column.distinct / column.firsts.length) -
      column.topShare,
} satisfies Record<string, Rule>;

/** Whether a record's own page leaves it out. */
export const isMachinery = (column: Profile): boolean =>
  (column.isInner && (column.isUrl || NAMED.foreignKey(column.name) || column.name.split('.').length > 2)) ||
  /^_[^.]*$/.test(column.name) ||
  holdsLocalPaths(column) ||
  NAMED.machinery(column.name) ||
  (NAMED.foreignKey(column.name) && wordsOf(column.name).at(-1) === 'key');

/** For a date facet, where `name` is what its start and its end share. Less than 0 does only if there is no other date. */
export function dateRule(
  name: string,
  { profile, isText: isWritten, precision }: DateColumn,
  filled: number,
  isSpan: boolean,
): number {
  const column = { name };
  const isAnothers = profile.isInner || isNamed(column, 'maker', 'party');
  // Nobody knows the second in which a work was created. Midnight may stand for no time, unless the name is a database's own.
  const time = name === 'created' ? /:\d\d:\d\d/ : /:(?!00:00)\d\d:\d\d/;
  const isStamp = /creat/i.test(name) && shareOf(profile.values, (value) => time.test(value)) > 0.8;
  if (isAnothers || isStamp || isNamed(column, 'recordDate')) return filled - 2;
  // Of two that say the same, plain dates are surer than text, and days tell more than years.
  const form = when(!isWritten, 0.3) + when(precision !== 'year', 0.1);
  return 2 + form + byName(column, { laterDate: -2, ownDate: 1, onlyDate: 0.75 }) + when(isSpan, 1) + 2 * filled;
}

/** "magNst" beside "mag" says how that was measured, where "price per area" beside "price" is a measure of its own. */
export function describesAnother({ name, numbers }: Profile, others: Profile[]): boolean {
  const words = wordsOf(name).join(' ');
  return others.some((other) => {
    const start = `${wordsOf(other.name).join(' ')} `;
    const isMeasure = other.numbers && (numbers || NAMED.measure(other.name));
    return isMeasure && words.startsWith(start) && !NAMED.measure(words.slice(start.length));
  });
}

/** Whether two columns sort the records into much the same groups, as a name and its sort form do. */
export function saysTheSame(a: Profile, b: Profile): boolean {
  const pairs = a.firsts.flatMap((first, row) => (first && b.firsts[row] ? [[first, b.firsts[row]]] : []));
  const kinds = (key: (pair: (string | undefined)[]) => unknown): number => new Set(pairs.map(key)).size;
  const [ofA, ofB] = [kinds(([one]) => one), kinds(([, other]) => other)];
  if (pairs.length < a.filled * a.firsts.length * 0.9) return false;
  if (shareOf(pairs, ([one, other]) => one === other) > 0.9) return true;
  // Values that hardly repeat pair off by chance.
  return pairs.length > 50 && ofA * 2 < pairs.length && kinds(String) * 0.9 <= Math.min(ofA, ofB);
}
