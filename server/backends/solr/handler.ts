import { SetupError } from '../../base/errors.js';
import { hasStatus } from '../engine/http/faults.js';
import type { Call } from '../engine/http/transport.js';
import { type FilteringOf, filtersInFq, filtersInQuery, wordsInFq } from './filtering.js';
import { SET_BY_US, type SolrTransport, select } from './select.js';

/** What the handler does to a search. Searches alone find it out, since the account may not read the config. */
export interface Handler {
  /** The way round whichever of `fq` and `defType` is among its invariants. */
  filtering: FilteringOf;
  /** What reads the site's own searches. */
  parser: Parser;
  /** What to tell the owner about a default `fq`, which ours displaces. */
  warning?: string;
}

type Parser = 'lucene' | 'dismax' | 'edismax' | 'other';
type Params = Record<string, string | string[] | undefined>;

interface Probed {
  responseHeader?: { params?: Params };
  response?: { numFound: number };
  debug?: { QParser?: string; filter_queries?: string[]; parsed_filter_queries?: string[] };
}

type Probe = (params: Record<string, unknown>) => Promise<Probed>;

const EVERYTHING = '*:*';
const NOTHING = '(*:* -*:*)';
const REFERENCE = /\$\{?([\w.]+)/g;
const PARSERS: Record<string, Parser> = {
  LuceneQParser: 'lucene',
  DisMaxQParser: 'dismax',
  ExtendedDismaxQParser: 'edismax',
};
/** A search is wrong if the handler puts its own value in the place of any of these. */
const MUST_ARRIVE = { q: EVERYTHING, sort: '_docid_ desc', start: '7', rows: '0', fl: '_docid_', group: 'false' };

/** What is wrong with a handler, to follow its name. */
class HandlerFault extends Error {}

export async function readHandler(transport: SolrTransport, call: Call): Promise<Handler> {
  const name = `Solr's ${transport.handler} handler for "${transport.index}"`;
  const probe: Probe = (params) => select(transport, { params: { q: EVERYTHING, rows: 0, ...params } }, call);
  try {
    const { ignoresFq, defaults, hidesByDefault } = (await readEcho(probe)) ?? (await readCounts(probe));
    const [forced, parser] = await Promise.all([parserOf(probe, 'lucene'), parserOf(probe, undefined)]);
    const handler = { filtering: filteringFor(ignoresFq, forced), parser };
    if (!hidesByDefault) return handler;
    const named = defaults.map((filter) => `fq=${filter}`).join(', ') || 'see its "defaults" in solrconfig.xml';
    const warning =
      `${name} has a default filter (${named}). ` +
      'A search with filters of its own replaces it, so the catalogue shows the records that it hides. ' +
      'To keep it, move it from the handler\'s "defaults" to its "appends", or say the same in "fixedFilter".';
    return { ...handler, warning };
  } catch (error) {
    if (hasStatus(error, 404) && transport.handler !== '/select') throw new SetupError(`${name} is not there.`);
    throw error instanceof HandlerFault ? new SetupError(`${name} ${error.message}`) : error;
  }
}

/** The parser that reads `q`, when this one is asked for or none is. Solr also shows what its filters come to. */
async function parserOf(probe: Probe, defType: string | undefined): Promise<Parser> {
  // With no words, a handler's own parser needs no field to look in.
  const params = { defType, ...(!defType && { q: '', 'q.alt': EVERYTHING }), fq: EVERYTHING };
  const { debug } = await probe({ ...params, debug: 'query', distrib: false }).catch((error: unknown): Probed => {
    if (hasStatus(error, 400, 500)) return {};
    throw error;
  });
  if (debug?.parsed_filter_queries?.some((filter) => filter.startsWith('CollapsingPostFilter'))) {
    throw new HandlerFault(
      'collapses records with a {!collapse} filter, so a count would not be the number of results behind its link. ' +
        'Move that filter to its "defaults", or give the catalogue a handler without it.',
    );
  }
  return debug?.QParser ? (PARSERS[debug.QParser] ?? 'other') : 'lucene';
}

function filteringFor(ignoresFq: boolean, forced: Parser): FilteringOf {
  if (forced === 'lucene') return ignoresFq ? filtersInQuery : filtersInFq;
  if (forced === 'other') throw new HandlerFault('has "defType" among its invariants. Move it to its "defaults".');
  if (!ignoresFq) return wordsInFq;
  throw new HandlerFault(
    'has "fq" and "defType" among its invariants, so no search can be filtered. Move "fq" to its "appends".',
  );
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
  const echoes = await Promise.all([echo({}), echo({ ...MUST_ARRIVE, fq: NOTHING })]).catch((error: unknown) => {
    // A component that the handler insists on may need the query.
    if (hasStatus(error, 400, 500)) return [];
    throw error;
  });
  const [bare, filtered] = echoes;
  if (!bare?.q || !filtered) return undefined;

  const kept = listOf(filtered.fq);
  const ignoresFq = !kept.includes(NOTHING);
  for (const filter of kept) refuseReferences(filter, filtered);
  refuseInvariants(filtered);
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
      throw new HandlerFault(
        `has the filter ${filter}, which reads the parameter "${name}", which the catalogue's searches set. ` +
          'Have it read a parameter of its own.',
      );
    }
    for (const next of listOf(params[name]).flatMap(namesIn)) names.add(next);
  }
}

function refuseInvariants(echoed: Params): void {
  // An appended value comes after ours, and a list of fields that has them all will do.
  const hasArrived = ([name, ours]: [string, string]): boolean =>
    listOf(echoed[name])[0] === ours || (name === 'fl' && /(^|[\s,])\*($|[\s,])/.test(String(echoed.fl)));
  const [fixed] = Object.entries(MUST_ARRIVE).find((param) => !hasArrived(param)) ?? [];
  if (fixed)
    throw new HandlerFault(`has "${fixed}" among its invariants, which searches must set. Move it to its "defaults".`);
}

function listOf(value: Params[string]): string[] {
  return [value ?? []].flat();
}
