// Gives out the roles, by the points in rules.ts.
import type { Surveyed } from '../survey/settle.js';
import { findDateColumns } from './date-columns.js';
import { type DateFacetGuess, guessDateFacets, guessDateText } from './dates.js';
import { type Known, type KnownColumns, knownExport } from './known-exports.js';
import { NAMED } from './names.js';
import { type Profile, profileColumns, ranked } from './profile.js';
import { describesAnother, isMachinery, isText, RULES, saysTheSame } from './rules.js';

export interface Roles {
  id?: Profile;
  title?: Profile;
  link?: Profile;
  image?: Profile;
  thumbnail?: Profile;
  /** The thing's own comes first. */
  dates: DateFacetGuess[];
  terms: Profile[];
  measures: Profile[];
  /** In a result. */
  shown: Profile[];
  /** On a record's own page. */
  onPage: Profile[];
  searched: Profile[];
  /** Those that are no id, title, link, picture or date. */
  others: Profile[];
}

const MOST = { terms: 8, measures: 4, unnamedMeasures: 2, shown: 4, searched: 12 };

const present = (...columns: (Profile | undefined)[]): Profile[] => columns.flatMap((column) => column ?? []);
const unique = (...lists: Profile[][]): Profile[] => [...new Set(lists.flat())];

/** The columns that can have a role, the best first. */
function rank(role: keyof typeof RULES, columns: Profile[], known: Known): Profile[] {
  const scored = columns.flatMap((column) => {
    const place = known.placeIn(role as keyof KnownColumns, column.name);
    const points = RULES[role](column);
    // The table cannot know that a column is nearly empty, or has just one value.
    const isVouched =
      place >= 0 &&
      column.filled >= 0.2 &&
      (points !== false || (['terms', 'shown', 'maker'].includes(role) && column.distinct > 1));
    return isVouched ? { column, points: 100 - place } : points === false ? [] : { column, points };
  });
  return ranked(scored, ({ points }) => points).map(({ column }) => column);
}

/** The first few, passing over any that says what an earlier one does. */
function unlike(columns: Profile[], most: number): Profile[] {
  const kept: Profile[] = [];
  for (const column of columns) {
    if (kept.length < most && !kept.some((other) => saysTheSame(column, other))) kept.push(column);
  }
  return kept;
}

function fewMeasures(numbers: Profile[]): Profile[] {
  const named = numbers.filter(({ name }) => NAMED.measure(name)).length;
  return numbers.slice(0, Math.max(Math.min(named, MOST.measures), MOST.unnamedMeasures));
}

export function guessRoles(surveyed: Surveyed): Roles {
  const known = knownExport([...surveyed.survey.columns.keys()]);
  const all = profileColumns(surveyed);
  const free = new Set(all);
  const best = (role: keyof typeof RULES): Profile[] => rank(role, [...free], known);
  const take = (column: Profile | undefined): Profile | undefined =>
    column && free.delete(column) ? column : undefined;

  // A column that has one of these roles has no other.
  const id = take(best('id')[0]);
  const [thumbnail, image] = [best('thumbnail')[0], best('image')[0]].map(take);
  const hidden = all.filter(({ name }) => known.placeIn('hidden', name) >= 0).map(take);
  const dateColumns = findDateColumns([...free], surveyed.source);
  const housekeeping = dateColumns
    .map(({ profile }) => take(profile))
    .filter((one) => one && NAMED.housekeeping(one.name));
  const title = take(best('title')[0]) ?? id ?? all[0];
  const link = take(best('link')[0]);

  const ownDates = dateColumns.filter(({ profile }) => !housekeeping.includes(profile));
  const dates = guessDateFacets(ownDates, known);
  const dateText = dates[0] ? guessDateText(dates[0], ownDates, [...free], known) : [];
  const others = [...free].filter((column) => !dateText.includes(column) && !describesAnother(column, all));
  const among = (role: keyof typeof RULES, ...more: Profile[]): Profile[] => rank(role, [...others, ...more], known);

  // A title that many records share, such as a species, makes a facet too.
  const sharedTitle = present(title).filter(({ distinct, values }) => distinct <= values.length / 10);
  const terms = unlike(among('terms', ...sharedTitle), MOST.terms);
  const maker = among('maker').slice(0, 1);
  const firstName = title && NAMED.partOfName(title.name) ? others.filter(({ name }) => NAMED.firstName(name)) : [];
  const details = unlike([...maker, ...among('shown')], MOST.shown);
  const shown = unique(firstName, maker, dateText, details).slice(0, MOST.shown);
  const words = unique(present(title), maker, terms.filter(RULES.searched), among('searched')).slice(0, MOST.searched);
  const unshown = [title, image, thumbnail, ...hidden, ...housekeeping];
  const onPage = all.filter((column) => !unshown.includes(column) && (column === id || !isMachinery(column)));
  return {
    id,
    title,
    link,
    image,
    thumbnail,
    dates,
    terms,
    measures: fewMeasures(among('measure').filter((column) => !terms.includes(column))),
    shown: shown.filter((column) => column !== title),
    onPage: unique(shown, onPage).filter((column) => column !== title),
    searched: unique(words, present(id).filter(isText)),
    others,
  };
}
