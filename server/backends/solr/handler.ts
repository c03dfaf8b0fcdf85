import { SetupError } from '../../base/errors.js';
import { hasStatus } from '../engine/http/faults.js';
import type { Call, Transport } from '../engine/http/transport.js';
import { SET_BY_US, select } from './select.js';

/** What the `/select` handler does to filters. Searches alone find it out, since the account may not read the config. */
export interface Handler {
  /** Whether `fq` is among its invariants, so that any we send is ignored. */
  ignoresFq: boolean;
  /** What to tell the owner about a default `fq`, which ours displaces. */
  warning?: string;
}

type Params = Record<string, string | string[] | undefined>;

interface Probed {
  responseHeader?: { params?: Params };
  response?: { numFound: number };
  debug?: { filter_queries?: string[] };
}

type Probe = (params: Record<string, unknown>) => Promise<Probed>;

const EVERYTHING = '*:*';
const NOTHING = '(*:* -*:*)';
const REFERENCE = /\$\{?([\w.]+)/g;

export async function readHandler(transport: Transport, call: Call): Promise<Handler> {
  const probe: Probe = (params) => select(transport, { params: { q: EVERYTHING, rows: 0, ...params } }, call);
  const { ignoresFq, defaults, hidesByDefault } = (await readEcho(probe)) ?? (await readCounts(probe));
  if (!hidesByDefault) return { ignoresFq };
  const named = defaults.map((filter) => `fq=${filter}`).join(', ') || 'see its "defaults" in solrconfig.xml';
  const warning =
    `Solr's /select handler for "${transport.index}" has a default filter (${named}). ` +
    'A search with filters of its own replaces it, so the catalogue shows the records that it hides. ' +
    'To keep it, move it from the handler\'s "defaults" to its "appends", or say the same in "fixedFilter".';
  return { ignoresFq, warning };
}

interface Findings {
  ignoresFq: boolean;
  defaults: string[];
  hidesByDefault: boolean;
}

/** Solr repeats a request's parameters with the handler's mixed in. Undefined if this handler will not. */
async function readEcho(probe: Probe): Promise<Findings | undefined> {
  // With `query` off nothing is parsed or run, so the filters can come back with their macros as written.
  const echo = async (params: Params): Promise<Params | undefined> =>
    (await probe({ ...params, echoParams: 'all', expandMacros: false, query: false, distrib: false })).responseHeader
      ?.params;
  const echoes = await Promise.all([echo({}), echo({ fq: NOTHING })]).catch((error: unknown) => {
    // A component that the handler insists on may need the query.
    if (hasStatus(error, 400, 500)) return [];
    throw error;
  });
  const [bare, filtered] = echoes;
  if (!bare?.q || !filtered) return undefined;

  const kept = listOf(filtered.fq);
  const ignoresFq = !kept.includes(NOTHING);
  for (const filter of kept) refuseReferences(filter, filtered);
  if (ignoresFq) refuseFixedQuery(filtered);
  const defaults = listOf(bare.fq).filter((filter) => filter !== EVERYTHING && !kept.includes(filter));
  return { ignoresFq, defaults, hidesByDefault: defaults.length > 0 };
}

/** Without the echo, totals show what the handler does, and Solr's debug output names the filters. */
async function readCounts(probe: Probe): Promise<Findings> {
  const ask = async (fq?: string): Promise<{ total: number; filters: string[] }> => ({
    total: (await probe({ fq })).response?.numFound ?? 0,
    filters: (await probe({ fq, debug: 'query', distrib: false })).debug?.filter_queries ?? [],
  });
  const [bare, open, closed] = await Promise.all([ask(), ask(EVERYTHING), ask(NOTHING)]);
  return {
    ignoresFq: closed.total > 0 || (closed.filters.length > 0 && !closed.filters.includes(NOTHING)),
    defaults: bare.filters.filter((filter) => !open.filters.includes(filter)),
    hidesByDefault: bare.total < open.total,
  };
}

/** A filter that reads a parameter of ours, directly or through others, would mean something else in our searches. */
function refuseReferences(filter: string, params: Params): void {
  const namesIn = (text: string): string[] => Array.from(text.matchAll(REFERENCE), ([, name = '']) => name);
  const names = new Set(namesIn(filter));
  for (const name of names) {
    if (SET_BY_US.has(name)) {
      throw new SetupError(
        `The filter ${filter} of Solr's /select handler reads the parameter "${name}", which the catalogue's searches set. ` +
          'Have it read a parameter of its own.',
      );
    }
    for (const next of listOf(params[name]).flatMap(namesIn)) names.add(next);
  }
}

/** With `fq` ignored, our filters go in `q`, which must then arrive and be read as we wrote it. */
function refuseFixedQuery(params: Params): void {
  const [fixed] =
    Object.entries({ q: EVERYTHING, defType: 'lucene' }).find(([name, ours]) => params[name] !== ours) ?? [];
  if (!fixed) return;
  throw new SetupError(
    `Solr's /select handler has "fq" and "${fixed}" among its invariants, so no search can be filtered. ` +
      'Move "fq" to its "appends".',
  );
}

function listOf(value: Params[string]): string[] {
  return [value ?? []].flat();
}
