import { NAMED, wordsOf } from './names.js';
import { type Profile, ranked, shareOf } from './profile.js';

const MOST_TERMS_FACETS = 8;
/** So few different numbers are classes, such as grades, and are listed as terms. */
export const FEW_VALUES = 12;
const LONGEST_MEAN_TERM = 60;

const uniqueness = ({ distinct, values }: Profile): number => distinct / values.length;
const isSingle = ({ isList }: Profile): boolean => !isList;
const isInner = ({ name, isList }: Profile): boolean => isList && name.includes('.');
const isOneWord = ({ name }: Profile): boolean => wordsOf(name).length === 1;

export const isText = ({ numbers, isUrl }: Profile): boolean => !numbers && !isUrl;

/** A column called "id" is the id even with a few faults, which are then reported. Any other has to be faultless. */
export function guessId(profiles: Profile[]): Profile | undefined {
  const candidates = profiles.filter((profile) => {
    if (!isSingle(profile) || profile.meanLength > 200) return false;
    if (NAMED.id(profile.name) && isOneWord(profile)) return profile.filled >= 0.5 && uniqueness(profile) >= 0.5;
    const isNamed = NAMED.id(profile.name) || (NAMED.code(profile.name) && !NAMED.measure(profile.name));
    return isNamed && !NAMED.date(profile.name) && profile.filled > 0.98 && uniqueness(profile) > 0.98;
  });
  return ranked(
    candidates,
    (profile) => Number(NAMED.id(profile.name)) * (isOneWord(profile) ? 2 : 1) + profile.filled,
  )[0];
}

export function guessTitle(profiles: Profile[]): Profile | undefined {
  const score = (profile: Profile): number => {
    const { name, filled, meanLength } = profile;
    const hint = NAMED.title(name)
      ? NAMED.otherTitle(name)
        ? 2.5
        : 4
      : NAMED.name(name)
        ? 1.5
        : NAMED.agent(name) || NAMED.code(name)
          ? -0.5
          : 0;
    const fit = (meanLength > 150 ? -1 : 0) - (isInner(profile) ? 3 : 0) + (hint > 0 && isOneWord(profile) ? 0.5 : 0);
    // With no hint, phrases make a likelier title than codes do.
    const phrases = hint > 0 ? 0 : shareOf(profile.values, (value) => value.includes(' ')) / 10;
    return hint * filled + fit + filled * (uniqueness(profile) + phrases);
  };
  return ranked(
    profiles.filter((profile) => isText(profile) || NAMED.title(profile.name)),
    score,
  )[0];
}

export function guessLink(profiles: Profile[]): Profile | undefined {
  const isPicture = ({ name, values }: Profile): boolean =>
    NAMED.picture(name) || /\.(?:jpe?g|png|gif|webp|tiff?)$/i.test(values[0] ?? '');
  const links = profiles.filter((one) => one.isUrl && isSingle(one) && uniqueness(one) > 0.9 && !isPicture(one));
  return ranked(links, ({ filled }) => filled)[0];
}

/** A useful facet has short values that many records share. */
export function guessTerms(profiles: Profile[]): Profile[] {
  const isUseful = (profile: Profile): boolean => {
    const { name, distinct, values, numbers } = profile;
    if (profile.isUrl || distinct < 2 || profile.filled < 0.05) return false;
    if (profile.isPath) return true;
    if (numbers) return distinct <= FEW_VALUES && uniqueness(profile) <= 0.5 && !NAMED.measure(name);
    const isNamed = NAMED.category(name) || NAMED.agent(name);
    // A small file has had little chance to repeat itself.
    const mostUnique = values.length < 50 ? (isNamed ? 1 : 0.75) : isNamed ? 0.7 : 0.4;
    return profile.meanLength <= LONGEST_MEAN_TERM && uniqueness(profile) <= mostUnique;
  };
  const score = (profile: Profile): number => {
    const hint = NAMED.category(profile.name) ? 1 : NAMED.agent(profile.name) ? 0.8 : NAMED.code(profile.name) ? -1 : 0;
    return hint + profile.filled - uniqueness(profile) - (isInner(profile) ? 1.5 : 0) - (profile.numbers ? 0.5 : 0);
  };
  const useful = profiles.filter(isUseful);
  // A contributor's name that is nearly always the artist's would be the same facet twice.
  const repeatsAnother = (inner: Profile): boolean =>
    isInner(inner) &&
    useful.some(
      (other) =>
        !isInner(other) &&
        inner.firsts.filter((first, row) => first === other.firsts[row]).length > inner.firsts.length * 0.9,
    );
  return ranked(
    useful.filter((profile) => !repeatsAnother(profile)),
    score,
  ).slice(0, MOST_TERMS_FACETS);
}
