import { DEFAULT_PARAM_NAMES, formNames, type UrlFormat } from './format.js';
import type { Param, SearchSettings } from './search-state.js';

type Setting = Exclude<keyof SearchSettings, 'extra' | 'clauses'>;

const wholeNumber = (text: string): number | undefined => (/^0*[1-9]\d*$/.test(text) ? Number(text) : undefined);
const oneOf = <T extends string>(text: string, ...allowed: T[]): T | undefined => allowed.find((one) => one === text);

export function readQuery(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

const READERS: { [S in Setting]: (text: string) => SearchSettings[S] | undefined } = {
  query: readQuery,
  scope: (text) => text || undefined,
  asTyped: (text) => text === '1' || undefined,
  sort: (text) => text || undefined,
  order: (text) => oneOf(text, 'asc', 'desc'),
  page: wholeNumber,
  size: wholeNumber,
  layout: (text) => oneOf(text, 'list', 'grid'),
};

const SETTINGS = Object.keys(READERS) as Setting[];

function settingsOf({ hasScopes }: UrlFormat): Setting[] {
  return hasScopes ? SETTINGS : SETTINGS.filter((setting) => setting !== 'scope');
}

const SEARCHKIT_NAMES = new Map<string, Setting>([
  ['p', 'page'],
  ['s', 'size'],
  ['l', 'layout'],
]);

/** A value that a setting cannot take leaves it at its default. */
function readSetting(setting: Setting, text: string): Partial<SearchSettings> {
  const value = READERS[setting](text);
  return value === undefined ? {} : { [setting]: value };
}

/** Reads the settings of a custom handler's search, as strictly as those of a URL. */
export function readPlainSettings(
  search: Partial<Record<Setting, unknown>>,
  format: UrlFormat,
): Partial<SearchSettings> {
  return Object.assign({}, ...settingsOf(format).map((setting) => readSetting(setting, String(search[setting] ?? ''))));
}

/** Null when the parameter is not one of the search's settings. */
export function readSettingParam([name, text]: Param, format: UrlFormat): Partial<SearchSettings> | null {
  const names = formNames(format.options);
  if (!format.ownsSettings) return name === names.page ? readSetting('page', text) : null;
  const setting = settingsOf(format).find((one) => names[one] === name);
  if (setting) return readSetting(setting, text);

  // Such short names may well be the host's, so they are ours only with a value that fits.
  const alias = SEARCHKIT_NAMES.get(name);
  const settings = alias && names[alias] === DEFAULT_PARAM_NAMES[alias] ? readSetting(alias, text) : {};
  return Object.keys(settings).length > 0 ? settings : null;
}
