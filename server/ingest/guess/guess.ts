import { basename } from 'node:path';
import type { Precision } from '../../base/dates/period.js';
import type { ColumnOptions, InputOptions } from '../../base/options/input.js';
import { fold } from '../../base/text.js';
import { columnOption } from '../survey/column-style.js';
import type { Surveyed } from '../survey/settle.js';
import { quote } from '../values/tally.js';
import { nullMarksIn, zeroMarksIn } from './blanks.js';
import { type DateFacetGuess, findDateColumns, guessDateFacets } from './dates.js';
import { guessMeasures } from './measures.js';
import { facetKey, NAMED, titleOf } from './names.js';
import { type Profile, profileColumns, ranked } from './profile.js';
import { guessId, guessLink, guessTerms, guessTitle, isText } from './roles.js';
import { type GuessedSearch, guessSearch } from './search.js';

interface GuessedFacet {
  kind: 'range' | 'terms' | 'tree';
  title: string;
  field: string;
  endField?: string;
  valueType?: 'number';
  precision?: Precision;
  enableCustomRange?: true;
  combine?: 'or';
}

export interface GuessedConfig {
  title: string;
  idField?: string;
  titleField: string;
  linkField?: string;
  searchFields: string[];
  search: GuessedSearch;
  showFields: string[];
  recordFields: string[];
  facets: Record<string, GuessedFacet>;
  input?: InputOptions;
}

const MOST_SEARCH_FIELDS = 10;
const MOST_SHOW_FIELDS = 4;
const LEADING_DATE_FACETS = 2;

const namesOf = (profiles: Profile[]): string[] => profiles.map(({ name }) => name);

/** A handful of values over thousands of records, such as a gender, only slows the search. Its facet serves better. */
const isWorthSearching = ({ distinct, values }: Profile): boolean => distinct > values.length / 250;

function dateFacet({ start, end, name }: DateFacetGuess): GuessedFacet {
  // An end whose day-month order is in doubt holds the whole facet to years.
  const precision = end?.precision === 'year' ? 'year' : start.precision;
  const finer = precision === 'year' ? {} : { precision, enableCustomRange: true as const };
  return { kind: 'range', title: titleOf(name), field: start.profile.name, endField: end?.profile.name, ...finer };
}

function termsFacet({ name, isPath, isList, separator }: Profile): GuessedFacet {
  const facet = { title: titleOf(name), field: name };
  // Where a record has one value, a second choice can only widen the search.
  return isPath
    ? { kind: 'tree', ...facet }
    : { kind: 'terms', ...facet, combine: isList || separator ? undefined : 'or' };
}

function noteNearTwins({ name, values }: Profile, notes: Set<string>): void {
  const spellings = new Map<string, string>();
  for (const value of new Set(values)) {
    const key = fold(value).replace(/\.$/, '');
    const twin = spellings.get(key);
    if (twin) {
      notes.add(
        `${quote(name)}: values spelt differently are listed apart, such as ${quote(twin)} and ${quote(value)}.`,
      );
      return;
    }
    spellings.set(key, value);
  }
}

function columnOptions(terms: Profile[], dates: DateFacetGuess[], notes: Set<string>): Map<string, ColumnOptions> {
  const columns = new Map<string, ColumnOptions>();
  for (const { name, separator } of terms) if (separator) columns.set(name, { separator });
  const nullMarks = terms.map((profile): [string, string[]] => [profile.name, nullMarksIn(profile)]);
  for (const [name, blanks] of [...nullMarks, ...dates.flatMap(zeroMarksIn)]) {
    if (blanks.length === 0) continue;
    columns.set(name, { ...columns.get(name), blanks });
    const advice = `If that is wrong, change ${columnOption(name, 'blanks')}`;
    notes.add(`${quote(name)}: took ${blanks.map(quote).join(', ')} for no value. ${advice}.`);
  }
  return columns;
}

/** A configuration that makes a useful catalogue of the file. */
export function guessConfig(surveyed: Surveyed): GuessedConfig {
  const { path, input, notes } = surveyed.source;
  const profiles = profileColumns(surveyed);
  const unused = new Set(profiles);
  const take = <T extends Profile | Profile[] | undefined>(taken: T): T => {
    for (const profile of [taken].flat() as (Profile | undefined)[]) if (profile) unused.delete(profile);
    return taken;
  };

  const id = take(guessId(profiles));
  const dateColumns = findDateColumns([...unused], surveyed.source);
  take(dateColumns.map(({ profile }) => profile));
  const title = take(guessTitle([...unused])) ?? id ?? profiles[0];
  const link = take(guessLink([...unused]));
  const texts = [...unused].filter(isText);
  const terms = take(guessTerms([...unused]));
  const numbers = guessMeasures([...unused]);
  const dates = guessDateFacets(dateColumns);

  const facets = new Map<string, GuessedFacet>();
  const add = (name: string, facet: GuessedFacet): unknown =>
    facets.set(
      facetKey(name, (key) => facets.has(key)),
      facet,
    );
  // More charts would push the terms off the first screen.
  for (const date of dates.slice(0, LEADING_DATE_FACETS)) add(date.name, dateFacet(date));
  for (const profile of terms) add(profile.name, termsFacet(profile));
  for (const date of dates.slice(LEADING_DATE_FACETS)) add(date.name, dateFacet(date));
  for (const { name } of numbers) add(name, { kind: 'range', title: titleOf(name), field: name, valueType: 'number' });
  for (const profile of terms.filter(({ isPath }) => !isPath)) noteNearTwins(profile, notes);

  const columns = columnOptions(terms, dates, notes);
  // A reader would rather see "c.1830–41" than the two years that were made from it.
  const dateText = dateColumns.find(
    (column) => column.isText && !dates.some(({ start, end }) => column === start || column === end),
  );
  const shownDates = dateText
    ? [dateText.profile]
    : [dates[0]?.start, dates[0]?.end].flatMap((one) => one?.profile ?? []);
  const brief = texts.filter(
    ({ meanLength, filled, isPath, isList }) => meanLength <= 100 && filled > 0.3 && !isPath && !isList,
  );
  const shown = [...shownDates, ...ranked(brief, ({ name }) => Number(NAMED.agent(name)))].slice(0, MOST_SHOW_FIELDS);
  const titleField = title?.name ?? 'title';
  const searched = [
    titleField,
    ...namesOf(ranked(texts.filter(isWorthSearching), ({ distinct }) => distinct).slice(0, MOST_SEARCH_FIELDS)),
  ];

  return {
    title: titleOf(basename(path).replace(/(?:\.\w{1,6})?(?:\.gz)?$/i, '') || 'catalogue'),
    idField: id?.name,
    titleField,
    linkField: link?.name,
    searchFields: [...new Set([...searched, ...(id && isText(id) ? [id.name] : [])])],
    search: guessSearch(
      profiles.filter(({ name }) => searched.includes(name)),
      profiles.filter((profile) => profile !== id && profile !== title),
    ),
    showFields: namesOf(profiles.filter((profile) => shown.includes(profile) && profile !== title)),
    recordFields: namesOf(profiles.filter((profile) => profile !== title)),
    facets: Object.fromEntries(facets),
    input: columns.size > 0 ? { ...input, columns: Object.fromEntries(columns) } : input,
  };
}
