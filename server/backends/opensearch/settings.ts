import { hasStatus } from '../engine/http/faults.js';
import type { Call, Transport } from '../engine/http/transport.js';

type Flat = Record<string, string | string[] | undefined>;

export interface IndexSettings {
  /** How far a search may page. */
  window: number;
  /** Whether an analyser is known neither to drop words nor to stem them. */
  keepsWords(analyser: string): boolean;
}

const DEFAULT_WINDOW = 10_000;
const WINDOW = 'index.max_result_window';
const ANALYSERS = 'index.analysis.analyzer';
const PLAIN_ANALYSERS = ['standard', 'whitespace', 'keyword'];
const PLAIN_FILTERS = ['lowercase', 'asciifolding', 'icu_folding', 'icu_normalizer', 'trim'];

/** What holds for every index behind a name. */
export async function readSettings(transport: Transport, call: Call): Promise<IndexSettings> {
  const path = `/${transport.index}/_settings?flat_settings=true`;
  const answer = await transport
    .request<Record<string, { settings: Flat }>>({ method: 'GET', path }, call)
    .catch((error: unknown) => {
      // A role that may search need not be allowed to read settings, and a serverless host may have none.
      if (hasStatus(error, 400, 403, 404, 410)) return {};
      throw error;
    });
  const indexes = Object.values<{ settings: Flat }>(answer).map(({ settings }) => settings);
  return {
    window: Math.min(DEFAULT_WINDOW, ...indexes.map((settings) => Number(settings[WINDOW] ?? Infinity))),
    keepsWords: (name) =>
      PLAIN_ANALYSERS.includes(name) || (indexes.length > 0 && indexes.every((settings) => isPlain(name, settings))),
  };
}

function isPlain(name: string, settings: Flat): boolean {
  const isDefined = (one: string): boolean =>
    Object.keys(settings).some((key) => key.startsWith(`${ANALYSERS}.${one}.`));
  if (name === 'default' && isDefined('default_search')) return false;
  if (!isDefined(name)) return name === 'default';
  const filters = [settings[`${ANALYSERS}.${name}.filter`] ?? []].flat();
  return `${ANALYSERS}.${name}.tokenizer` in settings && filters.every((filter) => PLAIN_FILTERS.includes(filter));
}
