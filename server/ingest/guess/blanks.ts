import type { DateColumn, DateFacetGuess } from './dates.js';
import type { Profile } from './profile.js';

/** Only what programs write. "Unknown" and "None" may be real values. */
const NULL_MARK = /^(?:NULL|null|\\N|NaN|nan|#N\/A|#(?:REF|VALUE|NUM|NULL|DIV\/0)!|#NAME\?)$/;

export function nullMarksIn({ values }: Profile): string[] {
  return [...new Set(values.filter((value) => NULL_MARK.test(value)))];
}

function zerosIn({ profile, years }: DateColumn): string[] {
  return [...new Set(profile.firsts.flatMap((text, row) => (text && years[row] === 0 ? text : [])))];
}

/** Where spans such as 1950 to 0 turn up, 0 means "not known", and would stretch each over two thousand years. */
export function zeroMarksIn({ start, end }: DateFacetGuess): [column: string, marks: string[]][] {
  if (!end?.years.some((year, row) => year === 0 && (start.years[row] ?? 0) >= 1000)) return [];
  return [start, end].map((column) => [column.profile.name, zerosIn(column)]);
}
