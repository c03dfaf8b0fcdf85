import { SetupError } from '../../base/errors.js';
import type { SortSettings } from '../../catalog/options/sort-options.js';
import type { GuessedConfig } from '../../ingest/guess/guess.js';
import { summarize } from '../../ingest/guess/summary.js';
import { counted } from '../../ingest/values/tally.js';
import { connectionFrom, engineOf } from '../engine.js';
import type { EngineFlags } from '../flags.js';
import type { RawConfig } from '../prepare.js';
import { tell, warnings } from '../report.js';
import { guessFromSample } from './guess-from-sample.js';
import { type TrialIndex, withTrialIndex } from './trial-index.js';

const SHOWS_EVERYTHING =
  'A guessed configuration shows every record and field that it can read, also those that your own application hides. ' +
  'Before others can reach it, set "fixedFilter", and check "recordFields".';

/** Guesses a configuration for the index at a URL, and tells what was found. */
export function guessEngineConfig(urls: string, flags: EngineFlags): Promise<RawConfig> {
  return withTrialIndex(engineOf(flags), connectionFrom(urls, flags), async (index) => {
    const { name, total, records } = index;
    if (records.length === 0) throw new SetupError(`"${name}" has no records to guess from. Give --config.`);
    const config = await partThatFits(await guessFromSample(index), index);
    const heading = `Read ${records.length.toLocaleString('en')} of ${counted(total, 'record')} from "${name}" and guessed:`;
    tell(heading, ...summarize(config, {}), ...warnings([SHOWS_EVERYTHING]));
    const relevance = index.isTuned ? { solr: {} } : undefined;
    return { ...config, search: { ...config.search, relevance } };
  });
}

/** Each guess is tried by itself against the checks at start, so what is kept is what the index can serve. */
async function partThatFits(guess: GuessedConfig, index: TrialIndex): Promise<GuessedConfig & { sorts?: object }> {
  const { idField, titleField } = guess;
  const bare = { idField, titleField, showFields: [], recordFields: [], sorts: { relevance: {} }, facets: {} };
  let least: object = bare;
  const fitting = async <T>(items: T[], configOf: (item: T) => object): Promise<T[]> => {
    const kept: T[] = [];
    for (const item of items) if (await index.fits({ ...least, ...configOf(item) })) kept.push(item);
    return kept;
  };

  // In an index that we loaded, the words are held for just the language that it was loaded with. Layout 1 has none.
  const searched = (language: string | undefined): Promise<string[]> =>
    fitting(guess.searchFields, (field) => ({ searchFields: [field], search: { language } }));
  const inLanguage = index.info.layoutVersion === 1 ? [] : await searched(guess.search.language);
  const language = inLanguage.length > 0 ? guess.search.language : undefined;
  const searchFields = language ? inLanguage : await searched(undefined);
  if (searchFields.length === 0)
    throw new SetupError(`No field of "${index.name}" was found that can be shown and searched. Give --config.`);
  least = { ...bare, searchFields, search: { language } };

  const idFields = await fitting(guess.search.idFields ?? [], (one) => ({ search: { language, idFields: [one] } }));
  const facets = Object.fromEntries(
    await fitting(Object.entries(guess.facets), (facet) => ({ facets: Object.fromEntries([facet]) })),
  );
  const hasUsualSorts = await index.fits({ ...least, facets, sorts: undefined });
  const sorts = hasUsualSorts
    ? undefined
    : await fitting(sortsToTry({ ...guess, facets }, index), (sort) => ({ sorts: Object.fromEntries([sort]) }));
  const search = { language, ...(idFields.length > 0 && { idFields }) };
  return { ...guess, searchFields, search, sorts: sorts && Object.fromEntries(sorts), facets };
}

/** Of two under one key, the later wins. Solr sites keep a field such as `title_si` beside `title_tsim` to sort by. */
function sortsToTry({ titleField, facets }: GuessedConfig, { names }: TrialIndex): [string, SortSettings][] {
  const twinsOf = (field: string): string[] => {
    const stem = field.replace(/_[a-z]+$/, '');
    return [...names.filter((name) => name.replace(/_[a-z]+$/, '') === stem && name !== field), field];
  };
  const date = Object.values(facets).find(({ kind, valueType }) => kind === 'range' && !valueType);
  return [
    ['relevance', { label: 'Best match' }],
    ...(date ? twinsOf(date.field) : []).flatMap((field): [string, SortSettings][] => [
      ['newest', { field, type: 'date', order: 'desc' }],
      ['oldest', { field, type: 'date' }],
    ]),
    ...twinsOf(titleField).map((field): [string, SortSettings] => ['title', { field }]),
  ];
}
