import { createRequire } from 'node:module';
import type { BrowserName, CompatData, CompatStatement, Identifier } from '@mdn/browser-compat-data';
import type { SourceRecord } from '../../base/record.js';
import { areaOf, titleOf } from './feature-names.js';

const BROWSERS: BrowserName[] = [
  'chrome',
  'edge',
  'firefox',
  'safari',
  'opera',
  'ie',
  'chrome_android',
  'firefox_android',
  'safari_ios',
  'samsunginternet_android',
];
const CORE_BROWSERS = ['Chrome', 'Firefox', 'Safari'];

interface Release {
  browser: string;
  date: string;
  version: string;
}

/** One record for each feature in MDN's browser compatibility data (CC0). */
export function* webFeatures(): Generator<SourceRecord> {
  const { __meta, browsers, ...areas } = createRequire(import.meta.url)('@mdn/browser-compat-data') as CompatData;
  function* walk({ __compat, ...children }: Identifier, path: string[], parentUrl?: string): Generator<SourceRecord> {
    const url = __compat?.mdn_url ?? parentUrl;
    if (__compat) yield recordOf(path, __compat, releasesOf(__compat, browsers), url);
    for (const [name, child] of Object.entries(children)) yield* walk(child as Identifier, [...path, name], url);
  }
  const records = Object.entries(areas).flatMap(([area, features]) => [...walk(features, [area])]);
  // With no search text, results come in this order.
  yield* records.sort((a, b) => String(b.released ?? '').localeCompare(String(a.released ?? '')));
}

/** Each browser's first release with the feature on by default, earliest first. */
function releasesOf({ support }: CompatStatement, browsers: CompatData['browsers']): Release[] {
  const byDate = (a: Release, b: Release): number => a.date.localeCompare(b.date);
  return BROWSERS.flatMap((key) => {
    const releases = [support[key] ?? []].flat().flatMap(({ version_added, flags }): Release[] => {
      const version = String(version_added).replace('≤', '');
      const { release_date: date, status = '' } = browsers[key].releases[version] ?? {};
      const isOut = ['retired', 'current', 'esr'].includes(status);
      return date && isOut && !flags ? [{ browser: browsers[key].name, date, version }] : [];
    });
    return releases.sort(byDate).slice(0, 1);
  }).sort(byDate);
}

function recordOf(
  path: string[],
  { description, status, spec_url }: CompatStatement,
  releases: Release[],
  url?: string,
): SourceRecord {
  const [first] = releases;
  const area = areaOf(path);
  return {
    id: path.join('.'),
    title: titleOf(path, description),
    section: area.slice(0, path[0] === 'api' ? 1 : 2).join(' › '),
    area: [area],
    released: first?.date,
    firstIn: first?.browser,
    releases,
    history: releases.map(({ browser, version, date }) => `${browser} ${version} (${date})`),
    coreBrowsers: releases.filter(({ browser }) => CORE_BROWSERS.includes(browser)).length,
    status: status && [
      status.standard_track ? 'standard' : 'nonstandard',
      ...(status.experimental ? ['experimental'] : []),
      ...(status.deprecated ? ['deprecated'] : []),
    ],
    url: url ?? [spec_url].flat()[0],
  };
}
