import { basename, resolve } from 'node:path';
import { labelFromName } from '../../base/label-from-name.js';
import type { InputOptions } from '../../base/options/input.js';
import type { Surveyed } from '../survey/settle.js';
import { findDateColumns } from './date-columns.js';
import { guessDateFacets, guessDateText } from './dates.js';
import { FacetList, type GuessedFacet } from './facets.js';
import { type Known, type KnownColumns, knownExport } from './known-exports.js';
import { asWords, labeller } from './labels.js';
import { NAMED } from './names.js';
import { type Profile, profileColumns, ranked } from './profile.js';
import { describesAnother, isMachinery, isText, RULES, saysTheSame } from './rules.js';
import { type GuessedSearch, guessSearch } from './search.js';

export interface GuessedConfig {
  title: string;
  idField?: string;
  titleField: string;
  linkField?: string;
  imageField?: string;
  thumbnailField?: string;
  searchFields: string[];
  search: GuessedSearch;
  showFields: string[];
  recordFields: string[];
  fieldLabels?: Record<string, string>;
  facets: Record<string, GuessedFacet>;
  input?: InputOptions;
}

const MOST = { terms: 8, measures: 4, unnamedMeasures: 2, shown: 4, searched: 12 };

const namesOf = (columns: Profile[]): string[] => columns.map(({ name }) => name);
const present = (...columns: (Profile | undefined)[]): Profile[] => columns.flatMap((column) => column ?? []);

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

function titleFromPath(path: string): string {
  const name = basename(resolve(path)).replace(/(?:\.\w{1,6})?(?:\.gz)?$/i, '');
  // A pipe has no name, and several files have none in common.
  return /^(?:-|stdin|\d*)$| and [\d,]+ more$/.test(basename(path)) ? 'Catalogue' : asWords(name || 'catalogue');
}

/** A configuration that makes a useful catalogue of the records. rules.ts says what each column is taken for. */
export function guessConfig(surveyed: Surveyed): GuessedConfig {
  const { source, survey } = surveyed;
  const { path, input, notes } = source;
  const known = knownExport([...survey.columns.keys()]);
  const all = profileColumns(surveyed);
  const unused = new Set(all);
  const best = (role: keyof typeof RULES): Profile[] => rank(role, [...unused], known);
  const take = (column: Profile | undefined): Profile | undefined =>
    column && unused.delete(column) ? column : undefined;

  const id = take(best('id')[0]);
  const [thumbnail, image] = [best('thumbnail')[0], best('image')[0]].map(take);
  const hidden = all.filter(({ name }) => known.placeIn('hidden', name) >= 0).map(take);
  const dateColumns = findDateColumns([...unused], source);
  for (const { profile } of dateColumns) take(profile);
  const housekeeping = dateColumns.filter(({ profile }) => NAMED.housekeeping(profile.name));
  const ownDates = dateColumns.filter((column) => !housekeeping.includes(column));
  const title = best('title')[0] ?? id ?? all[0];
  // A title that many records share, such as a species, makes a facet too.
  if (title && title.distinct > title.values.length / 10) take(title);
  const link = take(best('link')[0]);
  const [maker] = best('maker');
  const [mainDate, ...otherDates] = guessDateFacets(ownDates, known);
  const dateText = mainDate ? guessDateText(mainDate, ownDates, [...unused], known) : [];

  const others = (role: keyof typeof RULES): Profile[] =>
    best(role).filter(
      (column) =>
        !dateText.includes(column) && (role === 'terms' || column !== title) && !describesAnother(column, all),
    );
  const terms = unlike(others('terms'), MOST.terms);
  const numbers = others('measure').filter((column) => !terms.includes(column));
  const named = numbers.filter(({ name }) => NAMED.measure(name)).length;
  const measures = numbers.slice(0, Math.max(Math.min(named, MOST.measures), MOST.unnamedMeasures));
  const restOfName = title && NAMED.partOfName(title.name) ? all.filter(({ name }) => NAMED.firstName(name)) : [];
  const shown = [...restOfName, ...present(maker), ...dateText];
  shown.push(...unlike([...present(maker), ...others('shown')], MOST.shown).filter((column) => column !== maker));
  shown.splice(MOST.shown);
  const searched = [
    ...new Set([...present(title, maker), ...terms.filter(RULES.searched), ...others('searched')]),
  ].slice(0, MOST.searched);
  const unshown = [title, image, thumbnail, ...hidden, ...housekeeping.map(({ profile }) => profile)];
  const onPage = all.filter((column) => !unshown.includes(column) && (column === id || !isMachinery(column)));

  // A label goes to the first that asks for it: what a result shows, then the facets, then the rest.
  const labelOf = labeller();
  for (const { name } of shown) labelOf(name);
  const list = new FacetList(labelOf, notes);
  // More charts would push the terms off the first screen.
  // A span may share its label with the text that gives the same date in words.
  if (mainDate)
    list.addDate(
      mainDate,
      namesOf(dateText)
        .map(labelOf)
        .find((label) => label === asWords(mainDate.name)),
    );
  for (const column of terms) list.addTerms(column, survey.sample.length < survey.count);
  for (const date of otherDates) list.addDate(date);
  for (const column of measures) list.addMeasure(column);
  const labels = namesOf(onPage).map((name) => [name, labelOf(name)] as const);
  const ownLabels = labels.filter(([name, label]) => label !== labelFromName(name));

  return {
    title: titleFromPath(path),
    idField: id?.name,
    titleField: title?.name ?? 'title',
    linkField: link?.name,
    imageField: (image ?? thumbnail)?.name,
    thumbnailField: image && thumbnail?.name,
    searchFields: [...new Set(namesOf([...searched, ...present(id).filter(isText)]))],
    search: guessSearch(searched, [...unused]),
    showFields: namesOf(shown.filter((column) => column !== title)),
    recordFields: namesOf([...new Set([...shown, ...onPage])].filter((column) => column !== title)),
    fieldLabels: ownLabels.length > 0 ? Object.fromEntries(ownLabels) : undefined,
    facets: list.facets,
    input: list.columns.size > 0 ? { ...input, columns: Object.fromEntries(list.columns) } : input,
  };
}
