// Which columns of numbers get a range facet: those that measure the thing that a record is about.
import { NAMED, wordsOf } from './names.js';
import { type Profile, ranked, shareOf } from './profile.js';
import { FEW_VALUES } from './roles.js';

const MOST_NAMED = 4;
/** Columns whose names say nothing only make the number up to this. */
const ENOUGH = 2;
const LEAST_FILLED = 0.2;

/** "Size code" is a code, and "Number of pages" is not. */
function isNamedAsCode({ name }: Profile): boolean {
  return NAMED.measure(name) ? NAMED.codeEnding(wordsOf(name).at(-1) ?? '') : NAMED.code(name);
}

/** Codes have leading zeros or are long and all of one length, and row numbers only ever go up. */
function looksLikeCode({ values, numbers = [] }: Profile): boolean {
  const [first = ''] = values;
  return (
    shareOf(values, (value) => /^0\d+$/.test(value)) > 0.05 ||
    values.every((value) => /^\d{7,}$/.test(value) && value.length === first.length) ||
    numbers.every((number, row) => Number.isInteger(number) && number > (numbers[row - 1] ?? -Infinity))
  );
}

/** "magNst" beside "mag" says how that was measured, where "price per area" beside "price" is a measure of its own. */
function describesAnother({ name }: Profile, others: Profile[]): boolean {
  const words = wordsOf(name).join(' ');
  return others.some((other) => {
    const start = `${wordsOf(other.name).join(' ')} `;
    return words.startsWith(start) && !NAMED.measure(words.slice(start.length));
  });
}

export function guessMeasures(profiles: Profile[]): Profile[] {
  const numeric = profiles.filter(({ numbers, filled }) => numbers && filled >= LEAST_FILLED);
  const candidates = numeric.filter(
    (profile) =>
      !NAMED.place(profile.name) &&
      !NAMED.errorTerm(profile.name) &&
      !isNamedAsCode(profile) &&
      !describesAnother(profile, numeric),
  );
  const fullestFirst = ranked(candidates, ({ filled }) => filled);
  const varies = ({ numbers }: Profile, least: number): boolean => new Set(numbers).size > least;
  const named = fullestFirst.filter((one) => NAMED.measure(one.name) && varies(one, 2)).slice(0, MOST_NAMED);
  const unnamed = fullestFirst.filter(
    (one) => !NAMED.measure(one.name) && varies(one, FEW_VALUES) && !looksLikeCode(one),
  );
  return [...named, ...unnamed].slice(0, Math.max(named.length, ENOUGH));
}
