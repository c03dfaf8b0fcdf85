import { optionError } from '../../base/options/parse.js';
import { fold } from '../../base/text.js';
import type { Relevance } from '../../query/backend.js';
import { type Term, type TextQuery, writeText } from '../../query/text-query.js';
import type { Clause } from '../engine/clause.js';
import type { TunedSearch } from '../engine/engine.js';
import { hasStatus } from '../engine/http/faults.js';
import type { Call } from '../engine/http/transport.js';
import { fragmentParam } from './fragment.js';
import type { Handler } from './handler.js';
import { escapeTerm, quote } from './literals.js';
import { type SolrTransport, select } from './select.js';

type Param = [name: string, value: string];

const PARSER_PARAM = /^(qf|pf[23]?|ps[23]?|qs|mm|mm\.autoRelax|tie|bq|bf|boost|sow|stopwords|q\.op)$/;
const SPELLING_PARAM = /^spellcheck\.(?!(q|build|reload)$)/;
const OPERATOR = /^(AND|OR|NOT|TO)$/;
const PLAIN = /^\+?[\p{L}\p{N}][\p{L}\p{N}\p{M}'’.,: -]*$/u;

/** A scope's parameters are added to the general ones, as a search field's are in Blacklight. */
function paramsOf(relevance: Relevance, all: Relevance[]): Param[] {
  const merged = { ...all.find(({ scope }) => scope === undefined)?.solr, ...relevance.solr };
  return Object.entries(merged).flatMap(([name, values]) => [values].flat().map((one): Param => [name, String(one)]));
}

/** The handler that the options name. Only one can be searched, since its filters decide which records there are. */
export function handlerNamed(all: Relevance[]): string | undefined {
  const [first, ...others] = all.filter(({ solr }) => solr?.qt !== undefined);
  const other = others.find(({ solr }) => solr?.qt !== first?.solr?.qt);
  if (other) throw optionError(`${other.option}.solr.qt`, `expected the same handler as in "${first?.option}"`);
  const name = first && String(first.solr?.qt);
  if (name === undefined || /^(\/[\w-]+)+$|^[\w-]+$/.test(name)) return name;
  throw optionError(`${first?.option}.solr.qt`, 'expected the name of a handler, such as "/search"');
}

/** Each value travels in a parameter of its own, where Solr expands macros such as `${title_qf}`. */
export function relevanceParams(all: Relevance[]): Record<string, string> {
  return Object.fromEntries(all.flatMap((one) => paramsOf(one, all)).map(([, value]) => [fragmentParam(value), value]));
}

/** Words go to a DisMax parser, which takes from the handler whatever the options do not set. */
export function tunedSearch(
  relevance: Relevance,
  all: Relevance[],
  handler: Handler,
  transport: SolrTransport,
): TunedSearch {
  const params = paramsOf(relevance, all);
  const [stray] =
    params.find(([name]) => name !== 'qt' && !PARSER_PARAM.test(name) && !SPELLING_PARAM.test(name)) ?? [];
  if (stray) {
    const problem = `"${stray}" does not bear on how words are searched. Expected "qt", or such as "qf", "mm" or "spellcheck.dictionary"`;
    throw optionError(`${relevance.option}.solr`, problem);
  }
  const localParams = [
    // With no field allowed, nothing typed can name one, nor another parser.
    "uf='-*' q.alt='*:*'",
    ...(handler.parser === 'dismax' ? ['sow=true'] : []),
    ...params.filter(([name]) => PARSER_PARAM.test(name)).map(([name, value]) => `${name}=$${fragmentParam(value)}`),
  ].join(' ');
  const spelling = Object.fromEntries(params.filter(([name]) => SPELLING_PARAM.test(name)));
  const whole = (text: TextQuery): Clause => {
    const [parser, words] =
      handler.parser === 'dismax' && suitsDisMax(text) ? ['dismax', writeText(text)] : ['edismax', written(text)];
    return { op: 'native', query: `{!${parser} ${localParams} v=${quote(words)}}` };
  };
  return { whole, spellings: (word, call) => spellings(word, spelling, transport, call) };
}

/** The older parser has no OR and no prefixes, and takes no escapes. */
function suitsDisMax({ required, excluded, isStrict }: TextQuery): boolean {
  const isPlain = ({ kind, text }: Term): boolean => kind !== 'prefix' && PLAIN.test(text) && !OPERATOR.test(text);
  return !isStrict && required.every(({ length }) => length === 1) && [...required.flat(), ...excluded].every(isPlain);
}

function written({ required, excluded, isStrict }: TextQuery): string {
  const either = (terms: Term[]): string => terms.map(writtenTerm).join(' OR ');
  // Readers of such a site know that a plus sign insists on a word, whatever `mm` allows.
  const part = (terms: Term[]): string => {
    if (terms.length > 1) return `+(${either(terms)})`;
    return isStrict ? `+${either(terms)}` : either(terms).replace(/^\\\+(?=[\p{L}\p{N}])/u, '+');
  };
  return [...required.map(part), ...excluded.map((term) => `-${writtenTerm(term)}`)].join(' ');
}

function writtenTerm({ kind, text }: Term): string {
  if (kind === 'phrase') return quote(text);
  // A declined phrase is a term of several words.
  const words = text.split(' ').map((word) => (OPERATOR.test(word) ? `\\${word}` : escapeTerm(word)));
  return words.join(' ') + (kind === 'prefix' ? '*' : '');
}

interface Checked {
  spellcheck?: { suggestions?: (string | { suggestion: (string | { word: string })[] })[] };
}

/** None where the handler has no spell checker, or a broken one: the search itself has been answered. */
async function spellings(word: string, params: object, transport: SolrTransport, call: Call): Promise<string[]> {
  const asked = { q: '(*:* -*:*)', rows: 0, 'json.nl': 'flat', spellcheck: true, 'spellcheck.collate': false };
  const { spellcheck } = await select<Checked>(
    transport,
    { params: { ...params, ...asked, 'spellcheck.q': word } },
    call,
  ).catch((error: unknown): Checked => {
    if (hasStatus(error, 400, 404, 500)) return {};
    throw error;
  });
  return (spellcheck?.suggestions ?? [])
    .flatMap((entry) => (typeof entry === 'string' ? [] : entry.suggestion))
    .map((one) => fold(typeof one === 'string' ? one : one.word));
}
